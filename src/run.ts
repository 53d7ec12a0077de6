export { showRun, type RunDisplay } from './features/run/display.js';
export { createRunner } from './features/run/index.js';
export type { Runner } from './features/run/runner.js';
export type * from './features/run/types.js';
