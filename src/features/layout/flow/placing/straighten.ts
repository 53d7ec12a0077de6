import { FACES, heightOf, type End, type Level, type Vertex } from '../graph/graph.js';
import type { Separation } from './separations.js';

const ROUNDS = 4;
/** A step in an edge that is smaller than this looks like a mistake. */
const KINK = 16;
const LEVEL = 0.01;

const stepOf = (end: End): number => heightOf(end.other) - heightOf(end);

/** The sets of vertices that level hops join. Sets their number in `rowOf`. */
function rowsIn({ vertices }: Level, rowOf: Int32Array): Vertex[][] {
  const rows: Vertex[][] = [];
  rowOf.fill(-1);
  for (const start of vertices) {
    if (rowOf[start.index]! >= 0) continue;
    const row = [start];
    rowOf[start.index] = rows.length;
    for (const vertex of row) {
      for (const face of FACES) {
        for (const end of vertex[face]) {
          const next = end.other.vertex;
          if (rowOf[next.index]! >= 0 || next.lane !== vertex.lane || Math.abs(stepOf(end)) > LEVEL) continue;
          if (end.round ?? end.other.round) continue;
          rowOf[next.index] = rows.length;
          row.push(next);
        }
      }
    }
    rows.push(row);
  }
  return rows;
}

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
  const [low, high] = [steps[(steps.length - 1) >> 1]!, steps[steps.length >> 1]!];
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

/** Moves rows of vertices into the room beside them, to make edges shorter and to save corners. */
export function straighten(
  level: Level,
  separations: readonly Separation[],
  mayMove?: (row: Vertex[]) => boolean,
): void {
  const { vertices } = level;
  const around = vertices.map((): Separation[] => []);
  for (const separation of separations) {
    around[separation.upper.index]!.push(separation);
    around[separation.lower.index]!.push(separation);
  }
  const rowOf = new Int32Array(vertices.length);
  for (let round = 0, hasMoved = true; round < ROUNDS && hasMoved; round++) {
    hasMoved = false;
    // The small rows go first, so that they come to the large ones. A row that another has come to stays for the round.
    const rows = rowsIn(level, rowOf).sort((a, b) => a.length - b.length);
    for (const row of mayMove ? rows.filter(mayMove) : rows) {
      const own = rowOf[row[0]!.index];
      const hops: End[] = [];
      let [least, most, isFork] = [-Infinity, Infinity, false];
      for (const vertex of row) {
        for (const face of FACES) {
          const before = hops.length;
          for (const end of vertex[face]) {
            const next = end.other.vertex;
            if (rowOf[next.index] !== own && next.lane === vertex.lane) hops.push(end);
          }
          isFork ||= hops.length - before > 1;
        }
        for (const { upper, lower, distance } of around[vertex.index]!) {
          const slack = lower.y - upper.y - distance;
          if (rowOf[upper.index] !== own) least = Math.max(least, -slack);
          if (rowOf[lower.index] !== own) most = Math.min(most, slack);
        }
      }
      const steps = stepsFor(hops);
      if (!steps.length || steps.some((step) => Math.abs(step) <= LEVEL)) continue;
      const move = moveFor(steps, least, most, isFork);
      for (const vertex of row) vertex.y += move;
      hasMoved ||= Math.abs(move) > LEVEL;
    }
  }
}
