import { endOf, OTHER_AXIS, type Axis, type Box } from '../../../extend.js';

// Pushes boxes along one axis, so that some of them can grow. Lengths are in pixels.

/** A node, or a piece of a line that lies across the axis. */
export interface Pushable {
  /** Where it was before anything grew. */
  readonly box: Box;
  /** How much it grows at its lower and its higher side. */
  readonly growth?: { readonly back: number; readonly ahead: number };
  /** How far it is pushed. */
  travel: number;
  /** Two that face each other keep the sum of their margins between them, or else the gap that they had. */
  readonly margin: number;
  readonly isFixed?: boolean;
  /** It is not pushed back past this. */
  readonly floor?: number;
}

/** Two that keep their order, and the gap that they want. */
export type Pair = readonly [first: Pushable, second: Pushable, gap: number];

/** Boxes face each other if they are this near to doing so. */
const REACH = 4;
const EPSILON = 0.01;

/** A stretch of the other axis, up to the next, with what was last seen there. */
interface Stretch {
  from: number;
  last: Pushable[];
}

/** The index of the stretch that begins at a place. One is cut there if need be. */
function cutAt(stretches: Stretch[], place: number): number {
  let [low, high] = [0, stretches.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (stretches[middle]!.from <= place) low = middle;
    else high = middle;
  }
  if (stretches[low]!.from === place) return low;
  stretches.splice(high, 0, { from: place, last: stretches[low]!.last });
  return high;
}

/** Those that face each other with nothing between. Two that overlap are no pair. */
function facingPairs(sorted: readonly Pushable[], axis: Axis): Pair[] {
  const across = OTHER_AXIS[axis];
  const stretches: Stretch[] = [{ from: -Infinity, last: [] }];
  const pairs: Pair[] = [];
  const facedBy = new Map<Pushable, Pushable[]>();
  for (const next of sorted) {
    const isBehind = ({ box }: Pushable): boolean => endOf(box, axis) <= next.box[axis] + EPSILON;
    const first = cutAt(stretches, next.box[across] - REACH);
    const covered = stretches.slice(first, cutAt(stretches, endOf(next.box, across) + REACH));
    const isLevel = ({ box }: Pushable): boolean =>
      box[across] < endOf(next.box, across) + REACH * 2 && endOf(box, across) > next.box[across] - REACH * 2;
    // One that this overlaps does not shield it from those behind.
    const seen = new Set(covered.flatMap(({ last }) => last));
    const faced = new Set([...seen].flatMap((each) => (isBehind(each) ? each : facedBy.get(each)!.filter(isLevel))));
    facedBy.set(next, [...faced]);
    for (const each of faced) pairs.push([each, next, each.margin + next.margin]);
    for (const stretch of covered) stretch.last = [...stretch.last.filter((each) => !isBehind(each)), next];
    if (covered.every(({ last }) => last.length === 1)) stretches.splice(first + 1, covered.length - 1);
  }
  return pairs;
}

function shift(item: Pushable, by: number): void {
  if (!item.isFixed && Math.abs(by) > EPSILON) item.travel += by;
}

/**
 * Sets how far each item goes, which is no further than it must. Those that are `joined` keep their order even if they do
 * not face each other. What meets a fixed item gives way backwards, and overlaps it only if it cannot.
 */
export function push(items: readonly Pushable[], joined: readonly Pair[], axis: Axis): void {
  const sorted = items.toSorted((a, b) => a.box[axis] - b.box[axis]);
  const gapIn = ([first, second]: Pair): number => second.box[axis] - endOf(first.box, axis);
  const pairs = facingPairs(sorted, axis)
    .concat(joined.filter((pair) => gapIn(pair) > 0))
    .sort(([a], [b]) => a.box[axis] - b.box[axis]);
  const lackIn = (pair: Pair, back = pair[1].growth?.back ?? 0): number => {
    const [first, second, gap] = pair;
    const spare = Math.max(gapIn(pair) - gap, 0);
    return Math.max(first.travel + (first.growth?.ahead ?? 0) + back - second.travel - spare, 0);
  };

  // What grows backwards pushes in the second pass.
  for (const pair of pairs) shift(pair[1], lackIn(pair, 0));
  for (const pair of pairs.toReversed()) shift(pair[0], -lackIn(pair));
  for (const item of items) {
    const least = Math.min((item.floor ?? -Infinity) - item.box[axis], 0) + (item.growth?.back ?? 0);
    shift(item, Math.max(least - item.travel, 0));
  }
  for (const pair of pairs) shift(pair[1], lackIn(pair));
}
