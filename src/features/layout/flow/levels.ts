import type { Block, BlockGraph, Link } from '../job/blocks.js';
import type { LayoutSettings } from '../job/job.js';
import { Axes } from './graph/axes.js';
import { isFace, type Connection, type End, type Face, type Level, type Tip } from './graph/graph.js';
import { buildLayers } from './layers.js';

function levelOf(group: Block | undefined, blocks: Block[], around: Axes, settings: LayoutSettings): Level {
  const direction = group?.container?.direction;
  return {
    group,
    blocks,
    axes: direction ? new Axes(direction) : around,
    settings,
    connections: [],
    vertices: [],
    layers: [],
    box: { x: 0, y: 0, width: 0, height: 0 },
    outer: undefined,
  };
}

function connect(level: Level, link: Link, source: Tip | Face, target: Tip | Face): Connection {
  const connection: Connection = {
    link,
    source,
    target,
    ends: [],
    middle: undefined,
    isDirect: false,
    route: undefined,
  };
  level.connections.push(connection);
  return connection;
}

/** The block with those that it is in below `top`, outermost first. */
function pathTo(block: Block, top: Block | undefined): Block[] {
  const path: Block[] = [];
  for (let each: Block | undefined = block; each && each !== top; each = each.parent) path.push(each);
  return path.reverse();
}

/** The border of a group by which an edge crosses: the one that looks at the rest of the edge, if either does. */
function borderFor(level: Level, end: End, isSource: boolean): Face {
  const side = end.vertex.inner!.axes.sideToFlow(level.axes.sideToDiagram(end.face));
  return isFace(side) ? side : isSource ? 'right' : 'left';
}

/** Has each edge that ends inside a group go on in that group's level. Edges of one port share the way there. */
function leadIntoGroups(level: Level): void {
  const shared = new Map<string, Connection>();
  for (const { link, source, target, ends } of level.connections) {
    for (const isSource of [true, false]) {
      const [tip, end] = isSource ? [source, ends[0]!] : [target, ends.at(-1)!];
      const { inner } = end.vertex;
      if (typeof tip === 'string' || tip.path.length < 2) continue;
      const border = borderFor(level, end, isSource);
      const rest: Tip = { ...tip, path: tip.path.slice(1) };
      const key = JSON.stringify([tip.path.at(-1)!.id, tip.port?.name, tip.mark?.look, isSource, border]);
      if (!shared.has(key))
        shared.set(key, isSource ? connect(inner!, link, rest, border) : connect(inner!, link, border, rest));
      end.inner = shared.get(key);
      const known = (isSource ? end.inner!.source : end.inner!.target) as Tip;
      known.room = Math.max(known.room, tip.room);
      end.side = level.axes.sideToFlow(inner!.axes.sideToDiagram(border));
      end.choosesSide = false;
    }
  }
}

/** Tells the ends on a level's group which of its gates they meet. */
function linkGates({ outer }: Level): void {
  for (const end of outer ? [...outer.left, ...outer.right] : [])
    end.gate = end.inner?.ends.at(typeof end.inner.source === 'string' ? 0 : -1)!.vertex;
}

/** The layered graph of each level. A level comes before those that are in it. */
export function buildLevels({ blocks, links }: BlockGraph, settings: LayoutSettings): Level[] {
  const top = blocks[0]!.parent;
  const levels = [levelOf(undefined, blocks, new Axes(top?.container?.direction ?? settings.direction), settings)];
  const levelIn = new Map<Block | undefined, Level>([[undefined, levels[0]!]]);
  for (const level of levels) {
    for (const block of level.blocks) {
      if (!block.isOpen) continue;
      levelIn.set(block, levelOf(block, block.children, level.axes, settings));
      levels.push(levelIn.get(block)!);
    }
  }

  for (const link of links) {
    const from = pathTo(link.source, top);
    const to = pathTo(link.target, top);
    const fork = from.findIndex((block, depth) => block !== to[depth]);
    connect(
      levelIn.get(from[fork - 1])!,
      link,
      { path: from.slice(fork), port: link.sourcePort, room: link.sourceRoom ?? 0, mark: link.sourceMark },
      { path: to.slice(fork), port: link.targetPort, room: link.targetRoom ?? 0, mark: link.targetMark },
    );
  }

  for (const level of levels) {
    buildLayers(level);
    level.blocks.forEach((block, index) => {
      const vertex = level.vertices[index]!;
      vertex.inner = levelIn.get(block);
      if (vertex.inner) vertex.inner.outer = vertex;
    });
    linkGates(level);
    leadIntoGroups(level);
  }
  return levels;
}
