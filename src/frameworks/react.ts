'use client';

export type { EdgeComponentProps, NodeComponentProps } from './portals.js';
export { useCanvas } from './react/canvas.js';
export * from './react/components.js';
