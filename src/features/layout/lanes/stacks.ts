import {
  endOf,
  isPlaced,
  OTHER_AXIS,
  selfAndAncestors,
  SIZE_KEY,
  stackAxisOf,
  type DrawnNode,
  type DrawnScene,
} from '../../../extend.js';
import { SLACK } from './pool-grid.js';

// A stack is one or more pools that are laid out as one. They are siblings, and their lanes run the same way.

type Pair = readonly [DrawnNode, DrawnNode];

const canStack = ([a, b]: Pair): boolean => a.parent === b.parent && stackAxisOf(a.record) === stackAxisOf(b.record);

/** Whether one pool follows another as the next lane would. That is how draw.io has lanes with no pool. */
export function touches(first: DrawnNode, next: DrawnNode): boolean {
  const across = stackAxisOf(first.record);
  const along = OTHER_AXIS[across];
  const gaps = [
    next[across] - endOf(first, across),
    next[along] - first[along],
    endOf(next, along) - endOf(first, along),
  ];
  return isPlaced(first.record) && isPlaced(next.record) && gaps.every((gap) => Math.abs(gap) <= SLACK);
}

export function touchingPairs(scene: DrawnScene, pools: ReadonlySet<DrawnNode>): Pair[] {
  return [...pools].flatMap((pool) => {
    const across = stackAxisOf(pool.record);
    const { x, y, width, height } = pool;
    const border = { x, y, width, height, [across]: endOf(pool, across), [SIZE_KEY[across]]: SLACK * 2 };
    const next = scene.nodesIn(border).find((it) => pools.has(it) && canStack([pool, it]) && touches(pool, it));
    return next ? [[pool, next] as const] : [];
  });
}

/** The pools that an edge runs between. */
export function linkedPairs(scene: DrawnScene, pools: ReadonlySet<DrawnNode>): Pair[] {
  if (pools.size < 2) return [];
  return [...scene.edges.values()].flatMap(({ source, target, hidden }) => {
    const [from, to] = [source, target].map((end) => selfAndAncestors(end).find((each) => pools.has(each)));
    return !hidden && from && to && from !== to && canStack([from, to]) ? [[from, to] as const] : [];
  });
}

/** Each stack has its pools in the order that they lie in, or in the document's if one has no place yet. */
export function stacksOf(pools: ReadonlySet<DrawnNode>, pairs: readonly Pair[]): DrawnNode[][] {
  const neighbors = new Map([...pools].map((pool) => [pool, [] as DrawnNode[]]));
  for (const [a, b] of pairs) {
    neighbors.get(a)!.push(b);
    neighbors.get(b)!.push(a);
  }
  const stackOf = new Map<DrawnNode, DrawnNode[]>();
  for (const pool of pools) {
    const reached = new Set(stackOf.has(pool) ? [] : [pool]);
    const stack: DrawnNode[] = [];
    for (const each of reached) {
      stackOf.set(each, stack);
      for (const next of neighbors.get(each)!) reached.add(next);
    }
    stackOf.get(pool)!.push(pool);
  }
  return [...new Set(stackOf.values())].map((stack) => {
    const across = stackAxisOf(stack[0]!.record);
    return stack.every(({ record }) => isPlaced(record)) ? stack.sort((a, b) => a[across] - b[across]) : stack;
  });
}
