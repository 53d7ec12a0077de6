import { portLayouts } from './geometry/all-port-layouts.js';
import { portLayoutRegistry } from './geometry/port-layouts.js';
import { supply } from './geometry/registry.js';

export { portLayouts };
export { portLabelLayouts } from './geometry/port-label-layouts.js';
export { applyChanges } from './model/changes.js';
export { FlowError } from './model/errors.js';
export { parseDiagram } from './model/parse.js';
export { fromRows, toRows, type RowColumns } from './model/rows.js';
export type * from './model/types.js';
export { Graph } from './scene/graph.js';

// With no canvas to load them, `nearestPort` would know only the sides.
supply(portLayoutRegistry, portLayouts);
