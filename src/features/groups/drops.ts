import {
  centerOf,
  encloses,
  isLane,
  overlaps,
  selfAndAncestors,
  boundsBeforeDrag,
  shifted,
  type Drag,
  type DragAid,
  type DrawnNode,
  type ExtensionContext,
  type PendingEdit,
  type Point,
} from '../../extend.js';
import { confined } from './confine.js';
import { parentOver, reparent } from './reparent.js';

/** How long a node is held over a collapsed group before that opens. */
const PEEK_MS = 600;
/** How much higher, in `z`, a node is drawn while it is held over a group. */
const LIFT = 10_000;
/** The edits in which a node that crosses a group's border changes its group. */
const MOVES = ['move', 'align', 'distribute'];

/** Whether a node lies across the border of its group both before a move and after, as a boundary event does. */
function slidesOnBorder(node: DrawnNode, by: Point): boolean {
  const [group, before] = [node.parent, boundsBeforeDrag(node)];
  if (!group?.record.group || group.laneHeader || node.record.group) return false;
  return [before, { ...before, ...shifted(before, by) }].every((box) => overlaps(group, box) && !encloses(group, box));
}

/** One drag's dealings with groups: it lights up the one that the nodes would be dropped into, and opens it if need be. */
class GroupDrag {
  over: DrawnNode | undefined;
  /** Collapsed groups that are shown open. */
  readonly opened = new Set<DrawnNode>();
  private isLifted = false;
  private point: Point | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly context: ExtensionContext,
    readonly nodes: readonly DrawnNode[],
  ) {}

  aim(point: Point): void {
    const { input } = this.context;
    const over = input.containerAt((this.point = point), this.nodes);
    if (over === this.over) return;
    this.over = over;
    const isEntered = !!over && this.nodes.some((node) => node.parent !== over && parentOver(node, over) === over);
    input.markTarget(isEntered ? over : undefined);
    this.lift(isEntered);
    this.shutAllBut(over);
    clearTimeout(this.timer);
    if (!isEntered || !over.record.collapsed) return;
    this.timer = setTimeout(() => {
      this.opened.add(over);
      this.context.previews.show(over.id, { collapsed: undefined });
      this.aim(this.point!);
    }, PEEK_MS);
  }

  end(): void {
    clearTimeout(this.timer);
    this.shutAllBut(undefined);
    this.lift(false);
    if (this.over) this.context.input.markTarget(undefined);
  }

  private lift(isLifted: boolean): void {
    if (isLifted === this.isLifted) return;
    this.isLifted = isLifted;
    for (const { id, record } of this.nodes)
      this.context.previews.show(id, isLifted ? { z: (record.z ?? 0) + LIFT } : undefined);
  }

  private shutAllBut(kept: DrawnNode | undefined): void {
    for (const group of this.opened)
      if (!selfAndAncestors(kept).includes(group) && this.opened.delete(group))
        this.context.previews.show(group.id, undefined);
  }
}

/** Moves nodes into groups and out of them, as part of the edit that moves them there. */
export class GroupDrops {
  private drag: GroupDrag | undefined;

  constructor(private readonly context: ExtensionContext) {}

  join(dragged: Drag): DragAid {
    // Lanes stay in their pool.
    const drops = !dragged.side && !dragged.nodes.every(isLane);
    const drag = (this.drag = drops ? new GroupDrag(this.context, dragged.nodes) : undefined);
    return {
      adjust: (by, { diagram }) => {
        drag?.aim(diagram);
        return confined(this.context, dragged, by);
      },
      end: () => {
        drag?.end();
        if (this.drag === drag) this.drag = undefined;
      },
    };
  }

  /** A drag goes by its pointer. A move by key or by command goes by the middle of each node. */
  regroup({ changes, cause, graph }: PendingEdit): void {
    if (!MOVES.includes(cause)) return;
    const { scene } = this.context;
    const nodes = changes.flatMap(({ kind, id, before, after }) =>
      kind === 'node' && before && after && before.parent === after.parent ? (scene.nodes.get(id) ?? []) : [],
    );
    const drag = nodes[0]?.preview && this.drag?.nodes.includes(nodes[0]) ? this.drag : undefined;
    const spansLanes = nodes.some(({ parent }) => parent !== nodes[0]!.parent);
    for (const node of nodes) {
      if (isLane(node)) continue;
      const { x = node.position.x, y = node.position.y } = graph.getNode(node.id)!;
      const by = { x: x - node.position.x, y: y - node.position.y };
      if (slidesOnBorder(node, by)) continue;
      // Nodes that are dragged along several lanes must not all end up in the one under the pointer.
      const goesByPointer = drag && !(spansLanes && (drag.over ?? node.parent)?.laneHeader);
      const parent = parentOver(node, goesByPointer ? drag.over : this.groupFor(node, by, nodes));
      if (parent !== node.parent) reparent(graph, node, parent, { x, y });
    }
    for (const { id } of drag?.opened ?? []) graph.updateNode(id, { collapsed: false });
  }

  private groupFor(node: DrawnNode, by: Point, nodes: readonly DrawnNode[]): DrawnNode | undefined {
    const { input, scene } = this.context;
    const [from, to] = [{ x: 0, y: 0 }, by].map((shift) =>
      input.containerAt(shifted(centerOf(boundsBeforeDrag(node)), shift), nodes.length > 50 ? [node] : nodes),
    );
    // Only crossing a border counts. A collapsed group would swallow it, and one that wraps it follows it.
    const stays =
      from === to ||
      to?.record.collapsed ||
      (node.parent && scene.wraps(node.parent) && !selfAndAncestors(to).includes(node.parent));
    return stays ? node.parent : to;
  }
}
