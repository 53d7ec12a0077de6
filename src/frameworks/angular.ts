export { injectCanvas } from './angular/canvas.js';
export * from './angular/directives.js';
export { FlowValueAccessor } from './angular/value-accessor.js';
export type { EdgeComponentProps, NodeComponentProps } from './portals.js';
