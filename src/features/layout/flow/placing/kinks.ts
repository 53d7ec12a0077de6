import { FACES, type End, type Level, type Vertex } from '../graph/graph.js';
import { KINK, LEVEL, stepOf, type Rows } from './rows.js';

/** How many rows may be pushed aside for one edge. */
const MOST_PUSHED = 24;

/** How far each row must move for one of them to move by `step`. Nothing if that moves the row `fixed`, or too many. */
function pushesFor(rows: Rows, row: Vertex[], step: number, fixed: Vertex[]): Map<Vertex[], number> | undefined {
  const pushes = new Map([[row, Math.abs(step)]]);
  const waiting = [row];
  for (const pusher of waiting) {
    for (const vertex of pusher) {
      for (const { upper, lower, distance } of step > 0 ? rows.below(vertex) : rows.above(vertex)) {
        const next = rows.rowOf(step > 0 ? lower : upper);
        const push = pushes.get(pusher)! - (lower.y - upper.y - distance);
        if (push <= (pushes.get(next) ?? 0) + LEVEL) continue;
        if (next === fixed || waiting.push(next) > MOST_PUSHED) return undefined;
        pushes.set(next, push);
      }
    }
  }
  return pushes;
}

/** Whether a hop has a step that looks like a mistake. One that comes round a node has its own way to lose it. */
function isKinked(end: End): boolean {
  const step = Math.abs(stepOf(end));
  return step > LEVEL && step < KINK && !end.round && !end.other.round && end.vertex.lane === end.other.vertex.lane;
}

/** Makes hops level that are nearly so, by pushing aside the rows that are in the way. */
export function removeKinks({ vertices }: Level, rows: Rows): void {
  rows.find();
  for (const end of vertices.flatMap((vertex) => vertex.right.filter(isKinked))) {
    for (const face of FACES) {
      const from = face === 'left' ? end : end.other;
      const row = rows.rowOf(from.vertex);
      const fixed = rows.rowOf(from.other.vertex);
      const step = stepOf(from);
      const pushes = row !== fixed && row.length <= fixed.length && isKinked(from) && pushesFor(rows, row, step, fixed);
      if (!pushes) continue;
      for (const [pushed, push] of pushes) for (const vertex of pushed) vertex.y += push * Math.sign(step);
      rows.join(row, fixed);
    }
  }
}
