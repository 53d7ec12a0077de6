import { sameJson } from './json.js';

/** The most names that two lists have in the same order. The others that both have were moved. */
export function keptInOrder(from: readonly string[], to: readonly string[]): Set<string> {
  const places = new Map(from.map((name, place) => [name, place]));
  interface Run {
    place: number;
    earlier: Run | undefined;
  }
  // For each length, the rising run of places that ends lowest.
  const runs: Run[] = [];
  for (const name of to) {
    const place = places.get(name);
    if (place === undefined) continue;
    let [low, high] = [0, runs.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (runs[middle]!.place < place) low = middle + 1;
      else high = middle;
    }
    runs[low] = { place, earlier: runs[low - 1] };
  }
  const kept = new Set<string>();
  for (let run = runs.at(-1); run; run = run.earlier) kept.add(from[run.place]!);
  return kept;
}

/** For each value of `to`, the index in `from` of the one that it is or replaces, or nothing if it was inserted. */
export function alignLists(from: readonly unknown[], to: readonly unknown[]): (number | undefined)[] {
  const shared = Math.min(from.length, to.length);
  let [start, end] = [0, 0];
  while (start < shared && sameJson(from[start], to[start])) start++;
  while (start + end < shared && sameJson(from.at(-1 - end), to.at(-1 - end))) end++;
  return to.map((_, index) =>
    index < shared - end ? index : index >= to.length - end ? index + from.length - to.length : undefined,
  );
}
