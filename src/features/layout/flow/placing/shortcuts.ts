import { FACES, type End, type Level } from '../graph/graph.js';
import { EDGE_SPACING } from './ends.js';
import type { Neighbors } from './separations.js';

// Some edges that do not lead on need not go round their nodes.

/** The least room between two nodes of a layer that an edge joins directly, and that round its label. */
const DIRECT = { least: 48, besideLabel: 20 };

/** How far from the middle of a side an edge is that leads straight back, and the least side that has room for it. */
const RETURN = { offset: 14, leastSide: 36 };

const isAloneOnSide = (end: End): boolean =>
  FACES.every((face) => end.vertex[face].every((each) => each === end || each.round !== end.round));

/** Lets an edge between two neighbours of one layer go straight across. It then needs no hops. */
export function joinNeighbors({ connections }: Level, neighbors: readonly Neighbors[]): void {
  const inOneLayer = connections.filter(({ ends }) => ends[0]!.vertex.first === ends.at(-1)!.vertex.first);
  const below = new Map(inOneLayer.length ? neighbors.map(({ upper, lower }) => [upper, lower]) : []);
  for (const connection of inOneLayer) {
    const { ends, middle } = connection;
    const [source, target] = [ends[0]!, ends.at(-1)!];
    const [upper, lower] = source.vertex.order < target.vertex.order ? [source, target] : [target, source];
    if (upper.side !== 'bottom' || lower.side !== 'top' || below.get(upper.vertex) !== lower.vertex) continue;
    if (!isAloneOnSide(upper) || !isAloneOnSide(lower)) continue;
    const needed = Math.max(
      DIRECT.least,
      middle!.height + (DIRECT.besideLabel + Math.max(source.room, target.room)) * 2,
    );
    // The label is in the middle, so both nodes get as much room as either takes.
    const taken = Math.max(upper.vertex.margin.bottom, lower.vertex.margin.top);
    [upper.vertex.margin.bottom, lower.vertex.margin.top] = [taken + needed - EDGE_SPACING, taken];
    for (const end of ends) end.vertex[end.face].splice(end.vertex[end.face].indexOf(end), 1);
    middle!.width = middle!.height = 0;
    connection.ends = [source, target];
    connection.isDirect = true;
  }
}

/** Lets an edge that leads back by one rank run beside the edges that lead on, between the same two faces. */
export function returnStraight({ connections, layers }: Level): void {
  const hasRoom = ({ vertex, face, choosesSide }: End): boolean =>
    choosesSide && !vertex.inner && vertex.height >= RETURN.leastSide && !vertex[face].some(({ hasPort }) => hasPort);
  const returning = connections.flatMap(({ ends }) => {
    const [source, target] = [ends[0]!, ends.at(-1)!];
    const span = source.vertex.first - target.vertex.first;
    const isShort = span === 1 || (span === 2 && !layers[target.vertex.first + 1]!.holdsNodes);
    return isShort && source.round === target.round && hasRoom(source) && hasRoom(target) ? [source, target] : [];
  });
  for (const end of new Set(returning)) {
    end.shift = end.round === 'top' ? -RETURN.offset : RETURN.offset;
    end.side = end.face;
    end.round = undefined;
  }
}
