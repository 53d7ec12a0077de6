export { layoutDiagram } from './features/layout/layout-diagram.js';
export type { LayoutOptions } from './features/layout/options.js';
export { setLayoutWorkers } from './features/layout/pool.js';
export { registerLayout, type Layout, type LayoutGraph } from './features/layout/registry.js';
