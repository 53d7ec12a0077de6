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
}

export interface JobNode extends Box {
  id: string;
  /** The index of the node that it is in. That comes before it. */
  parentIndex?: number;
  /** A `pinned` node stays, and others gather round it. An `obstacle` stays, and is only in the way. */
  role: 'free' | 'pinned' | 'obstacle';
  /** A subgraph's socket, which goes before all other nodes or after them. */
  socket?: 'in' | 'out';
  /** For a node whose children are in the job: the room round them, the width of its title, and whether its box may only grow. */
  container?: { side: number; top: number; leastWidth: number; hasFixedSize: boolean };
}

/** A port, from its node's top left. */
export interface JobPort extends Point {
  name: string;
  side: Side;
}

export interface JobEdge {
  id: string;
  /** Indexes of nodes. */
  source: number;
  target: number;
  sourcePort?: JobPort;
  targetPort?: JobPort;
  label?: Size;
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

/** In the order of the job's nodes and edges. */
export interface Arrangement {
  boxes: Box[];
  waypoints: (Point[] | undefined)[];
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
