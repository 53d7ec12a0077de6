import type { DrawnNode, Point } from '../../../extend.js';

/** The shape of a node that is no upright box, in diagram coordinates. It is scaled to reach `margin` further each way. */
export function polygonOf(node: DrawnNode, margin: number): Point[] | undefined {
  const { outline, angle, width, height } = node;
  if (!outline && !angle) return undefined;
  const corners = [
    { x: 0, y: 0 },
    { x: width, y: 0 },
    { x: width, y: height },
    { x: 0, y: height },
  ];
  const scaled = (at: number, size: number): number => at + (size ? (at / size) * 2 - 1 : 0) * margin;
  return (outline?.points ?? corners).map(({ x, y }) => node.toDiagram({ x: scaled(x, width), y: scaled(y, height) }));
}

/** Whether `point` lies to the right of the line from `a` to `b`. */
const isRightOf = (a: Point, b: Point, point: Point): boolean =>
  (b.x - a.x) * (point.y - a.y) > (b.y - a.y) * (point.x - a.x);

/** Whether the piece from `a` to `b` crosses a polygon's border, or lies inside it. */
export function meetsPolygon(a: Point, b: Point, polygon: readonly Point[]): boolean {
  let isInside = false;
  let from = polygon.at(-1)!;
  for (const to of polygon) {
    if (isRightOf(a, b, from) !== isRightOf(a, b, to) && isRightOf(from, to, a) !== isRightOf(from, to, b)) return true;
    // A level ray from a point inside crosses the border an odd number of times.
    if (from.y > a.y !== to.y > a.y && isRightOf(from, to, a) === to.y > from.y) isInside = !isInside;
    from = to;
  }
  return isInside;
}
