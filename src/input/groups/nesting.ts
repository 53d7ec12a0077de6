import { centerOf, type Point } from '../../geometry/box.js';
import { update } from '../../model/operations.js';
import type { Grouper } from '../../scene/groups/grouper.js';
import { lineageOf, restingBounds } from '../../scene/groups/measures.js';
import type { SceneNode } from '../../scene/items.js';
import { highlight, setTarget } from '../../view/highlight.js';
import type { View } from '../../view/view.js';
import { shifted } from '../moving.js';
import type { DragAid, Pointer } from '../workspace.js';
import { confined } from './confine.js';
import { groupAt, parentOver, reparent } from './reparent.js';

/** How long a node is held over a collapsed group before that opens. */
const PEEK_MS = 600;

/** One drag's dealings with groups: it keeps to those that confine it, and lights up the one that it would be dropped into. */
class NestingDrag implements DragAid {
  over: SceneNode | undefined;
  private point: Point | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly view: View,
    private readonly grouper: Grouper,
    readonly nodes: readonly SceneNode[],
    private readonly onEnd: () => void,
  ) {}

  adjust(by: Point, { diagram }: Pointer): Point {
    this.view.scene.update();
    this.aim((this.point = diagram));
    return confined(this.view.scene, this.nodes, by);
  }

  end(): void {
    clearTimeout(this.timer);
    this.shutAllBut(undefined);
    this.lift(false);
    if (this.over) setTarget(this.view, undefined);
    this.onEnd();
  }

  private aim(point: Point): void {
    const { view, nodes } = this;
    const over = groupAt(view, point, nodes);
    if (over === this.over) return;
    this.over = over;
    const isEntered = !!over && nodes.some((node) => node.parent !== over && parentOver(node, over) === over);
    setTarget(view, isEntered ? over : undefined);
    if (isEntered) highlight(view, undefined, over);
    this.lift(isEntered);
    this.shutAllBut(over);
    clearTimeout(this.timer);
    if (!isEntered || !over.record.collapsed) return;
    this.timer = setTimeout(() => {
      this.peek(over, true);
      view.scene.update();
      this.aim(this.point!);
    }, PEEK_MS);
  }

  private lift(isLifted: boolean): void {
    const { stacking } = this.grouper;
    if (isLifted === stacking.lifted.size > 0) return;
    stacking.lifted = new Set(isLifted ? this.nodes : []);
    for (const node of this.nodes) this.view.scene.invalidate(node);
  }

  private shutAllBut(kept: SceneNode | undefined): void {
    for (const group of this.grouper.peeked) if (!lineageOf(kept).includes(group)) this.peek(group, false);
  }

  private peek(group: SceneNode, isOpen: boolean): void {
    this.grouper.peeked[isOpen ? 'add' : 'delete'](group);
    this.view.scene.invalidate(group);
    this.view.frames.request();
  }
}

/** Moves nodes into groups and out of them, as part of the edit that moves them there. */
export class Nesting {
  private drag: NestingDrag | undefined;

  constructor(
    private readonly view: View,
    private readonly grouper: Grouper,
  ) {}

  aidFor(nodes: readonly SceneNode[]): DragAid {
    const drag: NestingDrag = new NestingDrag(
      this.view,
      this.grouper,
      nodes,
      () => this.drag === drag && (this.drag = undefined),
    );
    return (this.drag = drag);
  }

  /** A drag goes by its pointer. A move by key or by command goes by the middle of each node. */
  stage(moves: ReadonlyMap<SceneNode, Point>): void {
    const { view } = this;
    const drag = moves.has(this.drag?.nodes[0] as SceneNode) && this.drag!.nodes[0]!.preview ? this.drag : undefined;
    const nodes = [...moves.keys()];
    for (const [node, wanted] of moves) {
      if (node.removed) continue;
      const by = confined(view.scene, [node], { x: wanted.x - node.position.x, y: wanted.y - node.position.y });
      const position = shifted(node.position, by);
      const parent = parentOver(node, drag ? drag.over : this.groupFor(node, by, nodes));
      if (parent !== node.parent) reparent(view, node, parent, position);
      else if (position.x !== wanted.x || position.y !== wanted.y) update(view.ledger, 'node', node.id, position);
    }
    for (const { id } of drag ? this.grouper.peeked : []) update(view.ledger, 'node', id, { collapsed: false });
  }

  private groupFor(node: SceneNode, by: Point, nodes: readonly SceneNode[]): SceneNode | undefined {
    const [from, to] = [{ x: 0, y: 0 }, by].map((shift) =>
      groupAt(this.view, shifted(centerOf(restingBounds(node)), shift), nodes.length > 50 ? [node] : nodes),
    );
    // Only crossing a border counts. A collapsed group would swallow it, and one that wraps it follows it.
    const stays =
      from === to ||
      to?.record.collapsed ||
      (node.parent && this.grouper.wraps(node.parent) && !lineageOf(to).includes(node.parent));
    return stays ? node.parent : to;
  }
}
