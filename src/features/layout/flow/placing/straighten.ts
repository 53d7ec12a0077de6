import { heightOf, type End, type Level, type Vertex } from '../graph/graph.js';
import { KINK, LEVEL, stepOf, type Rows } from './rows.js';

const ROUNDS = 4;

/** The moves of a row that would each make one of its hops level. */
function stepsFor(hops: readonly End[]): number[] {
  // An end that comes round a node can reach further out. So its own node need not move, and the other row clears it.
  const firm = hops.filter(({ round }) => !round);
  const outermost = { top: Infinity, bottom: -Infinity };
  for (const end of firm) {
    if (end.other.round === 'top') outermost.top = Math.min(outermost.top, stepOf(end));
    if (end.other.round === 'bottom') outermost.bottom = Math.max(outermost.bottom, stepOf(end));
  }
  return firm.length
    ? firm.map((end) => (end.other.round ? outermost[end.other.round] : stepOf(end)))
    : hops.map(stepOf);
}

/** How far a row should move, between two bounds, given the `steps` that would each make one of its hops level. */
function moveFor(steps: number[], least: number, most: number, isFork: boolean): number {
  steps.sort((a, b) => a - b);
  // Anywhere between the two medians, the edges are as short as they can be.
  const low = steps[(steps.length - 1) >> 1]!;
  const high = steps[steps.length >> 1]!;
  const fits = (step: number): boolean => step >= least - LEVEL && step <= most + LEVEL;
  const [near, far] = Math.abs(low) < Math.abs(high) ? [low, high] : [high, low];
  const isBetween = low < 0 && high > 0;
  // A node in the middle of those that it forks to looks better there than in line with one of them.
  if (isBetween && isFork && Math.abs(near) >= KINK) return 0;
  if (fits(near)) return near;
  if (isBetween) return fits(far) ? far : 0;
  const move = Math.min(Math.max(near, least), most);
  return Math.abs(near - move) >= KINK ? move : Math.abs(near) > KINK ? near - Math.sign(near) * KINK : 0;
}

/** Moves a row into the room beside it, if that is better for its edges. Gives how far. */
function moveRow(rows: Rows, row: readonly Vertex[]): number {
  const hops: End[] = [];
  let least = -Infinity;
  let most = Infinity;
  let isFork = false;
  const collect = (ends: readonly End[]): void => {
    const before = hops.length;
    for (const end of ends)
      if (rows.rowOf(end.other.vertex) !== row && end.other.vertex.lane === end.vertex.lane) hops.push(end);
    isFork ||= hops.length - before > 1;
  };
  for (const vertex of row) {
    collect(vertex.left);
    collect(vertex.right);
    for (const { upper, distance } of rows.above(vertex))
      if (rows.rowOf(upper) !== row) least = Math.max(least, upper.y + distance - vertex.y);
    for (const { lower, distance } of rows.below(vertex))
      if (rows.rowOf(lower) !== row) most = Math.min(most, lower.y - distance - vertex.y);
  }
  if (!hops.length || most - least <= LEVEL) return 0;
  const steps = stepsFor(hops);
  // A row that another has just come to stays for the round.
  if (steps.some((step) => Math.abs(step) <= LEVEL)) return 0;
  const move = moveFor(steps, least, most, isFork);
  for (const vertex of row) vertex.y += move;
  return move;
}

/** Moves rows into the room beside them, to make edges shorter and to save corners. */
export function straighten(rows: Rows, mayMove?: (row: Vertex[]) => boolean): void {
  for (let round = 0, hasMoved = true; round < ROUNDS && hasMoved; round++) {
    hasMoved = false;
    // The small rows go first, so that they come to the large ones.
    for (const row of rows.find().sort((a, b) => a.length - b.length))
      if ((!mayMove || mayMove(row)) && Math.abs(moveRow(rows, row)) > LEVEL) hasMoved = true;
  }
}

/** Has a line that only fans out at its far end leave its port straight, where there is room. It then turns once. */
export function levelFans({ vertices }: Level, rows: Rows): void {
  for (const line of vertices) {
    const [stem, fan] = line.left.length === 1 ? [line.left, line.right] : [line.right, line.left];
    if (line.kind !== 'line' || fan.length < 2 || fan.some(({ other }) => other.vertex.kind === 'line')) continue;
    const y = line.y + stepOf(stem[0]!);
    const fits =
      rows.above(line).every(({ upper, distance }) => y - upper.y >= distance) &&
      rows.below(line).every(({ lower, distance }) => lower.y - y >= distance);
    const isClear = fan.every(({ other }) => Math.abs(heightOf(other) - y) >= KINK);
    if (fits && isClear && stem[0]!.other.vertex.lane === line.lane) line.y = y;
  }
}
