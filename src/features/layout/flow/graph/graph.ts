import type { Box, Point, Side, Size } from '../../../../extend.js';
import type { Block, Link } from '../../job/blocks.js';
import type { EndMark, JobPort, LayoutSettings, Route } from '../../job/job.js';
import type { Axes } from './axes.js';

// The layered graph that all steps work on. Lengths are pixels in flow coordinates, unless it says otherwise.

/** The two sides of a vertex that look at another layer. */
export type Face = 'left' | 'right';
export const FACES: readonly Face[] = ['left', 'right'];
export const isFace = (side: Side): side is Face => side === 'left' || side === 'right';

/** The children of one group, or the top of the diagram. Each level is laid out on its own. */
export interface Level {
  group: Block | undefined;
  blocks: Block[];
  axes: Axes;
  settings: LayoutSettings;
  connections: Connection[];
  /** Those of the blocks come first, in the same order. */
  vertices: Vertex[];
  /** The first and the last are the level's borders, and hold only gates. */
  layers: Layer[];
  /** The room that the level takes. */
  box: Box;
  /** The vertex that stands for it in the level around it. */
  outer: Vertex | undefined;
}

export interface Layer {
  /** The vertices whose left face is in this layer, and those whose right face is. They differ only by lines. */
  left: Vertex[];
  right: Vertex[];
  holdsNodes: boolean;
}

/** Where an edge ends: on `path[0]`, or deeper, on the last of the blocks. */
export interface Tip {
  path: Block[];
  port: JobPort | undefined;
  room: number;
  mark: EndMark | undefined;
}

/** The part of an edge that is in one level. An end that is a face is a gate in that border. */
export interface Connection {
  link: Link;
  source: Tip | Face;
  target: Tip | Face;
  /** The ends of its hops, in pairs, from the source to the target. */
  ends: End[];
  /** Where its label goes. */
  middle: Vertex | undefined;
  /** It goes straight across to a neighbour in its layer, and has only its two outer ends. */
  isDirect: boolean;
  /** In diagram coordinates, with the parts that are in deeper levels. */
  route: Route | undefined;
}

/**
 * Anything that takes room in a layer:
 * - a `node` stands for a block;
 * - a `line` is an edge that passes through any number of layers, and is straight all the way;
 * - a `label` is an edge's label, or the place where an edge within one layer turns round;
 * - a `gate` is where an edge crosses the level's border.
 */
export class Vertex implements Box {
  x = 0;
  y = 0;
  width = 0;
  height = 0;
  /** What it needs outside its box. */
  margin: Record<Side, number> = { left: 0, right: 0, top: 0, bottom: 0 };
  /** The ends of the hops at each face. */
  left: End[] = [];
  right: End[] = [];
  /** Of any two vertices that share a layer, the one with the lower number is above. It is one order for all layers. */
  order: number;
  /** The vertices of a layer are sorted by this before anything else. */
  band: number;
  block: Block | undefined = undefined;
  inner: Level | undefined = undefined;

  constructor(
    readonly kind: 'node' | 'line' | 'label' | 'gate',
    readonly index: number,
    /** The layers that it is in. */
    readonly first: number,
    readonly last: number,
    readonly lane: number,
  ) {
    this.order = index;
    this.band = lane;
  }
}

/** One end of a hop, which is the piece of an edge between two neighbouring layers. */
export class End implements Point {
  other: End = this;
  /** Where the edge touches the vertex, from the vertex's top left. */
  x = 0;
  y = 0;
  /** The side that this is on. If that is not the face, the edge passes `round` the vertex's top or bottom. */
  side: Side;
  round: 'top' | 'bottom' | undefined = undefined;
  hasPort = false;
  /** Its port, if that moves with the size of its group. */
  movingPort: JobPort | undefined = undefined;
  /** With no port: how far from the middle of its side it is. */
  shift = 0;
  /** Whether it is its edge's source. */
  isSource = false;
  /** An end with no port on an edge that does not lead on. It takes the top or the bottom, once the order is known. */
  choosesSide = false;
  /** How far below the vertex's top the edge leaves the layer. */
  offset = 0;
  /** For an end on the side opposite its face: how far it first runs out. */
  stub = 0;
  /** How far the edge must run straight from here. */
  room = 0;
  mark: EndMark | undefined = undefined;
  /** Its place from the top among the ends of its face, between 0 and 1. Ends at one port have the same. */
  slot = 0.5;
  /** While crossings are counted: its place from the top among all ends of its layer's face, from 1. */
  place = 0;
  /** Ends with the same number are at one point, and their edges may share a line. */
  trunk = 0;
  /** For an end on a group: the gate that leads on into it, and the connection there. */
  gate: Vertex | undefined = undefined;
  inner: Connection | undefined = undefined;
  /** At the right face: the hop's corners, from left to right. */
  corners: Point[] | undefined = undefined;

  constructor(
    readonly vertex: Vertex,
    readonly face: Face,
  ) {
    this.side = face;
  }
}

export function addVertex(level: Level, kind: Vertex['kind'], first: number, last: number, lane: number): Vertex {
  const vertex = new Vertex(kind, level.vertices.length, first, last, lane);
  level.vertices.push(vertex);
  level.layers[first]!.left.push(vertex);
  level.layers[last]!.right.push(vertex);
  return vertex;
}

export function resize(vertex: Vertex, { width, height }: Size): void {
  vertex.width = width;
  vertex.height = height;
}

/** Joins two vertices of neighbouring layers, and gives the hop's ends in the same order. */
export function addHop(from: Vertex, to: Vertex): [End, End] {
  const leadsOn = from.last < to.first;
  const start = new End(from, leadsOn ? 'right' : 'left');
  const finish = new End(to, leadsOn ? 'left' : 'right');
  start.other = finish;
  finish.other = start;
  from[start.face].push(start);
  to[finish.face].push(finish);
  return [start, finish];
}

/** The height at which an end's edge leaves its layer. */
export function heightOf({ vertex, offset }: End): number {
  return vertex.y + offset;
}

/** Negative if one end is above another in the same layer. */
export function compareEnds(a: End, b: End): number {
  return a.vertex.order - b.vertex.order || a.slot - b.slot;
}

export function inOrder(vertices: readonly Vertex[]): Vertex[] {
  return vertices.toSorted((a, b) => a.order - b.order);
}

/** Makes a list's order that of its vertices. */
export function setOrder(vertices: readonly Vertex[]): void {
  vertices.forEach((vertex, place) => (vertex.order = place));
}
