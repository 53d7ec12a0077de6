import type { Box, Point, Size } from './box.js';
import type { EdgePath } from './edge-path.js';
import { Registry, type RegisterOptions } from './registry.js';
import type { Side } from './sides.js';

// The functions that a document can name to shape its nodes and edges. Only their names are here: the
// built-in ones load when a diagram first uses one. Points are in diagram coordinates unless a comment says not.

/** The fields that stand beside `name` in a strategy. They come from the document, so check them. */
export type StrategyArgs = Readonly<Record<string, unknown>>;

/** Where an edge meets what it ends on. */
export interface RouteEnd extends Point {
  /** The way the line leaves. */
  side: Side;
  /** The box around the node, or a box of no size around a point. */
  box: Box;
}

export interface RouterContext {
  /** An end that has an anchor is at that anchor, since where it is cut depends on the route. */
  source: RouteEnd;
  target: RouteEnd;
  /** The visible nodes that overlap `area`. The edge is routed again when any node there changes. */
  nodesIn(area: Box): (Box & { id: string; type?: string })[];
}

/** Gives the points that a line passes between its two ends. */
export type Router<Args = StrategyArgs> = (waypoints: readonly Point[], args: Args, context: RouterContext) => Point[];

/** Gives the SVG path data of a line from `start` through `points` to `end`. */
export type Connector<Args = StrategyArgs> = (
  start: RouteEnd,
  end: RouteEnd,
  points: readonly Point[],
  args: Args,
) => string;

/** What an edge ends on. */
export interface EndTarget {
  end: 'source' | 'target';
  /** The port's box, or else the node's, before it is rotated. */
  box: Box;
  /** The node's box, before it is rotated. */
  nodeBox: Box;
  /** Degrees clockwise, about the middle of `nodeBox`. */
  rotation: number;
  /** The true outline as a polygon, rotated. */
  outline: readonly Point[];
  /** The other edge's line, if it ends on one. */
  line?: EdgePath;
}

/** Gives the point that an edge aims at. `reference` is the nearest waypoint, or else the far end. */
export type Anchor<Args = StrategyArgs> = (target: EndTarget, reference: Point, args: Args) => Point;

/** Gives the point where a line that comes `from` somewhere, towards its `anchor`, stops. */
export type ConnectionPoint<Args = StrategyArgs> = (
  line: { from: Point; anchor: Point },
  target: EndTarget,
  args: Args,
) => Point;

/** A marker, drawn pointing left with its tip at the origin. */
export interface MarkerShape {
  /** SVG path data. */
  d?: string;
  /** It is stroked and not filled. */
  hollow?: boolean;
  /** How far short of the tip the line stops. Default: 0. */
  inset?: number;
  /** Any other SVG, as a Lit `svg` template or a new element. The far painter leaves it out. */
  content?: unknown;
}

/** Besides the edge's own arguments, it is given the line's width as `lineWidth`. */
export type Marker<Args = StrategyArgs> = (args: Args & { lineWidth: number }) => MarkerShape;

/** A piece of a shape, in the colours of its node. */
export interface ShapePart {
  /** SVG path data, from the node's top left. */
  d: string;
  /**
   * The colour of the node's `body` or of its `border`. `solid` is the border's, unless the node has a `fill`.
   * Default: `body` for an outline, and `none` for a part.
   */
  fill?: 'body' | 'border' | 'solid' | 'none';
  /** The width of its line in pixels, where the node's border is 1 wide. `0` is no line. Default: `1`. */
  line?: number;
  /** Default: `border`. */
  lineColor?: 'border' | 'body';
  /** Default: `solid`, or the node's own `stroke` for what makes its border. */
  stroke?: 'solid' | 'dashed' | 'dotted';
  /** It lies under the outline. */
  behind?: boolean;
}

/** A shape that is more than an outline with lines. */
export interface ShapeDrawing {
  /** What edges end on, and what takes the pointer. With `fill: 'none'` and `line: 0` it is not drawn. */
  outline: string | Omit<ShapePart, 'behind' | 'lineColor'>;
  /** From the bottom up. */
  parts?: readonly ShapePart[];
  /** Where the text goes, from the node's top left. Default: the largest box inside the outline. */
  room?: Box;
  /** Its lines carry its meaning, so they are darker than a card's, and it has no shadow. */
  symbol?: boolean;
  /** A few small words of the shape's own, besides the node's label. */
  caption?: string;
}

/**
 * Gives a node's outline, from its top left: the corners of a polygon, or SVG path data. There the first
 * subpath is the outline, and any others are lines drawn on it. Or it gives a whole `ShapeDrawing`, to which the
 * kit applies the arguments `turn`, `flipX` and `flipY`.
 */
export type Shape<Args = StrategyArgs> = (size: Size, args: Args) => readonly Point[] | string | ShapeDrawing;

export const shapeRegistry = new Registry<Shape>(
  'shape',
  {},
  'rectangle pill ellipse circle decision database cloud note hexagon parallelogram image text polygon path ink',
);
export const routerRegistry = new Registry<Router>('router', {}, 'normal orth oneSide manhattan metro er avoid');
export const connectorRegistry = new Registry<Connector>('connector', {}, 'normal rounded smooth jumpover');
export const anchorRegistry = new Registry<Anchor>(
  'anchor',
  {},
  'center top right bottom left topLeft topRight bottomLeft bottomRight midSide orth nodeCenter ratio length closest',
);
export const connectionPointRegistry = new Registry<ConnectionPoint>(
  'connection point',
  {},
  'boundary bbox rect anchor',
);
export const markerRegistry = new Registry<Marker>(
  'marker',
  {},
  'none classic block diamond cross async circle ellipse circlePlus path arrow dot one many zeroOrOne zeroOrMany oneOrMany hollowTriangle hollowDiamond filledDiamond bpmn.slash',
);

/** Adds a shape, which a node then names in `shape`. */
export function registerShape<Args = StrategyArgs>(name: string, shape: Shape<Args>, options?: RegisterOptions): void {
  shapeRegistry.register(name, shape as Shape, options);
}

/** Adds a router, which an edge then names in `router`. */
export function registerRouter<Args = StrategyArgs>(
  name: string,
  router: Router<Args>,
  options?: RegisterOptions,
): void {
  routerRegistry.register(name, router as Router, options);
}

/** Adds a connector, which an edge then names in `connector`. */
export function registerConnector<Args = StrategyArgs>(
  name: string,
  connector: Connector<Args>,
  options?: RegisterOptions,
): void {
  connectorRegistry.register(name, connector as Connector, options);
}

/** Adds an anchor, which an edge then names in `source-anchor` or `target-anchor`. */
export function registerAnchor<Args = StrategyArgs>(
  name: string,
  anchor: Anchor<Args>,
  options?: RegisterOptions,
): void {
  anchorRegistry.register(name, anchor as Anchor, options);
}

/** Adds a connection point, which an edge then names in `source-connection-point` or `target-connection-point`. */
export function registerConnectionPoint<Args = StrategyArgs>(
  name: string,
  method: ConnectionPoint<Args>,
  options?: RegisterOptions,
): void {
  connectionPointRegistry.register(name, method as ConnectionPoint, options);
}

/** Adds a marker, which an edge then names in `marker-start`, `marker-mid` or `marker-end`. */
export function registerMarker<Args = StrategyArgs>(
  name: string,
  marker: Marker<Args>,
  options?: RegisterOptions,
): void {
  markerRegistry.register(name, marker as Marker, options);
}
