import {
  flowOf,
  sameJson,
  type DrawnNode,
  type Gesture,
  type NodeRecord,
  type Point,
  type Pointer,
  type Refusal,
  type Size,
} from '../../extend.js';
import { markOf, renderSlot, renderSlotOnEdge, slotAt, slotOnEdge, type Slot } from './slots.js';
import type { Tree } from './edits.js';

/** The `z` of a branch that is being dragged. */
const LIFTED = 1e5;

/** Follows one drag of a node, new or old, and shows where it would attach, or why it would not. */
export class DropTarget {
  private slot: Slot | undefined;
  private refusal: Refusal | undefined;
  /** The answers so far, by slot. The drop itself is checked again. */
  private readonly refusals = new Map<string, Refusal | undefined>();

  /** `branch` is the node with all below it, if it is in the tree already. */
  constructor(
    private readonly tree: Tree,
    private readonly node: NodeRecord,
    private readonly size: Size,
    private readonly branch: readonly string[] = [],
  ) {}

  /** With no pointer, it is outside the canvas. */
  move(pointer: Pointer | undefined): void {
    const { context, layout } = this.tree;
    const { scene, input, view, signal } = context;
    if (!pointer) this.refusals.clear();
    const slot = pointer && !signal.aborted ? this.slotFor(pointer.diagram) : undefined;
    if (!slot && !this.slot) return;
    const parent = scene.nodes.get(slot?.parent as string);
    if (!sameJson(slot, this.slot)) {
      this.slot = slot;
      this.refusal = slot && this.refusalOf(slot);
      input.markTarget(this.refusal || slot?.above !== undefined ? undefined : parent);
    }
    const mark = slot && markOf(scene, layout, slot, this.branch[0], this.size);
    if (slot?.above !== undefined) view.drawSvg(renderSlotOnEdge(scene, layout, slot.above, !!this.refusal));
    else view.drawSvg(mark && renderSlot(flowOf(layout.settings.direction), mark, parent, !!this.refusal));
    input.showReason(this.refusal?.message, pointer?.screen);
  }

  /** On an edge, a lone node goes between its ends: with the canvas's `splice`, or where it cannot be one more child. */
  private slotFor(point: Point): Slot | undefined {
    const { context, layout } = this.tree;
    const usual = slotAt(context.scene, layout, point, this.branch);
    const between = this.branch.length > 1 ? undefined : slotOnEdge(context.scene, layout, point, this.branch[0]);
    if (!between) return usual;
    const isUsualAllowed = !!usual && !this.refusalOf(usual);
    return isUsualAllowed && (!context.canvas.splice || this.refusalOf(between)) ? usual : between;
  }

  private refusalOf(slot: Slot): Refusal | undefined {
    const key = JSON.stringify(slot);
    if (!this.refusals.has(key)) this.refusals.set(key, this.tree.edits.refusalOf(this.node, slot));
    return this.refusals.get(key);
  }

  /** `done` hears whether the node was attached. That is later if the app takes its time. */
  drop(done: (isAttached: boolean) => void): void {
    const { slot } = this;
    this.move(undefined);
    if (slot && !this.tree.context.signal.aborted) this.tree.edits.attempt(this.node, slot, done);
    else done(false);
  }
}

/** Drags a node with all that is below it to another slot. Let go anywhere else, it glides back. */
export class BranchDrag implements Gesture {
  readonly name = 'move';
  readonly ids: string[];
  private readonly starts: Map<DrawnNode, Point>;
  private readonly target: DropTarget;
  /** What is shown as picked up: above all else, and off its parent. */
  private readonly lifted = new Map<string, { z: number } | { hidden: true }>();

  constructor(
    private readonly tree: Tree,
    private readonly top: DrawnNode,
    private readonly start: Pointer,
  ) {
    const { scene, graph, previews } = tree.context;
    this.ids = [top.id, ...tree.layout.forest.below(top.id)];
    const nodes = this.ids.map((id) => scene.nodes.get(id)!).filter(({ hidden }) => !hidden);
    this.starts = new Map(nodes.map((node) => [node, node.preview ?? node.position]));
    this.target = new DropTarget(tree, top.record, top, this.ids);
    for (const id of this.ids) this.lifted.set(id, { z: LIFTED });
    for (const edge of this.ids.flatMap((id) => graph.edgesOf(id, { direction: 'in' })))
      this.lifted.set(edge.id, this.lifted.has(edge.source!) ? { z: LIFTED } : { hidden: true });
    for (const [id, fields] of this.lifted) previews.show(id, fields);
  }

  move(pointer: Pointer): void {
    const [dx, dy] = [pointer.diagram.x - this.start.diagram.x, pointer.diagram.y - this.start.diagram.y];
    for (const [node, { x, y }] of this.starts) this.tree.context.previews.move(node, { x: x + dx, y: y + dy });
    this.target.move(pointer);
  }

  end(): void {
    if (this.top.removed) this.cancel();
    else this.target.drop(() => this.letGo());
  }

  cancel(): void {
    this.target.move(undefined);
    this.letGo();
  }

  private letGo(): void {
    const { context, layout } = this.tree;
    for (const id of this.lifted.keys()) context.previews.show(id, undefined);
    for (const node of this.starts.keys()) {
      if (context.signal.aborted) context.previews.move(node, undefined);
      else layout.glideFrom(node, node.preview ?? node.position);
    }
  }
}
