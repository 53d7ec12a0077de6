import { centerOf, type Point } from '../../core/geometry/box.js';
import { update } from '../../core/model/operations.js';
import type { Nesting } from '../../core/scene/nesting/nesting.js';
import { lineageOf, restingBounds } from '../../core/scene/nesting/measures.js';
import type { SceneNode } from '../../core/scene/items.js';
import { highlight, setTarget } from '../../core/view/highlight.js';
import type { View } from '../../core/view/view.js';
import { shifted } from '../../core/input/moving.js';
import type { DragAid, Pointer } from '../../core/input/input-context.js';
import { confined } from './confine.js';
import { groupAt, parentOver, reparent } from './reparent.js';

/** How long a node is held over a collapsed group before that opens. */
const PEEK_MS = 600;

/** One drag's dealings with groups: it keeps to those that confine it, and lights up the one that it would be dropped into. */
class GroupDrag implements DragAid {
  over: SceneNode | undefined;
  private point: Point | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly view: View,
    private readonly nesting: Nesting,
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
    const { stacking } = this.nesting;
    if (isLifted === stacking.lifted.size > 0) return;
    stacking.lifted = new Set(isLifted ? this.nodes : []);
    for (const node of this.nodes) this.view.scene.invalidate(node);
  }

  private shutAllBut(kept: SceneNode | undefined): void {
    for (const group of this.nesting.peeked) if (!lineageOf(kept).includes(group)) this.peek(group, false);
  }

  private peek(group: SceneNode, isOpen: boolean): void {
    this.nesting.peeked[isOpen ? 'add' : 'delete'](group);
    this.view.scene.invalidate(group);
    this.view.frames.request();
  }
}

/** Moves nodes into groups and out of them, as part of the edit that moves them there. */
export class GroupDrops {
  private drag: GroupDrag | undefined;

  constructor(
    private readonly view: View,
    private readonly nesting: Nesting,
  ) {}

  aidFor(nodes: readonly SceneNode[]): DragAid {
    const drag: GroupDrag = new GroupDrag(
      this.view,
      this.nesting,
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
      else if (position.x !== wanted.x || position.y !== wanted.y) update(view.transactions, 'node', node.id, position);
    }
    for (const { id } of drag ? this.nesting.peeked : []) update(view.transactions, 'node', id, { collapsed: false });
  }

  private groupFor(node: SceneNode, by: Point, nodes: readonly SceneNode[]): SceneNode | undefined {
    const [from, to] = [{ x: 0, y: 0 }, by].map((shift) =>
      groupAt(this.view, shifted(centerOf(restingBounds(node)), shift), nodes.length > 50 ? [node] : nodes),
    );
    // Only crossing a border counts. A collapsed group would swallow it, and one that wraps it follows it.
    const stays =
      from === to ||
      to?.record.collapsed ||
      (node.parent && this.nesting.wraps(node.parent) && !lineageOf(to).includes(node.parent));
    return stays ? node.parent : to;
  }
}
