// The public types of the model, which both entries export.
export type { Box, Point, Size } from '../geometry/box.js';
export type { Line } from '../geometry/lines.js';
export type { PortLabelLayout } from '../geometry/port-labels.js';
export type { PortLayout } from '../geometry/port-layouts.js';
export type { Direction, Side } from '../geometry/sides.js';
export type { Viewport } from '../geometry/viewport.js';
export type { Cause, Change, Edit } from './changes.js';
export type { Problem } from './errors.js';
export type { EdgeBuilder, NodeBuilder } from './builder.js';
export type { GraphOptions } from './graph-edits.js';
export type { LinkOptions } from './graph-queries.js';
export type { Subgraph } from './subgraph.js';
export type { ParseOptions } from './parse.js';
export type {
  Decoration,
  Diagram,
  DiagramInput,
  EdgeRecord,
  LabelPlace,
  LabelRecord,
  LayerRecord,
  NodeRecord,
  PortRecord,
  Strategy,
  TableRow,
  Waypoint,
} from './records.js';
export type { Connection, Refusal, Rule, RuleName } from './rules.js';
