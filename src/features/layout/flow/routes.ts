import { centerOf, withoutStraightPoints, type Point } from '../../../extend.js';
import { heightOf, type Connection, type End, type Level } from './graph/graph.js';

/** The way from where an end touches its vertex to the height at which it leaves the layer. */
function wayOut(end: End): Point[] {
  const { vertex, side, round, stub } = end;
  const y = heightOf(end);
  if (vertex.kind !== 'node') return [{ x: vertex.x + vertex.width / 2, y }];
  const start = { x: vertex.x + end.x, y: vertex.y + end.y };
  if (!round) return [start];
  if (side === round) return [start, { x: start.x, y }];
  const x = side === 'left' ? vertex.x - stub : vertex.x + vertex.width + stub;
  return [start, { x, y: start.y }, { x, y }];
}

/** The points of a connection, and the middle of its label, in flow coordinates. */
function courseOf({ ends, middle, isDirect }: Connection): { points: Point[]; label: Point | undefined } {
  if (isDirect) {
    const [from, to] = ends.map(({ vertex, x, y }) => ({ x: vertex.x + x, y: vertex.y + y })) as [Point, Point];
    const y = (from.y + to.y) / 2;
    return { points: [from, { x: from.x, y }, { x: to.x, y }, to], label: { x: (from.x + to.x) / 2, y } };
  }
  const points: Point[] = [];
  for (let index = 0; index < ends.length; index += 2) {
    const start = ends[index]!;
    const finish = ends[index + 1]!;
    const corners = start.corners ?? finish.corners?.toReversed() ?? [];
    points.push(...wayOut(start), ...corners, ...wayOut(finish).reverse());
  }
  return { points, label: middle && centerOf(middle) };
}

/** Gives a level's links their routes. Its groups must have had their turn. `shift` is how far it has been moved. */
export function traceRoutes({ connections, axes }: Level, shift: Point): void {
  const toDiagram = (point: Point): Point => {
    const { x, y } = axes.pointToDiagram(point);
    return { x: x + shift.x, y: y + shift.y };
  };
  for (const connection of connections) {
    const { source, target, ends, link } = connection;
    const start = ends[0]!;
    const finish = ends.at(-1)!;
    const before = start.inner?.route;
    const after = finish.inner?.route;
    const { points, label } = courseOf(connection);
    connection.route = {
      points: withoutStraightPoints([...(before?.points ?? []), ...points.map(toDiagram), ...(after?.points ?? [])]),
      sourceSide: before?.sourceSide ?? axes.sideToDiagram(start.side),
      targetSide: after?.targetSide ?? axes.sideToDiagram(finish.side),
      label: link.label && label && toDiagram(label),
    };
    if (typeof source !== 'string' && typeof target !== 'string') link.route = connection.route;
  }
}
