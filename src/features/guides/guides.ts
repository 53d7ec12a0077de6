import {
  boxAround,
  centerOf,
  distance,
  SIZE_KEY,
  selfAndAncestors,
  overlaps,
  type Axis,
  type Box,
  type Drag,
  type DragAid,
  type DrawnNode,
  type ExtensionContext,
} from '../../extend.js';
import { alignments, equalGaps, snapShift, type Stroke } from './alignments.js';

/** Only so many of the nearest nodes give guides. With more, every place would be in line with something. */
const MOST_REFERENCES = 60;
const AXES = ['x', 'y'] as const;

/** What to show of an alignment. */
export interface Marks {
  lines: Stroke[];
  gaps: Stroke[];
}

/** Lines a drag or a resize up with the other nodes in view, annotations apart. `show` is told what to draw of that. */
export function alignDrag(
  context: ExtensionContext,
  { nodes, box: start, side }: Drag,
  show: (marks?: Marks) => void,
): DragAid {
  const held = new Set(nodes);
  const axes = AXES.filter((axis) => !side || side[axis]);
  return {
    adjust(wanted) {
      const by = { ...wanted };
      const box = (): Box => ({ ...start, x: start.x + by.x, y: start.y + by.y });
      const others = referencesFor(context, held, box());
      const tolerance = context.canvas.guideRange / context.view.viewport.zoom;
      for (const axis of axes) by[axis] += snapShift(box(), others, axis, tolerance, !side);
      // In a resize, what lines up is the whole side that is pulled.
      const lined = (axis: Axis): Box => {
        const { x, y, width, height } = nodes[0]!;
        return side ? { x, y, width, height, [axis]: box()[axis], [SIZE_KEY[axis]]: 0 } : box();
      };
      show({
        lines: axes.flatMap((axis) => alignments(lined(axis), others, axis)),
        gaps: side ? [] : axes.flatMap((axis) => equalGaps(box(), others, axis)),
      });
      return by;
    },
    end: () => show(),
  };
}

function referencesFor({ scene, canvas, input }: ExtensionContext, held: ReadonlySet<DrawnNode>, box: Box): Box[] {
  const [first] = held;
  const around = new Set(selfAndAncestors(first?.parent));
  const [middle, visible] = [centerOf(box), canvas.visibleArea];
  // A group that wraps the node has its sides from it.
  const isReference = (node: DrawnNode): boolean =>
    overlaps(node.bounds, visible) &&
    node.record.annotation !== true &&
    !held.has(node) &&
    !node.hasAncestor((above) => held.has(above)) &&
    !(around.has(node) && scene.wraps(node)) &&
    input.allows('guide', node);
  return scene
    .nodesIn(boxAround(middle, Math.min(Math.max(visible.width, visible.height), 2000)))
    .filter(isReference)
    .map(({ bounds }) => bounds)
    .sort((a, b) => distance(centerOf(a), middle) - distance(centerOf(b), middle))
    .slice(0, MOST_REFERENCES);
}
