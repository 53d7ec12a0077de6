export const ascending = (a: number, b: number): number => a - b;

/** How many of the ascending values are below the limit. */
export function countBelow(values: ArrayLike<number>, limit: number): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle]! < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Follows links to a number that has none, and shortens them for the next time. */
export function follow(links: Map<number, number>, first: number): number {
  let last = first;
  while (links.has(last)) last = links.get(last)!;
  for (let at = first; at !== last;) {
    const next = links.get(at)!;
    links.set(at, last);
    at = next;
  }
  return last;
}
