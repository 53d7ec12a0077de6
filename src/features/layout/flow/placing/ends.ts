import { middleOfSide } from '../../../../extend.js';
import { portAt } from '../../job/blocks.js';
import { FACES, isFace, resize, type End, type Level, type Vertex } from '../graph/graph.js';
import { spreadMarkedEnds } from './marked-ends.js';

/** The room between two edges that run side by side. */
export const EDGE_SPACING = 12;
/** How far an edge runs out of a node before its first corner, at the least. */
export const STUB = 20;

const goesRound = (vertex: Vertex): boolean =>
  vertex.left.some(({ round }) => round) || vertex.right.some(({ round }) => round);

/** Sets where an end with no port touches its vertex, now that all sizes are known. */
function locate(end: End, { axes }: Level): void {
  const { vertex, gate } = end;
  if (end.movingPort) {
    const size = axes.turnSize(vertex);
    Object.assign(end, axes.offsetToFlow(portAt(end.movingPort, size), size));
  }
  if (end.hasPort) return;
  let point = middleOfSide({ x: 0, y: 0, width: vertex.width, height: vertex.height }, end.side);
  if (gate) {
    const inner = vertex.inner!;
    const box = inner.axes.boxToDiagram(inner.box);
    const { x, y } = inner.axes.pointToDiagram(gate);
    point = axes.offsetToFlow({ x: x - box.x, y: y - box.y }, box);
  }
  end.x = point.x;
  end.y = point.y + end.shift;
}

/**
 * Moves ends with no port along their side, off the ends that they must not seem to belong to: those of edges that go
 * the other way, and those that lead into a group.
 */
function separateEnds(vertex: Vertex): void {
  const ends = [...vertex.left, ...vertex.right];
  const isFree = ({ hasPort, gate, shift }: End): boolean => !hasPort && !gate && !shift;
  for (const side of new Set(ends.map(({ side }) => side))) {
    const [along, length] = isFace(side) ? (['y', vertex.height] as const) : (['x', vertex.width] as const);
    const onSide = ends.filter((end) => end.side === side);
    for (const isSource of [true, false]) {
      const moving = onSide.filter((end) => isFree(end) && end.isSource === isSource);
      const taken = onSide.filter((end) => end.gate ?? end.isSource !== isSource).map((end) => end[along]);
      if (!moving.length || !taken.length) continue;
      // On the top and the bottom, an edge moves towards the face that it goes to.
      const sign = along === 'x' && moving[0]!.face === 'left' ? -1 : 1;
      let place = length / 2;
      for (const other of taken.sort((a, b) => (a - b) * sign))
        if (Math.abs(other - place) < EDGE_SPACING) place = other + EDGE_SPACING * sign;
      for (const end of moving) end[along] = Math.min(Math.max(place, 0), length);
    }
  }
}

/** How far an end is from its face, along the way round its vertex. */
function wayRound({ vertex, face, side, round, x, y }: End): number {
  if (side === round) return face === 'left' ? x : vertex.width - x;
  return vertex.width + 1 + (round === 'top' ? y : vertex.height - y);
}

/** Gives the edges that pass a vertex's top or its bottom each a height there, the shortest innermost, and makes room. */
function leadRound(vertex: Vertex, round: 'top' | 'bottom', own: Vertex['margin']): void {
  const [toLeft, toRight] = FACES.map((face) =>
    vertex[face].filter((end) => end.round === round).sort((a, b) => wayRound(a) - wayRound(b)),
  ) as [End[], End[]];
  const all = [...toLeft, ...toRight];
  if (!all.length) return;
  const overlap =
    toLeft.length && toRight.length && wayRound(toLeft.at(-1)!) + wayRound(toRight.at(-1)!) >= vertex.width;
  const nearest = own[round] + all.reduce((most, { room }) => Math.max(most, room), STUB) - EDGE_SPACING;
  let distance = nearest;
  for (const ends of [toLeft, toRight]) {
    if (!overlap) distance = nearest;
    ends.forEach((end, index) => {
      const isNewPort = !index || wayRound(end) !== wayRound(ends[index - 1]!);
      if (isNewPort) distance += EDGE_SPACING;
      end.offset = round === 'top' ? -distance : vertex.height + distance;
      vertex.margin[round] = Math.max(vertex.margin[round], distance);
      if (end.side === round) return;
      const free = vertex.margin[end.side] + (isNewPort ? EDGE_SPACING : 0);
      vertex.margin[end.side] = end.stub = Math.max(free, own[end.side] + Math.max(STUB, end.room));
    });
  }
}

/** An edge within a layer turns round in a label, and its two hops meet that at the top and the bottom. */
function openTurn(vertex: Vertex): void {
  const [upper, lower] = vertex.left.toSorted((a, b) => a.other.vertex.order - b.other.vertex.order);
  vertex.height += EDGE_SPACING * 2;
  upper!.offset = 0;
  lower!.offset = vertex.height;
}

/** Gives groups their sizes, and every end the height at which it leaves its layer. */
export function placeEnds(level: Level): void {
  for (const vertex of level.vertices) {
    const { inner } = vertex;
    if (inner) resize(vertex, level.axes.turnSize(inner.axes.turnSize(inner.box)));
  }
  const ends = level.connections.flatMap(({ ends }) => ends);
  for (const end of ends) locate(end, level);
  for (const vertex of level.vertices) if (vertex.inner || goesRound(vertex)) separateEnds(vertex);
  for (const vertex of level.vertices) if (vertex.kind === 'node') spreadMarkedEnds(vertex);
  for (const end of ends) end.offset = end.y;
  let trunks = 0;
  for (const vertex of level.vertices) {
    if (vertex.kind === 'label' && vertex.left.length === 2) openTurn(vertex);
    if (goesRound(vertex)) {
      const own = { ...vertex.margin };
      leadRound(vertex, 'top', own);
      leadRound(vertex, 'bottom', own);
    }
    for (const face of FACES) {
      const ends = vertex[face];
      if (ends.length > 1) ends.sort((a, b) => a.offset - b.offset);
      ends.forEach((end, index) => (end.trunk = end.offset === ends[index - 1]?.offset ? trunks : ++trunks));
    }
  }
}
