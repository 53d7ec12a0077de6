import type { Point } from '../geometry/box.js';
import type { Line } from '../geometry/lines.js';
import type { Path } from '../geometry/path.js';
import type { MarkerShape } from '../geometry/strategies.js';
import type { Change } from '../model/changes.js';
import type { Stroke, Waypoint } from '../model/records.js';
import type { Flaw, Route, SceneEdge, SceneItem, SceneNode } from './items.js';
import type { Terminal } from './routes.js';
import type { StrategyErrors } from './strategy-errors.js';
import type { Font } from './typeset.js';

/** What the scene asks of the router in `edges/`, which loads once an edge is more than a plain line. */
export interface Routing {
  /** Whether it is still searching for routes. */
  readonly isBusy: boolean;
  /** An item is going stale, and still has its old geometry. */
  leaving(item: SceneItem): void;
  /** The scene has placed these items anew. Gives the edges among them that must be drawn again. */
  follow(nodes: readonly SceneNode[], edges: readonly SceneEdge[]): SceneEdge[];
  route(edge: SceneEdge): FullRoute;
  /** The route of an edge that is not in the scene. It minds no other node. */
  between(from: Terminal, to: Terminal, line: Line): Route;
  /** All that an edge shows, unless that is only a line, arrowheads and a label. */
  drawingOf(edge: SceneEdge, route: FullRoute): EdgeDrawing | undefined;
  /** Edges in lanes and fans lie closer together than their hit areas are wide. This gives the one that is meant. */
  nearestTo(point: Point, hit: SceneEdge): SceneEdge;
  /** For an edge on a trunk: a straight stretch that it has to itself, as distances from its start. */
  ownStretchOf(edge: SceneEdge): readonly [number, number] | undefined;
  /** For an edit that the store holds: the new waypoints of the laid-out edges whose ends it has moved. */
  bendsAfter(changes: readonly Change[]): Map<string, Waypoint[] | undefined>;
  flawsOf(edge: SceneEdge): Flaw[];
}

/** An edge's place among those that would lie on it. */
export interface Fan {
  index: number;
  count: number;
  /** Its lane, counted from the middle one, to the right of the way that it runs. */
  lane: number;
}

/** A route with what the tools and the drawing need to know of it. */
export interface FullRoute extends Route {
  isOrthogonal?: boolean;
  /** The waypoints as they lie on the line. A curve does not pass the corners of a layout's route, and has others in their place. */
  waypoints?: readonly Waypoint[];
  /** Where a layout has put its labels. */
  labelSpots?: readonly Waypoint[];
  fan?: Fan;
  /** The end that meets a group's border from the inside. */
  inner?: 'source' | 'target';
  /** For its source and its target: whether the port that it names there is missing. */
  strays?: readonly boolean[];
  /** The stretches that are not drawn, as distances from its start. */
  gaps?: readonly [number, number][];
  /** It shares a port with other edges, and runs on them from there. */
  isOnTrunk?: boolean;
  /** The stretches of that which an edge with the same look draws for it. */
  covered?: readonly [number, number][];
  /** For an edge with a label: the stretch of its own for that. */
  own?: readonly [number, number];
  faults?: StrategyErrors;
}

/** Which of an edge's labels: one of its fields, or a place in `labels`. */
export type LabelKey = 'label' | 'reverseLabel' | 'sourceLabel' | 'targetLabel' | number;

export interface LabelPose extends Point {
  /** Degrees clockwise. */
  angle: number;
  /** Pixels along the line, and the way that the line runs there in degrees. */
  along: number;
  heading: number;
}

export interface DrawnStroke {
  role: 'path' | 'reverse-path' | 'layer';
  paths: readonly Path[];
  width: number;
  stroke?: Stroke;
  color?: string;
  /** What `paths` leave to other edges of its trunk. It is drawn while the edge is selected or hovered. */
  covered?: readonly Path[];
}

export interface DrawnMarker extends MarkerShape, Point {
  /** Degrees clockwise from its tip to its tail. */
  angle: number;
  color?: string;
  fill?: string;
  /** Another edge of its trunk draws the same one there. */
  isCovered?: boolean;
}

/** That of a label with no pill. A colour that is absent is the theme's. */
export interface PlainLook {
  font: Font;
  maxWidth?: number;
  align: 'left' | 'center' | 'right';
  color?: string;
  fill?: string;
}

export interface DrawnLabel extends LabelPose {
  look?: PlainLook;
  key: LabelKey;
  text: string;
  color?: string;
  /** The text runs along this, centred `along` it. */
  baseline?: Path;
  /** It is bare text with a corner here, and reaches `toward` -1 or 1 on each axis. Its middle is then only a guess. */
  corner?: Point & { toward: Point };
}

export interface EdgeDrawing {
  strokes: DrawnStroke[];
  markers: DrawnMarker[];
  labels: DrawnLabel[];
  /** The width of all its strokes together. */
  breadth: number;
  faults: StrategyErrors;
}
