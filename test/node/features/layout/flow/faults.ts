import { boxAround, centerOf, distance, encloses, inflate, overlaps } from '../../../../../src/core/geometry/box.js';
import type { Box, Direction, Point, Side } from '../../../../../src/extend.js';
import type { Arrangement, Job, JobEdge, Route } from '../../../../../src/features/layout/job/job.js';

// What is wrong with the picture of a job. Each fault is a sentence, with its kind before the colon.

/** Pixels that rounding may cost. */
const SLACK = 0.51;
const OUTWARD: Record<Side, Point> = {
  left: { x: -1, y: 0 },
  right: { x: 1, y: 0 },
  top: { x: 0, y: -1 },
  bottom: { x: 0, y: 1 },
};

interface Line {
  edge: JobEdge;
  route: Route;
  /** Its straight pieces, as boxes with no width or no height. */
  pieces: Box[];
  label?: Box;
}

/** Whether two boxes have more in common than a border. One may have no thickness. */
const cuts = (a: Box, b: Box): boolean => overlaps(a, inflate(b, -SLACK));
const isLevel = (piece: Box): boolean => piece.width > piece.height;
const pairsOf = <T>(items: T[]): [T, T][] => items.flatMap((a, i) => items.slice(i + 1).map((b): [T, T] => [a, b]));

/** Where a box begins and ends, along the direction and across it. */
export function spanOf({ x, y, width, height }: Box, direction: Direction) {
  const [start, length, side, breadth] = /right|left/.test(direction) ? [x, width, y, height] : [y, height, x, width];
  const first = /right|down/.test(direction) ? start : -start - length;
  return { first, last: first + length, low: side, high: side + breadth };
}

/** The node and those that it is in, from the inside. */
function pathOf({ nodes }: Job, index: number): number[] {
  const path: number[] = [];
  for (let at = index; at !== undefined; at = nodes[at].parentIndex) path.push(at);
  return path;
}

function directionAround(job: Job, index: number): Direction {
  const own = pathOf(job, index).map((at) => job.nodes[at].container?.direction);
  return own.slice(1).find(Boolean) ?? job.settings.direction;
}

function withMargin(job: Job, { boxes }: Arrangement, index: number): Box {
  const { x, y, width, height } = boxes[index];
  const { top = 0, right = 0, bottom = 0, left = 0 } = job.nodes[index].margin ?? {};
  return { x: x - left, y: y - top, width: width + left + right, height: height + top + bottom };
}

export function titleOf(job: Job, { boxes }: Arrangement, index: number): Box | undefined {
  const { titleWidth, top } = job.nodes[index].container ?? {};
  return titleWidth ? { ...boxes[index], width: titleWidth, height: top } : undefined;
}

/** The inside of each lane of a pool. */
export function lanesOf(job: Job, { boxes, laneSizes }: Arrangement, index: number): Box[] {
  const { pool, direction = directionAround(job, index) } = job.nodes[index].container;
  const { x, y, width, height } = boxes[index];
  let end = 0;
  return pool.lanes.map(({ gap, padding }, lane) => {
    const size = laneSizes[index][lane];
    end += gap + size;
    const [start, breadth, ends] = [end - size + padding, size - 2 * padding, pool.before + pool.after];
    return /right|left/.test(direction)
      ? { x: x + pool.before, y: y + start, width: width - ends, height: breadth }
      : { x: x + start, y: y + pool.before, width: breadth, height: height - ends };
  });
}

export function linesOf({ edges }: Job, { routes }: Arrangement): Line[] {
  return edges.flatMap((edge, index) => {
    const route = routes?.[index];
    if (!route) return [];
    const pieces = route.points.slice(1).map((b, at) => {
      const a = route.points[at];
      return { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), width: Math.abs(a.x - b.x), height: Math.abs(a.y - b.y) };
    });
    const [size, middle] = [edge.label, route.label];
    const label = size && middle && { ...size, x: middle.x - size.width / 2, y: middle.y - size.height / 2 };
    return [{ edge, route, pieces, label }];
  });
}

/** How often the lines of two edges cross. Lines that fork or join do not. */
export function crossingsOf(job: Job, result: Arrangement): number {
  const cross = (a: Box, b: Box) =>
    a.x + SLACK < b.x && b.x < a.x + a.width - SLACK && b.y + SLACK < a.y && a.y < b.y + b.height - SLACK;
  const isFork = (a: Line, b: Line) => a.pieces.some((p) => b.pieces.some((q) => lieTogether(p, q)));
  return pairsOf(linesOf(job, result))
    .filter(([a, b]) => !isFork(a, b))
    .flatMap(([a, b]) => a.pieces.flatMap((p) => b.pieces.filter((q) => cross(p, q) || cross(q, p)))).length;
}

function lieTogether(a: Box, b: Box): boolean {
  if (isLevel(a) !== isLevel(b)) return false;
  const [p, q] = [a, b].map((piece) => spanOf(piece, isLevel(piece) ? 'right' : 'down'));
  return Math.abs(p.low - q.low) < 2 && Math.min(p.last, q.last) - Math.max(p.first, q.first) > 1;
}

function* boxFaults(job: Job, result: Arrangement): Iterable<string> {
  const { nodes } = job;
  for (const [index, { id, container, parentIndex, lane, width, height }] of nodes.entries()) {
    const box = result.boxes[index];
    if (!Number.isFinite(box.x + box.y + box.width + box.height)) yield `no place: ${id}`;
    if (!container && (box.width !== width || box.height !== height)) yield `resized: ${id}`;
    if (container && !container.pool && box.width < container.leastWidth - SLACK) yield `too narrow: ${id}`;
    if (container?.pool?.lanes.some(({ leastSize }, at) => result.laneSizes[index][at] < leastSize - SLACK))
      yield `lane too small: ${id}`;
    if (parentIndex === undefined) continue;
    const { side, top, pool } = nodes[parentIndex].container;
    const outer = result.boxes[parentIndex];
    const inside = pool
      ? lanesOf(job, result, parentIndex)[lane]
      : { x: outer.x + side, y: outer.y + top, width: outer.width - 2 * side, height: outer.height - top - side };
    if (!encloses(inflate(inside, SLACK), box)) yield `outside its ${pool ? 'lane' : 'group'}: ${id}`;
    else if (!encloses(inflate(outer, SLACK), withMargin(job, result, index))) yield `margin outside its group: ${id}`;
  }
  for (const [a, b] of pairsOf([...nodes.keys()])) {
    if (nodes[a].parentIndex !== nodes[b].parentIndex) continue;
    const names = `${nodes[a].id} ${nodes[b].id}`;
    if (cuts(withMargin(job, result, a), withMargin(job, result, b))) yield `siblings overlap: ${names}`;
    if (!nodes[a].rank || nodes[a].rank !== nodes[b].rank) continue;
    const [p, q] = [a, b].map((index) => spanOf(withMargin(job, result, index), directionAround(job, a)));
    if (p.last <= q.first || q.last <= p.first) yield `rank in two layers: ${names}`;
  }
}

/** An edge must lead on unless it is on a cycle among siblings, where the nodes of a rank count as one. */
function* flowFaults(job: Job, { boxes }: Arrangement): Iterable<string> {
  const keyOf = (index: number) => {
    const { rank, parentIndex, id } = job.nodes[index];
    return rank ? `${parentIndex} ${rank}` : id;
  };
  const links = job.edges.flatMap(({ id, source, target }) => {
    const [from, to] = [pathOf(job, source), pathOf(job, target)];
    const [a, b] = [from.findLast((at) => !to.includes(at)), to.findLast((at) => !from.includes(at))];
    return a === undefined || b === undefined ? [] : [{ id, a, b }];
  });
  for (const { id, a, b } of links) {
    const reached = new Set([keyOf(b)]);
    for (const key of reached) for (const link of links) if (keyOf(link.a) === key) reached.add(keyOf(link.b));
    const [from, to] = [a, b].map((index) => spanOf(boxes[index], directionAround(job, a)));
    if (!reached.has(keyOf(a)) && from.last >= to.first) yield `against the flow: ${id}`;
  }
}

function* endFaults({ edge, route }: Line, { boxes }: Arrangement): Iterable<string> {
  for (const end of ['source', 'target'] as const) {
    const [box, port, side] = [boxes[edge[end]], edge[`${end}Port`], route[`${end}Side`]];
    const [first, next] = end === 'source' ? route.points : route.points.toReversed();
    const [out, center] = [OUTWARD[side], centerOf(box)];
    const place = port
      ? { x: box.x + port.x, y: box.y + port.y }
      : { x: center.x + (out.x * box.width) / 2, y: center.y + (out.y * box.height) / 2 };
    const reach = (next.x - first.x) * out.x + (next.y - first.y) * out.y;
    // An edge with no port may end anywhere along its side.
    const gap = !port ? (first.x - place.x) * out.x + (first.y - place.y) * out.y : distance(first, place);
    if (Math.abs(gap) > SLACK || !overlaps(inflate(box, SLACK), boxAround(first)) || (port && port.side !== side))
      yield `end out of place: ${edge.id} ${end}`;
    else if (reach < 4) yield `does not leave outward: ${edge.id} ${end}`;
    else if (reach < edge[`${end}Room`] - SLACK) yield `no room at its end: ${edge.id} ${end}`;
  }
}

function* lineFaults(job: Job, result: Arrangement, line: Line): Iterable<string> {
  const { edge, route, pieces, label } = line;
  if (pieces.some(({ width, height }) => !(Math.min(width, height) <= 0.011))) yield `slanted: ${edge.id}`;
  if (pieces.some((piece, at) => at && lieTogether(piece, pieces[at - 1]))) yield `doubles back: ${edge.id}`;
  if (
    edge.label &&
    !(label && pieces.some((piece) => overlaps(inflate(piece, SLACK), { ...route.label, width: 0, height: 0 })))
  )
    yield `label off its line: ${edge.id}`;
  const around = [edge.source, edge.target].flatMap((end) => pathOf(job, end).slice(1));
  for (const [index, { id }] of job.nodes.entries()) {
    const [box, title] = [result.boxes[index], titleOf(job, result, index)];
    const names = `${edge.id} ${id}`;
    if (around.includes(index)) {
      const isShared = around.indexOf(index) !== around.lastIndexOf(index);
      if (isShared && !pieces.every((piece) => encloses(inflate(box, SLACK), piece)))
        yield `leaves its group: ${names}`;
      if (title && pieces.some((piece) => cuts(piece, title))) yield `crosses a title: ${names}`;
      if (title && label && cuts(label, title)) yield `label on a title: ${names}`;
      continue;
    }
    const taken = withMargin(job, result, index);
    const isEnd = index === edge.source || index === edge.target;
    if (pieces.some((piece) => cuts(piece, box))) yield `crosses a node: ${names}`;
    else if (!isEnd && pieces.some((piece) => cuts(piece, taken))) yield `crosses a margin: ${names}`;
    if (label && cuts(label, taken)) yield `label on a node: ${names}`;
  }
}

function* pairFaults(lines: Line[]): Iterable<string> {
  const endsOf = ({ route: { points } }: Line) => [points[0], points.at(-1)];
  const isAt = (line: Line, point: Point) => endsOf(line).some((end) => distance(end, point) < 2);
  const isJoined = (a: Point, b: Point) => lines.some((line) => isAt(line, a) && isAt(line, b));
  // Lines may be shared where they fork or join, and where both starts lead to both ends.
  const isRelated = (a: Line, b: Line) => {
    const [[p, q], [r, s]] = [endsOf(a), endsOf(b)];
    return isAt(b, p) || isAt(b, q) || (isJoined(p, s) && isJoined(r, q)) || (isJoined(p, r) && isJoined(q, s));
  };
  const crosses = (a: Line, b: Line) => b.label && a.pieces.some((piece) => cuts(piece, b.label));
  for (const [a, b] of pairsOf(lines)) {
    const names = `${a.edge.id} ${b.edge.id}`;
    if (a.label && b.label && cuts(a.label, b.label)) yield `labels overlap: ${names}`;
    else if (crosses(a, b) || crosses(b, a)) yield `crosses a label: ${names}`;
    if (a.pieces.some((p) => b.pieces.some((q) => lieTogether(p, q))) && !isRelated(a, b))
      yield `lie on each other: ${names}`;
  }
}

/** A loop, and an edge to a group that its other end is in, are left to the scene. */
function needsRoute(job: Job, { source, target }: JobEdge): boolean {
  const [from, to] = [pathOf(job, source), pathOf(job, target)];
  return !from.includes(target) && !to.includes(source);
}

export function faultsOf(job: Job, result: Arrangement): string[] {
  const lines = linesOf(job, result);
  return [
    ...boxFaults(job, result),
    ...flowFaults(job, result),
    ...job.edges.flatMap((edge, at) => (needsRoute(job, edge) && !result.routes?.[at] ? `no route: ${edge.id}` : [])),
    ...lines.flatMap((line) => [...endFaults(line, result), ...lineFaults(job, result, line)]),
    ...pairFaults(lines),
  ];
}

/** The job as it is when its own result is on the canvas. */
export const settled = (job: Job, { boxes, routes }: Arrangement): Job => ({
  ...job,
  nodes: job.nodes.map((node, index) => ({ ...node, ...boxes[index] })),
  edges: job.edges.map((edge, index) => ({
    ...edge,
    course: routes?.[index]?.points,
    labelSpot: routes?.[index]?.label,
  })),
  settings: { ...job.settings, stable: true },
});
