import type { EdgeRecord } from '../../extend.js';

/** An edge with its ends given as the ids of records. */
type Link = Pick<EdgeRecord, 'source' | 'target' | 'label'>;
type KeyOf = (link: Link) => unknown[];

export const SAME_ENDS: readonly KeyOf[] = [
  ({ source, target, label }) => [source, target, label],
  ({ source, target }) => [source, target],
];
export const ONE_END: readonly KeyOf[] = [
  ({ source, label }) => [source, label],
  ({ target, label }) => [target, label],
];
/** Some arrows can be written only the other way round. */
export const EITHER_WAY: readonly KeyOf[] = [({ source, target }) => [source, target].sort()];

/** Pairs edges by each of the keys in turn, and in their order where several have one key. */
export function matchEdges<A extends Link, B extends Link>(
  edges: readonly A[],
  others: readonly B[],
  keys: readonly KeyOf[],
): Map<A, B> {
  const matches = new Map<A, B>();
  const free = new Set(others);
  for (const keyOf of keys) {
    const waiting = new Map<string, B[]>();
    for (const other of free) {
      const key = JSON.stringify(keyOf(other));
      if (!waiting.get(key)?.push(other)) waiting.set(key, [other]);
    }
    for (const edge of edges) {
      const other = matches.has(edge) ? undefined : waiting.get(JSON.stringify(keyOf(edge)))?.shift();
      if (other && free.delete(other)) matches.set(edge, other);
    }
  }
  return matches;
}
