export { portLayouts } from '../geometry/all-port-layouts.js';
export { portLabelLayouts } from '../geometry/port-label-layouts.js';
export { applyChanges } from './changes.js';
export { FlowError } from './errors.js';
export { Graph } from './graph.js';
export { parseDiagram } from './parse.js';
export type * from './types.js';
