export type { EdgeComponentProps, NodeComponentProps } from './portals.js';
export { useCanvas } from './vue/canvas.js';
export * from './vue/components.js';
