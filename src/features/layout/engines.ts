import type { Engine } from './job/job.js';

export interface EngineSource {
  load: () => Promise<Engine>;
  spawn(): Worker;
  /** It has been fetched for the calling thread, ahead of its use. */
  isPrepared?: boolean;
}

// Bundlers find a worker's script only by this very expression, so it is spelt out each time.

const flow: EngineSource = {
  load: () => import('./engines/flow.js'),
  spawn: () => new Worker(new URL('./engines/flow.ts', import.meta.url), { type: 'module', name: 'flow-layout-flow' }),
};
const elk: EngineSource = {
  load: () => import('./engines/elk.js'),
  spawn: () => new Worker(new URL('./engines/elk.ts', import.meta.url), { type: 'module', name: 'flow-layout-elk' }),
};
const dagre: EngineSource = {
  load: () => import('./engines/dagre.js'),
  spawn: () =>
    new Worker(new URL('./engines/dagre.ts', import.meta.url), { type: 'module', name: 'flow-layout-dagre' }),
};
const d3: EngineSource = {
  load: () => import('./engines/d3.js'),
  spawn: () => new Worker(new URL('./engines/d3.ts', import.meta.url), { type: 'module', name: 'flow-layout-d3' }),
};

/** Where each built-in algorithm is to be had. */
export const ENGINES: ReadonlyMap<string, EngineSource> = new Map([
  ['flow', flow],
  ['layered', elk],
  ['dagre', dagre],
  ['tree', d3],
  ['radial', d3],
  ['force', d3],
  ['organic', d3],
  ['stress', elk],
  ['grid', d3],
  ['circular', d3],
]);

/** Starts to fetch the default algorithm, while a diagram is still on its way. Small jobs then need no worker. */
export function prepareLayout(): void {
  flow.isPrepared = true;
  // The layout that needs it asks again, and tells of a failure.
  flow.load().catch(() => {});
}
