export { portLabelLayouts } from './geometry/port-labels.js';
export { portLayouts } from './geometry/port-layouts.js';
export { applyChanges } from './model/changes.js';
export { FlowError } from './model/errors.js';
export { parseDiagram } from './model/parse.js';
export { fromRows, toRows, type RowColumns } from './model/rows.js';
export type * from './model/types.js';
export { Graph } from './scene/graph.js';
