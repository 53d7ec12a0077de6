export { portLabelLayouts } from './core/geometry/port-labels.js';
export { portLayouts } from './core/geometry/port-layouts.js';
export { applyChanges } from './core/model/changes.js';
export { FlowError } from './core/model/errors.js';
export { parseDiagram } from './core/model/parse.js';
export { fromRows, toRows, type RowColumns } from './core/model/rows.js';
export type * from './core/model/types.js';
export { Graph } from './core/scene/graph.js';
