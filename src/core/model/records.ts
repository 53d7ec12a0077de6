import type { Point } from '../geometry/box.js';
import type { Line } from '../geometry/lines.js';
import type { Direction, Side } from '../geometry/sides.js';
import type { Viewport } from '../geometry/viewport.js';

/** The name of a registered function, alone or with its arguments. */
export type Strategy = string | { name: string; [argument: string]: unknown };

/** A whole diagram, as plain JSON. Fields at their default are left out; unknown fields are kept. */
export interface Diagram<N = unknown, E = unknown> {
  version: 1;
  nodes: NodeRecord<N>[];
  edges: EdgeRecord<E>[];
  viewport?: Viewport;
  meta?: Record<string, unknown>;
}

export interface NodeRecord<Data = unknown> {
  id: string;
  type?: string;
  data?: Data;
  /** The top left, relative to the parent. Absent: the kit places the node. */
  x?: number;
  y?: number;
  /** Absent: sized by its content. */
  width?: number;
  height?: number;
  rotation?: number;
  z?: number;
  parent?: string;
  label?: string;
  description?: string;
  shape?: Strategy;
  color?: string;
  class?: string;
  /** Of its border. */
  stroke?: Stroke;
  /** Of its text, in pixels. The text is then set tight, to suit a small box. */
  fontSize?: number;
  /** Its text lies outside it on that side, or in its top left corner. Default: in the middle. */
  labelPosition?: Side | 'corner';
  /** The CSS colour of its inside, whatever the theme. With no `textColor`, the text is dark or light to suit it. */
  fill?: string;
  /** The CSS colour of its border. */
  borderColor?: string;
  /** The width of its border in pixels, from 0 for none to 24. Default: `1`. */
  borderWidth?: number;
  /** From 0 to 1. The nodes in it keep their own. Default: `1`. */
  opacity?: number;
  /** The CSS colour of its text and its icon. */
  textColor?: string;
  /** `left`, `center` or `right`. Default: a lone label is centred, and other text starts where its script does. */
  textAlign?: 'left' | 'center' | 'right';
  /** `top`, `middle` or `bottom`. Default: `middle`, or `top` if it holds other nodes. */
  verticalAlign?: 'top' | 'middle' | 'bottom';
  /** The weight of its label: `normal`, `bold`, or from 100 to 900. */
  fontWeight?: number | 'normal' | 'bold';
  /** `normal` or `italic`. */
  fontStyle?: 'normal' | 'italic';
  /** Font names, as in CSS. The kit loads no font. */
  fontFamily?: string;
  /** The size of its description, in pixels. That then has the label's colour. Default: a little smaller and quieter. */
  descriptionSize?: number;
  /** A line under or through its label. */
  textDecoration?: 'underline' | 'line-through';
  /** Its text is never cut short, and may run over its border. Lines break between words, or with `none` only where typed. */
  textWrap?: 'words' | 'none';
  /** The room between its box and its text, whatever its shape: one length, or top, right, bottom and left. Text outside it is as wide as what this leaves. */
  textPadding?: number | [top: number, right: number, bottom: number, left: number];
  /** With `true`, its text reads upwards. Its alignment and its padding turn with it. It needs a `width` and a `height`. */
  textUpright?: boolean;
  /** The CSS colour of the header of a table, a pool or a lane. With a `headerSize`, it gives any other group a header. */
  headerFill?: string;
  /** The name of the layer that it is on, with all that is in it. */
  layer?: string;
  /** The name of an icon to show before its label. `listIcons()` has the names. */
  icon?: string;
  /** A link: `http`, `https`, `mailto` or relative. Any other is not followed. */
  href?: string;
  /** Nodes can be dropped into it. With no size, it wraps them, and `x` and `y` are only where they count from. */
  group?: boolean;
  collapsed?: boolean;
  /** The room between a group's border and the nodes in it. Default: 20. */
  padding?: number;
  /** The further room that a layout has kept for edges in a group that wraps its nodes. The next layout replaces it. */
  layoutRoom?: Partial<Record<Side, number>>;
  /** A layout has placed this group while it was collapsed, so its neighbours make room when it is expanded. */
  laidOut?: boolean;
  /** The nodes in it cannot be dragged out. */
  confine?: boolean;
  /** On a group: it is a pool, and the groups in it are lanes that are stacked this way, in the document's order. */
  stack?: 'rows' | 'columns';
  /** On a group that is no pool: the way that the nodes in it flow. Their ports face that way. Default: as around it. */
  direction?: Direction;
  /** The `flow` layout puts siblings that have the same name here in one layer. */
  sameLayer?: string;
  /** It is a table or a class. Each row is also the port of its `name`. */
  rows?: TableRow[];
  /** The widths of a table's columns, which then have lines between them. Default: as wide as their text. */
  columnWidths?: number[];
  /** The thickness of the header of a table, a pool or a lane. Default: to suit its text. */
  headerSize?: number;
  /** With `true`, it is a further page, and is never drawn. The nodes with no parent are the first page. */
  page?: boolean;
  /** On a group, with `true`: it is a subgraph. It is drawn as one node with ports, and its children are seen by entering it. */
  nested?: boolean;
  /** In a subgraph: it stands for the input or output of the subgraph that has the name of its one port. */
  socket?: 'in' | 'out';
  /** On a subgraph, with `true`: it is shared. It is never drawn itself, only its instances are. */
  definition?: boolean;
  /** The id of a definition. It has that subgraph's ports, and entering it shows that subgraph. */
  instanceOf?: string;
  /** With `true`, it is a dot that wires pass through, so that they share a path. */
  reroute?: boolean;
  /** With `true`, it is drawn as a header with a row for each port. A subgraph always is, and so is a node with a `control`. */
  portRows?: boolean;
  /** In a `<flow-tree>`: its place among its siblings, lowest first, and whether the branch below it is hidden. */
  order?: number;
  folded?: boolean;
  /** With `true`, it is a comment or ink: layout, routing and guides pass it by, and it is hit only where it is drawn. */
  annotation?: boolean;
  /** Its colour in a minimap. Default: `color`. */
  minimapColor?: string;
  /** Its handles, in place of the canvas's `node-tools`. */
  tools?: string | object;
  hidden?: boolean;
  locked?: boolean;
  noDrag?: boolean;
  noSelect?: boolean;
  noConnect?: boolean;
  noDelete?: boolean;
  ports?: PortRecord[];
}

/** Its colours and font fields are as a node's. */
export interface TableRow extends Pick<
  NodeRecord,
  'fill' | 'textColor' | 'textAlign' | 'fontSize' | 'fontWeight' | 'fontStyle' | 'textDecoration'
> {
  /** Unique in its table. Edges name it as their port. */
  name: string;
  /** One line of text for each column. The last runs on to the table's side. */
  cells: string[];
  /** There is a line above it, as between the compartments of a class. */
  divider?: boolean;
  /** In pixels. Default: as the first row that has one, or else an even share of the table. */
  height?: number;
}

export type PortKind = 'in' | 'out' | 'both';

export interface PortRecord {
  /** Unique in its node. */
  name: string;
  /** Default: `both`. */
  kind?: PortKind;
  /** `auto` is left or right, whichever faces each edge's other end. Default: by `kind` and the direction of its node's group or the canvas. */
  side?: Side | 'auto';
  /** Default: its side's. `inline` stays where CSS puts it. */
  layout?: Strategy;
  /** Ports of a group are placed together. Default: the layout's name. */
  group?: string;
  x?: number | string;
  y?: number | string;
  dx?: number;
  dy?: number;
  dr?: number;
  angle?: number;
  label?: string;
  labelLayout?: Strategy;
  /** Two ports that both have one connect only if it is the same, or an extension's `compatible` says so. `*` fits any. */
  dataType?: string;
  /** The most edges that the port takes. */
  max?: number;
  /** With `replace`, a new edge takes the place of the oldest, and a drag from the port picks its edge up. `max` is then 1 unless given. */
  whenFull?: 'refuse' | 'replace';
  /** What an input shows while nothing is connected. It edits the key of the node's `data` that has the port's name. */
  control?: PortControl;
}

/** The control of an input. */
export interface PortControl {
  type: 'text' | 'number' | 'range' | 'checkbox' | 'select' | 'color';
  /** The value while the node's `data` has none. */
  default?: string | number | boolean;
  min?: number;
  max?: number;
  step?: number;
  /** What a `select` offers. Plain text is both the value and its label. */
  options?: readonly (string | { value: string | number | boolean; label: string })[];
}

/** Where a label lies on its edge. */
export interface LabelPlace {
  /**
   * How far along: a fraction from 0 to 1, or text such as `"25%"`, `"40px"` or `"-40px"`, where a negative one
   * counts from the target. Any other number is pixels. Default: 0.5.
   */
  distance?: number | string;
  /** Pixels to the right of the way the line runs, or a shift in the diagram's own x and y. */
  offset?: number | Point;
  /** Degrees clockwise. */
  angle?: number;
  /** It turns with the line. */
  keepGradient?: boolean;
  /** Turned text is turned over where it would be upside down. Default: true. */
  ensureLegibility?: boolean;
}

/** The exact look of a label. Its font and `textColor` are as a node's. */
export interface LabelLook extends Pick<
  NodeRecord,
  'fontSize' | 'fontWeight' | 'fontStyle' | 'fontFamily' | 'textColor'
> {
  /** With `true`, it is text with no pill. The other fields of its look need this. */
  plain?: boolean;
  /** The CSS colour behind its text, or `none`. Default: the canvas's. */
  fill?: string;
  /** Its lines break to keep within this many pixels. Default: only where the text says. */
  maxWidth?: number;
  /** How its lines lie against each other. Default: `center`. */
  textAlign?: 'left' | 'center' | 'right';
}

export interface LabelRecord extends LabelPlace, LabelLook {
  text?: string;
  color?: string;
  /** The text runs along the line, curves and all. */
  along?: boolean;
  /** A marker to show there. */
  marker?: Strategy;
  /** It is the place of the `<flow-edge-label>` with this name, and the text that a person gave it. It shows nothing itself. */
  name?: string;
  [field: string]: unknown;
}

/** A point that an edge passes through, in diagram coordinates. */
export interface Waypoint extends Point {
  /** An orthogonal route or a curve passes it running along this axis. Default: either way, or turning there. */
  along?: 'x' | 'y';
  /** A layout set it. If all of an edge's are such, they go when one of its nodes is moved. */
  auto?: boolean;
  /** It is from another tool's file. If it has `along`, its piece of the route may lie however near to a node. */
  imported?: boolean;
  /**
   * It is a corner of a layout's route, and a curve or a straight line may start to turn this many pixels before it, and
   * end this many after it. Two corners in a row with one number each make one S, which reaches that far beyond each.
   */
  sweep?: number | [before: number, after: number];
  /** The line does not pass it. It is where a layout put this label, or this one of `labels`: on the nearest point of the line. */
  label?: 'label' | 'reverseLabel' | number;
  /** That label's `offset`. */
  offset?: LabelPlace['offset'];
}

/** A further stroke under an edge's line. */
export interface LayerRecord {
  color?: string;
  width?: number;
  stroke?: Stroke;
}

export type Stroke = 'solid' | 'dashed' | 'dotted';

export interface EdgeRecord<Data = unknown> {
  id: string;
  type?: string;
  data?: Data;
  source?: string;
  sourcePort?: string;
  sourcePoint?: Point;
  sourceAnchor?: Strategy;
  sourceConnectionPoint?: Strategy;
  target?: string;
  targetPort?: string;
  targetPoint?: Point;
  targetAnchor?: Strategy;
  targetConnectionPoint?: Strategy;
  /** The page that it is on, if neither end is on a node. Default: the first. */
  parent?: string;
  line?: Line;
  router?: Strategy;
  connector?: Strategy;
  waypoints?: Waypoint[];
  markerStart?: Strategy;
  markerMid?: Strategy;
  markerEnd?: Strategy;
  label?: string;
  /** Text beside its start, such as a role or a multiplicity. */
  sourceLabel?: string;
  /** The same beside its end. */
  targetLabel?: string;
  labelAt?: LabelPlace;
  labels?: LabelRecord[];
  labelDefaults?: LabelRecord;
  stroke?: Stroke;
  color?: string;
  width?: number;
  class?: string;
  layers?: LayerRecord[];
  gradient?: string[];
  stubs?: number;
  stubsReversed?: boolean;
  animated?: boolean;
  bidirectional?: boolean;
  reverseLabel?: string;
  reverseLabelAt?: LabelPlace;
  reverseColor?: string;
  /** The name of the layer that it is on. */
  layer?: string;
  z?: number;
  hidden?: boolean;
  locked?: boolean;
  noSelect?: boolean;
  noDelete?: boolean;
}

/** What `canvas.decorate` shows on a node or an edge. A field that is `undefined` is left as it is. */
export interface Decoration<N = unknown, E = unknown> extends Omit<NodeRecord & EdgeRecord, FixedField | 'data'> {
  data?: N | E;
  /** A few characters on a node's top right corner, or on an edge. */
  badge?: string | number;
  /** A small mark. Any other word gets a plain one. */
  status?: 'running' | 'done' | 'failed' | 'warning' | 'waiting' | 'skipped' | (string & {});
  /** More about the `status`, such as an error. It is the mark's tooltip, and a screen reader says it. */
  statusText?: string;
}

/** These say what an item is or where it lies. Edits start from them as they are drawn, and would save a decoration. */
export const FIXED_FIELDS = [
  ...(['id', 'type', 'parent', 'group', 'collapsed', 'order', 'folded', 'ports'] as const),
  ...(['rows', 'stack', 'page'] as const),
  ...(['source', 'sourcePort', 'sourcePoint', 'target', 'targetPort', 'targetPoint'] as const),
  ...(['x', 'y', 'z', 'height', 'rotation', 'waypoints', 'labels', 'labelAt', 'reverseLabelAt'] as const),
];

type FixedField = (typeof FIXED_FIELDS)[number];

/** A record as it may be given: the kit makes up a missing id. */
export type Unnamed<R> = Omit<R, 'id'> & { id?: string | number };

/** A diagram as it may be given: any part may be missing. */
export interface DiagramInput<N = unknown, E = unknown> extends Partial<Omit<Diagram, 'nodes' | 'edges'>> {
  nodes?: readonly Unnamed<NodeRecord<N>>[];
  edges?: readonly Unnamed<EdgeRecord<E>>[];
}

export type RecordKind = 'node' | 'edge';

export interface RecordOf {
  node: NodeRecord;
  edge: EdgeRecord;
}

/** The fields that name each end of an edge. */
export const EDGE_ENDS = [
  { node: 'source', port: 'sourcePort', point: 'sourcePoint' },
  { node: 'target', port: 'targetPort', point: 'targetPoint' },
] as const;

export type EndFields = (typeof EDGE_ENDS)[number];

/** The name in `"avoid"` or in `{ name: "avoid" }`. */
export function strategyName(strategy: Strategy | undefined): string | undefined {
  return typeof strategy === 'object' ? strategy.name : strategy;
}

export function strategyArgs(strategy: Strategy | undefined): Record<string, unknown> {
  return typeof strategy === 'object' ? strategy : {};
}

/** Whether a node's `annotation` is `true`. Any other value in that field is the app's own. */
export function isAnnotation({ record }: { record: Readonly<NodeRecord> }): boolean {
  return record.annotation === true;
}

/** Whether neither end of an edge is on anything. Only then does its `parent` say which page it is on. */
export function hasFreeEnds({ source, target }: Pick<EdgeRecord, 'source' | 'target'>): boolean {
  return source === undefined && target === undefined;
}

/** Whether a node has a position of its own. */
export function isPlaced({ x, y }: NodeRecord): boolean {
  return x !== undefined || y !== undefined;
}
