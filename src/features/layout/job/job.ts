import type { Box, Direction, Point, Side, Size } from '../../../extend.js';

// What goes to a worker and comes back: plain data, in diagram coordinates.

export interface LayoutSettings {
  algorithm: string;
  direction: Direction;
  spacing: number;
  layerSpacing: number;
  bias: number;
  columns?: number;
  order?: 'document' | 'linked' | 'degree';
  sweep?: number;
  radius?: number;
  align?: 'start' | 'center' | 'end';
  /** The nodes keep their order, and move as little as they must. */
  stable?: boolean;
}

/** A lane of a pool, with sizes in pixels across the pool; or a phase, with sizes along it. */
export interface JobLane {
  /** The least that it may be. */
  leastSize: number;
  /** The room between its two borders and what is in it. */
  padding: number;
  /** The room before it that belongs to no lane, as between two pools. */
  gap: number;
  /** It is collapsed, and keeps its least size. */
  isFixed?: boolean;
  /** It is the first lane of a further pool, which stands apart from the one before. */
  startsPool?: boolean;
}

/** What a node whose children are in the job needs round them. */
export interface JobContainer {
  /** The room at its left, right and bottom. */
  side: number;
  top: number;
  leastWidth: number;
  /** Its box may only grow. */
  hasFixedSize: boolean;
  /** How far its title reaches from its left border. No edge may cross that part of its `top`. */
  titleWidth?: number;
  /** The way that its children flow, if that is not as around it. */
  direction?: Direction;
  /** For a pool: its innermost lanes as they are stacked, and the room before and after the nodes along them, from the left or the top. They stand in for `side` and `top`. No edge may leave it. */
  pool?: { lanes: JobLane[]; phases?: JobLane[]; before: number; after: number };
}

export interface JobNode extends Box {
  id: string;
  /** The index of the node that it is in. That comes before it. */
  parentIndex?: number;
  /** A `pinned` node stays, and others gather round it. An `obstacle` stays, and is only in the way. */
  role: 'free' | 'pinned' | 'obstacle';
  /** A subgraph's socket, which goes before all other nodes or after them. */
  socket?: 'in' | 'out';
  /** The room that it takes outside its box: for its loops, a label beside it, and nodes that hang on it. */
  margin?: Record<Side, number>;
  /** Siblings with the same name here are put in one layer. */
  rank?: string;
  /** In a pool, the index of its lane. */
  lane?: number;
  /** In a pool, the index of its phase. It comes after all nodes of earlier phases. */
  phase?: number;
  /** It has no place yet that a `stable` layout should keep. */
  isNew?: boolean;
  container?: JobContainer;
}

/** A port, from its node's top left. */
export interface JobPort extends Point {
  name: string;
  side: Side;
  /** The same port on the opposite side, as a table's row has. The algorithm may take either: the one that faces the other end. */
  twin?: JobPort;
  /** It is on a node that is fitted round its children: that one's size now, and what share of any growth the port moves by. */
  follows?: Size & { share: Point };
}

/** What an end with no port says of its edge, by a marker that is more than an arrow or by a label. */
export interface EndMark {
  /** Ends with the same may share a place. */
  look: string;
  /** The room that it would like along the side of its node, in pixels. */
  breadth: number;
}

export interface JobEdge {
  id: string;
  /** Indexes of nodes. */
  source: number;
  target: number;
  sourcePort?: JobPort;
  targetPort?: JobPort;
  /** The room for its labels and its type's own content, in the middle of its line. */
  label?: Size;
  /** How far its line must run straight from each end, for a marker or a label there. */
  sourceRoom?: number;
  targetRoom?: number;
  sourceMark?: EndMark;
  targetMark?: EndMark;
  /** Its target is to come first, as the class that another inherits from does. */
  leadsBack?: boolean;
  /** For a `stable` layout: the points that its line passes now, from its source to its target. */
  course?: Point[];
  /** And the middle of its label, if a layout has put that on the line. */
  labelSpot?: Point;
  /** What its line can do with waypoints. */
  bending: 'corners' | 'curves' | 'none';
}

export interface Job {
  nodes: JobNode[];
  edges: JobEdge[];
  settings: LayoutSettings;
  /** The free nodes are only a part of the diagram, and stay about where they are. */
  isPartial: boolean;
}

/** The way that an algorithm has kept free for an edge. */
export interface Route {
  /** Its two ends and the corners between. Each piece is level or upright. */
  points: Point[];
  /** An end with no port is in the middle of its side, or beside it where that is taken. */
  sourceSide: Side;
  targetSide: Side;
  /** The middle of its label, which is on the line. */
  label?: Point;
}

/** In the order of the job's nodes and edges. */
export interface Arrangement {
  boxes: Box[];
  routes?: (Route | undefined)[];
  /** For each pool, how large its lanes have become. */
  laneSizes?: (number[] | undefined)[];
  phaseSizes?: (number[] | undefined)[];
  /** Edges run with the direction, from one side to the opposite. */
  isDirected: boolean;
}

/** What a worker says. It begins with a progress of zero, as soon as it has loaded. */
export type WorkerMessage = { progress: number } | { arrangement: Arrangement } | { failure: string; code: string };

/** Tells how much is done, from 0 to 1. Awaiting it lets the page breathe, and throws if the run is called off. */
export type Progress = (done: number) => Promise<void> | void;

/** Some algorithms with their library. */
export interface Engine {
  runJob(job: Job, progress: Progress): Promise<Arrangement>;
}
