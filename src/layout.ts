export { layoutDiagram } from './layout/layout-diagram.js';
export type { LayoutOptions } from './layout/options.js';
export { setLayoutWorkers } from './layout/pool.js';
export { registerLayout, type Layout, type LayoutGraph } from './layout/registry.js';
