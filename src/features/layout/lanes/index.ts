// What a layout needs only for a diagram with pools.
export { PoolInput } from './pool-input.js';
export { poolPatcherFor } from './pool-patches.js';
export { runWithPools } from './run-with-pools.js';
