// The cases that set `flow` beside ELK and dagre. All but `layout-huge` run in Node.
import { FAMILIES } from './seeded-graphs.mjs';

export const ALGORITHMS = ['flow', 'layered', 'dagre'];
export const SIZES = [1000, 10_000];

const eachFamily = (adapter, n, steps, families = FAMILIES) => families.map((view) => ({ adapter, n, view, steps }));

/** A case with `isExact` gives the same figures each time, and is run once. */
export const LAYOUT_CASES = [
  ...SIZES.flatMap((n) => ALGORITHMS.flatMap((algorithm) => eachFamily(algorithm, n, 'layout-time'))),
  ...[
    { adapter: 'all', n: 'any', view: 'real', steps: 'layout-quality' },
    ...[100, 1000].flatMap((n) => eachFamily('all', n, 'layout-quality')),
    ...eachFamily('all', 100, 'layout-stable'),
  ].map((each) => ({ ...each, isExact: true })),
  ...eachFamily('flow-layout', 100_000, 'layout-huge', ['chain', 'tree']),
];
