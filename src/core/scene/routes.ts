import { boxAround, type Box } from '../geometry/box.js';
import { bezier, type End, type Line } from '../geometry/lines.js';
import { arrowhead, arrowheadSize } from '../geometry/markers.js';
import { ontoOutline } from '../geometry/outline.js';
import { Path } from '../geometry/path.js';
import { facingSide, middleOfSide, type Side } from '../geometry/sides.js';
import { ROUTING_FIELDS } from '../model/fields.js';
import type { EdgeRecord, Strategy } from '../model/records.js';
import { chooseAutoSides, type Terminal } from './auto-sides.js';
import type { Route, SceneEdge } from './items.js';

// The plain edges, which the main script draws by itself. All others are the `EdgeRouter`'s.

export type { Terminal };

export const DEFAULT_EDGE_WIDTH = 1.5;

export function isPlainLine(line: Line): boolean {
  return line === 'bezier' || line === 'straight';
}

export function isPlainMarker(marker: Strategy | undefined): boolean {
  return marker === undefined || marker === 'none' || marker === 'classic';
}

export function isPlainEdge(record: EdgeRecord, byDefault: Line): boolean {
  for (const name in record) if (ROUTING_FIELDS.has(name)) return false;
  return isPlainLine(record.line ?? byDefault) && isPlainMarker(record.markerStart) && isPlainMarker(record.markerEnd);
}

/** The box that the other end looks at to choose its side. */
export function aimAt(terminal: Terminal): Box {
  if ('point' in terminal) return boxAround(terminal.point);
  const { node, port } = terminal;
  return port ? boxAround(node.toDiagram(port)) : node.bounds;
}

/** The side that it gives is the node's own, before any rotation. */
export function endOn(terminal: Terminal, facing: Side): End {
  if ('point' in terminal) {
    return { x: terminal.point.x, y: terminal.point.y, side: facing, box: boxAround(terminal.point), radius: 0 };
  }
  const { node, port } = terminal;
  const middle = port ?? middleOfSide({ x: 0, y: 0, width: node.width, height: node.height }, facing);
  const { x, y } = node.toDiagram(node.outline && !port ? ontoOutline(node.outline.points, middle, facing) : middle);
  return { x, y, side: port?.side ?? facing, box: node.bounds, radius: port?.radius ?? 0 };
}

export function plainRoute(start: Terminal, end: Terminal, line: Line): Route {
  const [from, to] = chooseAutoSides(start, end).ends;
  const [a, b] = [aimAt(from), aimAt(to)];
  const [source, target] = [endOn(from, facingSide(a, b)), endOn(to, facingSide(b, a))];
  return { source, target, path: line === 'straight' ? new Path(source, [[target]]) : bezier(source, target) };
}

/** The ends whose ports an edge would hide. It lies above a node if its other end is in a later group, or by its `z`. */
export function coveredEnds(edge: SceneEdge, route: Route): End[] {
  return (['source', 'target'] as const)
    .filter((end) => route[end].radius && edge[end] && edge[end].layer < edge.layer)
    .map((end) => route[end]);
}

/** The outlines of an edge's arrowheads: by default, one at the target. */
export function arrowheadsOf(
  { markerStart = 'none', markerEnd, width = DEFAULT_EDGE_WIDTH }: Partial<EdgeRecord>,
  route: Route,
): Path[] {
  // An arrowhead is stroked like its line, which makes its tip reach that much further.
  const at = (end: 'start' | 'end', marker: Strategy | undefined, { radius }: End): Path[] =>
    marker === 'none' ? [] : [arrowhead(route.path, end, arrowheadSize(width), radius + width / 2)];
  return [...at('start', markerStart, route.source), ...at('end', markerEnd, route.target)];
}

/** Dash and gap lengths, for a line with round caps. */
export function dashesOf({ stroke, width = DEFAULT_EDGE_WIDTH }: Pick<EdgeRecord, 'stroke' | 'width'>): number[] {
  if (stroke === 'dashed') return [2 + width * 2, 2 + width * 2.5];
  return stroke === 'dotted' ? [0, 1.5 + width * 2] : [];
}
