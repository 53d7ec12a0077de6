export type { EdgeComponentProps, NodeComponentProps } from './portals.js';
export { getCanvas } from './svelte/canvas.js';
export * from './svelte/components.js';
