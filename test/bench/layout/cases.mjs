// The cases that set `flow` beside ELK and dagre. All but `layout-huge` run in Node.
import { FAMILIES } from './seeded-graphs.mjs';

export const ALGORITHMS = ['flow', 'layered', 'dagre'];
export const SIZES = [1000, 10_000];

const eachFamily = (adapter, n, steps, families = FAMILIES) => families.map((view) => ({ adapter, n, view, steps }));

/** A case with `isRunOnce` gives the same figures each time, or is too long to repeat. */
export const LAYOUT_CASES = [
  ...SIZES.flatMap((n) => ALGORITHMS.flatMap((algorithm) => eachFamily(algorithm, n, 'layout-time'))),
  ...[
    { adapter: 'all', n: 'any', view: 'real', steps: 'layout-quality' },
    ...[100, 1000].flatMap((n) => eachFamily('all', n, 'layout-quality')),
    ...eachFamily('all', 100, 'layout-stable'),
    ...eachFamily('flow-layout', 100_000, 'layout-huge', ['chain', 'tree']),
  ].map((each) => ({ ...each, isRunOnce: true })),
];
