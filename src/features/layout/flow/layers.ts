import type { Size } from '../../../extend.js';
import type { Block } from '../job/blocks.js';
import {
  addVertex,
  resize,
  type Connection,
  type End,
  type Face,
  type Level,
  type Tip,
  type Vertex,
} from './graph/graph.js';
import { addHops, type Stretch } from './lines.js';
import { ranksIn } from './ranks.js';

/** The room for an edge that has no label but must be told from a parallel one, or must turn round. */
const NO_LABEL: Size = { width: 0, height: 0 };
const PARALLEL: Size = { width: 24, height: 4 };

/** For each connection that needs room of its own in its middle: how much, in flow coordinates. */
function middlesIn({ connections, axes }: Level, ranks: ReadonlyMap<Block, number>): Map<Connection, Size> {
  const middles = new Map<Connection, Size>();
  const byPorts = new Map<string, Connection>();
  for (const connection of connections) {
    const { source, target, link } = connection;
    if (typeof source === 'string' || typeof target === 'string') continue;
    if (link.label) middles.set(connection, axes.turnSize(link.label));
    else if (ranks.get(source.path[0]!) === ranks.get(target.path[0]!)) middles.set(connection, NO_LABEL);

    const key = `${portNameOf(source)}\n${portNameOf(target)}`;
    const twin = byPorts.get(key);
    byPorts.set(key, connection);
    if (twin) for (const each of [twin, connection]) if (!middles.has(each)) middles.set(each, PARALLEL);
  }
  return middles;
}

/** Makes a layer for each rank, with one for labels after those that need it. Gives each rank's layer. */
function addLayers(level: Level, ranks: ReadonlyMap<Block, number>, labelled: Iterable<Connection>): number[] {
  const hasLabelsAfter = new Set<number>();
  for (const { source, target } of labelled) {
    const from = ranks.get((source as Tip).path[0]!)!;
    const to = ranks.get((target as Tip).path[0]!)!;
    if (Math.abs(from - to) < 2) hasLabelsAfter.add(Math.min(from, to));
  }
  const add = (holdsNodes: boolean): number => level.layers.push({ left: [], right: [], holdsNodes }) - 1;
  const layerOfRank: number[] = [];
  add(false);
  for (let rank = 0, count = new Set(ranks.values()).size; rank < count; rank++) {
    layerOfRank.push(add(true));
    if (hasLabelsAfter.has(rank)) add(false);
  }
  add(false);
  return layerOfRank;
}

/** The layer for a label between two others: near the middle, and if possible one that is for labels. */
function layerForLabel({ layers }: Level, from: number, to: number): number {
  if (from === to) return from + 1;
  const low = Math.min(from, to);
  const high = Math.max(from, to);
  const middle = (low + high) >> 1;
  return [middle, middle + 1, middle - 1].find((at) => at > low && at < high && !layers[at]!.holdsNodes) ?? middle;
}

function portNameOf(tip: Tip | Face): string | undefined {
  return typeof tip === 'string' ? undefined : `${tip.path.at(-1)!.id}\n${tip.port?.name ?? tip.mark?.look ?? ''}`;
}

/** Sets where an end touches its node. */
function attach({ axes }: Level, end: End, { path, port: given, room, mark }: Tip, leadsOn: boolean): void {
  if (path.length > 1) return;
  const port = given?.twin && axes.sideToFlow(given.twin.side) === end.face ? given.twin : given;
  end.room = Math.max(end.room, room);
  end.mark = mark;
  end.choosesSide = !port && !leadsOn;
  if (!port) return;
  end.side = axes.sideToFlow(port.side);
  const { x, y } = axes.offsetToFlow(port, path[0]!);
  end.x = x;
  end.y = y;
  end.hasPort = true;
  if (port.follows) end.movingPort = port;
}

/** Puts a level's blocks in layers, and cuts its connections into hops from each layer to the next. */
export function buildLayers(level: Level): void {
  const { blocks, connections, axes, layers } = level;
  const ranks = ranksIn(level);
  const middles = middlesIn(level, ranks);
  const layerOfRank = addLayers(level, ranks, middles.keys());

  const nodes = new Map<Block, Vertex>();
  for (const block of blocks) {
    const layer = layerOfRank[ranks.get(block)!]!;
    const vertex = addVertex(level, 'node', layer, layer, block.lane ?? 0);
    vertex.block = block;
    resize(vertex, axes.turnSize(block));
    if (block.margin) vertex.margin = axes.sidesToFlow(block.margin);
    nodes.set(block, vertex);
  }
  const vertexAt = (tip: Tip | Face): Vertex => {
    if (typeof tip !== 'string') return nodes.get(tip.path[0]!)!;
    const border = tip === 'left' ? 0 : layers.length - 1;
    return addVertex(level, 'gate', border, border, 0);
  };

  const pairs = connections.map(({ source, target }) => ({ from: vertexAt(source), to: vertexAt(target) }));
  const outgoing = new Int32Array(level.vertices.length);
  const incoming = new Int32Array(level.vertices.length);
  for (const { from, to } of pairs) {
    outgoing[from.index]!++;
    incoming[to.index]!++;
  }

  const stretches = connections.map((connection, index): Stretch[] => {
    const { from, to } = pairs[index]!;
    const leaving = portNameOf(connection.source);
    const arriving = portNameOf(connection.target);
    // An edge changes its lane where it forks from others, or else as late as it can.
    const { lane } = outgoing[from.index]! > incoming[to.index]! ? to : from;
    // Where nothing else decides, an edge is where the node that it leads to is in the document.
    const order = (to.kind === 'node' ? to : from).index;
    if (from.kind === 'gate') from.order = order;
    if (to.kind === 'gate') to.order = order;
    const size = middles.get(connection);
    if (!size) return [{ from, to, lane, order, ports: [leaving, arriving], ends: [] }];
    const layer = layerForLabel(level, from.first, to.first);
    const middle = (connection.middle = addVertex(level, 'label', layer, layer, lane));
    middle.order = order;
    resize(middle, size);
    return [
      { from, to: middle, lane, order, ports: [leaving, undefined], ends: [] },
      { from: middle, to, lane, order, ports: [undefined, arriving], ends: [] },
    ];
  });
  addHops(level, stretches.flat());

  connections.forEach((connection, index) => {
    const { source, target } = connection;
    const { from, to } = pairs[index]!;
    const [first, second] = stretches[index]!;
    const ends = (connection.ends = second ? first!.ends.concat(second.ends) : first!.ends);
    ends[0]!.isSource = true;
    if (typeof source !== 'string') attach(level, ends[0]!, source, from.first < to.first);
    if (typeof target !== 'string') attach(level, ends.at(-1)!, target, from.first < to.first);
  });
}
