import type { JobLane } from '../job/job.js';

/** Where a lane or a phase is, from its pool's top or left. */
export interface Span {
  start: number;
  size: number;
  end: number;
}

export const leastSizesOf = (lanes: readonly JobLane[]): number[] => lanes.map(({ leastSize }) => leastSize);

/** Lanes or phases of these sizes, one after another with their gaps. */
export function spansOf(lanes: readonly JobLane[], sizes: readonly number[] = leastSizesOf(lanes)): Span[] {
  let end = 0;
  return lanes.map(({ gap }, index) => ({ start: end + gap, size: sizes[index]!, end: (end += gap + sizes[index]!) }));
}

/** Of spans in order, the index of the one that a place is in, or in the gap after. */
export function indexAt(spans: readonly Pick<Span, 'start'>[], place: number): number {
  let [low, high] = [0, spans.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (spans[middle]!.start <= place) low = middle;
    else high = middle - 1;
  }
  return low;
}
