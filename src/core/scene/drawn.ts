import type { Box, Point, Size } from '../geometry/box.js';
import type { Line } from '../geometry/lines.js';
import type { Path } from '../geometry/path.js';
import type { Direction, Side } from '../geometry/sides.js';
import type { EdgeRecord, NodeRecord, PortRecord, TableRow, Waypoint } from '../model/records.js';

// The scene as extensions see it. The objects are live, and must not be written to. Places are in diagram coordinates.

interface Drawn {
  readonly id: string;
  /** The upright box around it. An edge's line may bulge a little beyond. */
  readonly bounds: Readonly<Box>;
  /** It is not drawn: it is hidden or removed, or so is what it is in or ends on. */
  readonly hidden: boolean;
  /** It has left the scene: its record is gone, or is in another scope than the one on show. */
  readonly removed: boolean;
}

/** A node as it is drawn. Its own box is the one before it is turned. */
export interface DrawnNode extends Drawn, Readonly<Box> {
  readonly kind: 'node';
  /** With its type's defaults, decorations and previews. The document's own record is the graph's. */
  readonly record: Readonly<NodeRecord>;
  readonly parent: DrawnNode | undefined;
  /** How many nodes it is in. */
  readonly depth: number;
  /** Its top left from its parent's, leaving any preview aside. */
  readonly position: Readonly<Point>;
  /** Where a drag holds it, or where it has glided to, from its parent. */
  readonly preview: Readonly<Point & { isGliding?: boolean }> | undefined;
  /** Where it was put, if its record has no position. It `isArranged` if an extension did that. */
  readonly givenPlace: Readonly<Point & { isArranged?: boolean }> | undefined;
  /** Degrees clockwise, about its middle. */
  readonly angle: number;
  /** The way that the diagram flows around it: as in the nearest group with a `direction`, or else on the canvas. */
  readonly direction: Direction;
  /** Its shape as a polygon, from its top left. A plain box has none. */
  readonly outline: { readonly points: readonly Point[] } | undefined;
  /** Where its rows and columns are, if it is a table that has a row. */
  readonly table: DrawnTable | undefined;
  /** Its header, if it is a lane or an open pool. */
  readonly laneHeader: LaneHeader | undefined;
  /** The scope that entering it shows: a subgraph's own id, or an instance's definition. A subgraph's `record` here has no `group`. */
  readonly inside: string | undefined;
  /** The diagram point at a point that is measured from its top left, and so turns with it. */
  toDiagram(point: Point): Point;
  hasAncestor(matches: (ancestor: DrawnNode) => boolean): boolean;
}

/** The strip along one side of a pool or a lane. At the left, its text is turned. A collapsed lane is all header. */
export interface LaneHeader {
  readonly side: 'left' | 'top';
  /** Its thickness. */
  readonly size: number;
}

/** The parts of a table, from its top left. */
export interface DrawnTable {
  /** The height of the header. */
  readonly header: number;
  readonly columns: readonly { readonly x: number; readonly width: number }[];
  /** A collapsed table shows none. */
  readonly rows: readonly { readonly row: Readonly<TableRow>; readonly y: number; readonly height: number }[];
}

/** An edge as it is drawn. An end in a collapsed group or a subgraph is on that. */
export interface DrawnEdge extends Drawn {
  readonly kind: 'edge';
  /** With its defaults, decorations and previews. The document's own record is the graph's. */
  readonly record: Readonly<EdgeRecord>;
  readonly source: DrawnNode | undefined;
  readonly target: DrawnNode | undefined;
}

export type DrawnItem = DrawnNode | DrawnEdge;

/** A port's anchor, from its node's top left. */
export interface DrawnPort extends Readonly<Point> {
  readonly record: Readonly<PortRecord>;
  /** The way its edges leave, before the node is turned. */
  readonly side: Side;
  /** The row of a table that it is, or the header if that is collapsed. */
  readonly row?: Readonly<Box>;
  /** With `side: 'auto'`: the same port on the other side. Each edge takes the one that faces its other end. */
  readonly twin?: DrawnPort;
}

/** An edge's line. It is the same object for as long as the line stays the same. */
export interface DrawnRoute {
  readonly source: Readonly<Point>;
  readonly target: Readonly<Point>;
  readonly path: Pick<Path, 'toSvg' | 'hull' | 'flatten'>;
  /** The ends, and the corners or waypoints between. A plain line leaves this out. */
  readonly points?: readonly Point[];
  readonly isOrthogonal?: boolean;
  /** The waypoints that it passes. Where it cuts the corners of a layout's route, they are the ends of each turn. */
  readonly waypoints?: readonly Waypoint[];
}

/** The canvas's options that decide where ports and lines are. */
export interface SceneSettings {
  readonly direction: Direction;
  readonly line: Line;
}

/** Records of one kind, in the document's order. */
interface Records<R> extends Iterable<Readonly<R>> {
  get(id: string): Readonly<R> | undefined;
}

/**
 * The nodes and edges of one scope as they are drawn, whether or not they have elements. The outermost nodes of any scope
 * have no `parent` here. Inside an edit, it shows what was before.
 */
export interface DrawnScene {
  /** The id of its page or subgraph, or `undefined` for the first page. */
  readonly scope: string | undefined;
  readonly nodes: ReadonlyMap<string, DrawnNode>;
  readonly edges: ReadonlyMap<string, DrawnEdge>;
  /** The document's own records, which it is drawn from. They are those of all scopes. */
  readonly records: {
    readonly nodes: Records<NodeRecord>;
    readonly edges: Records<EdgeRecord>;
    readonly meta: Readonly<Record<string, unknown>>;
  };
  readonly settings: SceneSettings;
  /** Whether all of it has elements, and so has been measured. */
  readonly isSmall: boolean;
  get(id: string): DrawnItem | undefined;
  /** The visible nodes that overlap a box, in no order. */
  nodesIn(area: Box): DrawnNode[];
  /** The visible edges whose line's box overlaps a box. */
  edgesIn(area: Box): DrawnEdge[];
  /** Those whose line passes through it. */
  edgesTouching(area: Box): DrawnEdge[];
  childrenOf(node: DrawnNode): DrawnNode[];
  /** The visible edges that are drawn from or to a node. */
  edgesOf(node: DrawnNode): DrawnEdge[];
  /** Whether a group takes its width or its height from the nodes in it; or that one of the two. */
  wraps(node: DrawnNode, length?: 'width' | 'height'): boolean;
  /** The least width at which a group shows its title whole. */
  leastWidthOf(group: NodeRecord): number;
  /** The size at which a node with this record shows all of its text. It is never less than the record's own. */
  sizeForText(record: NodeRecord): Size;
  portsOf(node: DrawnNode): readonly DrawnPort[];
  /** For an edge that is not hidden. */
  routeOf(edge: DrawnEdge): DrawnRoute;
  /** The name of the built-in router that its `line` or `router` comes to, or nothing if the page has registered that. */
  builtInRouterOf(edge: DrawnEdge): string | undefined;
  /** Its line as points, from the source or else from the target. A bidirectional edge has a lane for each way. */
  laneOf(edge: DrawnEdge, isBackwards: boolean): readonly Point[];
  /** The middle of an edge, as a distance along its line. For one on a trunk, that is the middle of its own branch. */
  middleOf(edge: DrawnEdge): number;
  /** The middles of the labels that an edge's record gives it. */
  labelPointsOf(edge: DrawnEdge): Point[];
  /** Sorts from the bottom of the stack to the top. */
  byStacking(this: void, a: DrawnItem, b: DrawnItem): number;
}
