export type { LayoutOptions } from './core/view/options/layout.js';
export { layoutChanges, layoutDiagram } from './features/layout/layout-diagram.js';
export { setLayoutWorkers } from './features/layout/pool.js';
export { registerLayout, type Layout, type LayoutGraph } from './features/layout/registry.js';
