import { FACES, heightOf, type End, type Level, type Vertex } from '../graph/graph.js';
import { EDGE_SPACING } from './ends.js';
import { distanceFor, type Neighbors } from './separations.js';

/** Whether an end's edge branches off a shared line that goes straight on as `line`. */
function branchesOff({ face, other }: End, line: Vertex | undefined): boolean {
  return (
    line?.kind === 'line' &&
    other.vertex.kind === 'line' &&
    line[face].some((end) => end.other.vertex === other.vertex && Math.abs(line.y - other.vertex.y) < 0.01)
  );
}

/** Has the edges that pass one side of a vertex run out to the heights that they go on at, as far as `room` allows, or up to the `neighbor` if that is their own line. */
function extendAt(vertex: Vertex, round: 'top' | 'bottom', room: number, neighbor: Vertex | undefined): void {
  const [sign, border] = round === 'top' ? [-1, 0] : [1, vertex.height];
  const reachOf = (offset: number): number => (offset - border) * sign;
  const all = FACES.flatMap((face) => vertex[face].filter((end) => end.round === round));
  const trunks = new Map<number, End[]>();
  for (const end of all.sort((a, b) => reachOf(b.offset) - reachOf(a.offset)))
    if (!trunks.get(end.trunk)?.push(end)) trunks.set(end.trunk, [end]);

  const farthest = vertex.margin[round] + room;
  const limits = { left: farthest, right: farthest };
  for (const ends of trunks.values()) {
    const { face, offset, x, side } = ends[0]!;
    const inLane = ends.filter(({ other }) => other.vertex.lane === vertex.lane);
    const wanted = inLane.reduce((least, { other }) => Math.min(least, reachOf(heightOf(other) - vertex.y)), Infinity);
    const fits =
      wanted <= limits[face] + 0.01 || (limits[face] === farthest && ends.every((end) => branchesOff(end, neighbor)));
    const reach = inLane.length && wanted > reachOf(offset) && fits ? wanted : reachOf(offset);
    for (const end of ends) end.offset = border + reach * sign;
    vertex.margin[round] = Math.max(vertex.margin[round], reach);
    limits[face] = Math.min(reach, farthest) - EDGE_SPACING;
    // It may pass over the ends that go to the other face.
    if (side !== round || all.some((end) => end.face !== face && end.x < x === (face === 'left') && end.x !== x))
      limits.left = limits.right = Math.min(limits.left, limits.right);
  }
}

/** Saves an edge that comes round a node two corners, where there is room beside the node. */
export function extendRoundEnds(level: Level, neighbors: readonly Neighbors[]): void {
  const beside = new Map<Vertex, Neighbors[]>();
  for (const { ends } of level.connections)
    for (const { round, vertex } of [ends[0]!, ends.at(-1)!]) if (round) beside.set(vertex, []);
  for (const pair of beside.size ? neighbors : []) {
    beside.get(pair.upper)?.push(pair);
    beside.get(pair.lower)?.push(pair);
  }
  for (const [vertex, pairs] of beside) {
    for (const round of ['top', 'bottom'] as const) {
      const pair = pairs.find(({ upper }) => (upper === vertex) === (round === 'bottom'));
      const room = pair ? pair.lower.y - pair.upper.y - distanceFor(level, pair) : Infinity;
      extendAt(vertex, round, room, round === 'top' ? pair?.upper : pair?.lower);
    }
  }
}
