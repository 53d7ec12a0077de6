import {
  centerOf,
  endOf,
  inflate,
  middleOn,
  nearestFree,
  overlaps,
  pointAhead,
  topLeftFor,
  type Box,
  type DrawnNode,
  type ExtensionContext,
  type Point,
  type Size,
} from '../../../extend.js';
import { openArea, widgetBoxes } from './open-area.js';

// Where a new node goes. All boxes and points here are in diagram coordinates.

/** The least room between a new node and any other. */
export const GAP = 28;
/** From the view's border and from widgets, in screen pixels. */
export const VIEW_MARGIN = 24;
/** The room that a new node's own arrows need around it, in screen pixels. */
export const ARROW_ROOM = 48;
/** The height of a row of nodes that are added one after another. A taller node takes more. */
const ROW = 96;
/** How far a point is drawn to the middle line of a node, in screen pixels, and how near that node must be. */
const PULL = 14;
const PULL_REACH = 480;

/** The boxes of the nodes in an area, but for those that `holder` is or is in. */
export function nodeBoxesIn(context: ExtensionContext, area: Box, holder?: DrawnNode): Box[] {
  // Within a pool, the other lanes are ground too.
  const isGround = ({ laneHeader, record }: DrawnNode): boolean =>
    !!holder?.laneHeader && !!laneHeader && !record.collapsed;
  const holds = (node: DrawnNode): boolean =>
    node === holder || isGround(node) || !!holder?.hasAncestor((above) => above === node);
  return context.scene.nodesIn(area).flatMap((node) => (holds(node) ? [] : node.bounds));
}

/** The nearest place to a box where it lies on no node. `holder` is the group that it goes in. */
export function clearOfNodes(context: ExtensionContext, box: Box, holder?: DrawnNode): Box {
  return { ...box, ...nearestFree(box, GAP / 2, (area) => nodeBoxesIn(context, area, holder)) };
}

/** With `guides`, a point is drawn to the middle lines of the nodes around it, so that edges to those are straight. */
export function inLineWithNodes(context: ExtensionContext, point: Point): Point {
  const { canvas } = context;
  if (!canvas.guides) return point;
  const { zoom } = canvas.viewport;
  const near = context.scene
    .nodesIn(inflate({ ...point, width: 0, height: 0 }, PULL_REACH / zoom))
    .filter(({ record }) => !record.group && record.annotation !== true);
  const pulled = (axis: 'x' | 'y'): number => {
    const away = (middle: number): number => Math.abs(middle - point[axis]);
    const middles = near.map(({ bounds }) => middleOn(bounds, axis)).filter((middle) => away(middle) * zoom <= PULL);
    return middles.sort((a, b) => away(a) - away(b))[0] ?? point[axis];
  };
  return { x: pulled('x'), y: pulled('y') };
}

/**
 * The next place in reading order that has no node, edge or widget on it: after `last` if that is in view, and else
 * from the view's top. Where the view is full, the rows go on below it.
 */
export function nextFreePlace(context: ExtensionContext, size: Size, last: Box | undefined): Box {
  const { canvas, scene } = context;
  const { zoom } = canvas.viewport;
  const view = openArea(canvas);
  const area = inflate(view, -VIEW_MARGIN / zoom);
  const widgets = widgetBoxes(canvas).map((box) => inflate(box, VIEW_MARGIN / zoom));
  const isFree = (box: Box): boolean =>
    !widgets.some((widget) => overlaps(inflate(box, -1), widget)) &&
    !scene.nodesIn(inflate(box, GAP - 1)).length &&
    !scene.edgesTouching(inflate(box, GAP - 1)).length;
  const at = (middle: Point): Box => ({ ...size, ...topLeftFor(size, middle) });

  const way = canvas.matches(':dir(rtl)') ? -1 : 1;
  const reach = Math.max(area.width - size.width, 0) / 2;
  const [middle, height] = [middleOn(area, 'x'), Math.max(ROW, size.height)];
  const lineStart = middle - reach * way;
  // Far out, the steps keep their length on the screen, so that there are no more of them.
  const step = GAP / 2 / Math.min(zoom, 1);
  /** Goes along the row that `from` is in, and then along those below it, down to `bottom`. */
  const search = (from: Point, bottom: number): Box | undefined => {
    for (let { x, y } = from; y + size.height / 2 <= bottom; x = lineStart) {
      for (; Math.abs(x - middle) <= reach + 0.5; x += step * way) if (isFree(at({ x, y }))) return at({ x, y });
      y += y === from.y ? Math.max(height + GAP, step) : step * 2;
    }
    return undefined;
  };

  // A first node leaves room on both sides, for a chart to grow from it.
  const top = { x: scene.nodes.size ? lineStart : middle, y: area.y + height / 2 };
  const next =
    last && overlaps(last, view)
      ? pointAhead(centerOf(last), { x: way, y: 0 }, (last.width + size.width) / 2 + GAP)
      : top;
  const bottom = endOf(area, 'y');
  // Reading order is worth a pan of one row, but no more while the view has room.
  return (
    search(next, bottom + height + GAP) ??
    search(top, bottom + area.height) ??
    clearOfNodes(context, at({ x: middle, y: middleOn(area, 'y') }))
  );
}
