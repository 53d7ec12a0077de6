// What the wrappers share. Svelte's and Angular's own compilers build theirs, so this is an entry point of the build.
import '../index.js';

export * from './canvas-binding.js';
export { readDeep } from './diagram-binding.js';
export * from './elements.js';
export type * from './portals.js';
export * from './props.js';
