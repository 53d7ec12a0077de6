export { rehypeFlow as default, type RehypeFlowOptions } from './rehype/plugin.js';
