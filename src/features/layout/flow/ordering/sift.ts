import { compareEnds, inOrder, type Face, type Level, type Vertex } from '../graph/graph.js';

// Sifting tries one vertex at every place in the order, and a line in all of its layers at once (Bachmaier and others).

/** How many more crossings there are at one face if `upper` goes below `lower`, which is next to it. */
function costAt(upper: Vertex, lower: Vertex, face: Face): number {
  // Of two vertices that begin in different layers, one is a line that passes the other's hops.
  const lead = face === 'left' ? lower.first - upper.first : upper.last - lower.last;
  let cost = 0;
  if (lead > 0) for (const { other } of lower[face]) cost += Math.sign(other.vertex.order - upper.order);
  else if (lead < 0) for (const { other } of upper[face]) cost += Math.sign(lower.order - other.vertex.order);
  else for (const a of upper[face]) for (const b of lower[face]) cost += Math.sign(compareEnds(b.other, a.other));
  return cost;
}

/** Moves a vertex to the nearest place with the fewest crossings. Gives how many that saves. */
function siftOne(sequence: Vertex[], vertex: Vertex): number {
  const { order: start, first, last, band } = vertex;
  let best = start;
  let least = 0;
  for (const step of [1, -1]) {
    let cost = 0;
    for (let place = start + step; place >= 0 && place < sequence.length; place += step) {
      const other = sequence[place]!;
      if (other.last < first || other.first > last) continue;
      if (other.band !== band) break;
      // The vertex that is passed is compared with nothing else, so its place will do for this one's.
      vertex.order = place;
      const [upper, lower] = step > 0 ? [vertex, other] : [other, vertex];
      cost += costAt(upper, lower, 'left') + costAt(upper, lower, 'right');
      if (cost < least) [best, least] = [place, cost];
    }
  }
  const step = Math.sign(best - start);
  for (let place = start; place !== best; place += step) (sequence[place] = sequence[place + step]!).order = place;
  (sequence[best] = vertex).order = best;
  return -least;
}

/** Sifts some of a level's vertices, for some rounds or until that gains nothing. Gives how many crossings it saved. */
export function sift(level: Level, vertices: readonly Vertex[], rounds: number): number {
  const sequence = rounds ? inOrder(level.vertices) : [];
  let saved = 0;
  for (let round = 0, before = -1; round < rounds && saved > before; round++) {
    before = saved;
    for (const vertex of vertices) saved += siftOne(sequence, vertex);
  }
  return saved;
}
