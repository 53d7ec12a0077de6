import { compareEnds, FACES, type End, type Face, type Level, type Vertex } from '../graph/graph.js';
import type { Sweeper } from '../ordering/sweep.js';
import { compact, type Constraints } from './compact.js';
import type { Separation } from './separations.js';

// The method of Brandes and Köpf. Vertices are joined into straight rows in four ways, and each gets a middle place.

/** The claim of a hop to be level: most for one between two nodes, less for a long edge, least for one that comes round. */
function claimOf({ round, vertex, other }: End): number {
  if (round) return 0;
  return vertex.kind === 'line' || other.vertex.kind !== 'line' ? 2 : 1;
}

/** For each vertex, the one or two median ends at a face, if their hops may be level. */
function mediansAt({ vertices }: Level, face: Face, mayBeLevel: (end: End) => boolean, sweeper: Sweeper): End[][] {
  return vertices.map((vertex) => {
    // A shared line goes straight on where an edge branches off.
    const onward = vertex.kind === 'line' && vertex[face].find(({ other }) => other.vertex.kind === 'line');
    const ends = (onward ? [onward] : vertex[face]).filter(mayBeLevel).sort((a, b) => compareEnds(a.other, b.other));
    return ends.slice((ends.length - 1) >> 1, (ends.length >> 1) + 1).filter((end) => !sweeper.crossesLine(end));
  });
}

/** The heights when each vertex is level with a median at `face`, and the rows are packed up (1) or down (-1). */
function packedHeights(
  { vertices, layers }: Level,
  separations: readonly Separation[],
  medians: readonly End[][],
  face: Face,
  sign: number,
): Float64Array {
  // A row is known by its first vertex, and `shifts` count from that one's top.
  const rows = new Int32Array(vertices.length);
  const shifts = new Float64Array(vertices.length);
  for (const layer of face === 'left' ? layers : layers.toReversed()) {
    let reached = -Infinity;
    for (const { index } of layer[face].sort((a, b) => (a.order - b.order) * sign)) {
      const ends = medians[index]!;
      const isFree = (end: End): boolean => end.other.vertex.order * sign > reached;
      const end = sign > 0 ? ends.find(isFree) : ends.findLast(isFree);
      rows[index] = index;
      if (!end) continue;
      const { vertex, offset } = end.other;
      reached = vertex.order * sign;
      rows[index] = rows[vertex.index]!;
      shifts[index] = shifts[vertex.index]! + offset - end.offset;
    }
  }

  const { length } = separations;
  const constraints: Constraints = {
    before: new Int32Array(length),
    after: new Int32Array(length),
    distances: new Float64Array(length),
  };
  separations.forEach(({ upper, lower, distance }, index) => {
    constraints.before[index] = rows[(sign > 0 ? upper : lower).index]!;
    constraints.after[index] = rows[(sign > 0 ? lower : upper).index]!;
    constraints.distances[index] = distance + shifts[upper.index]! - shifts[lower.index]!;
  });
  const places = compact(vertices.length, constraints);
  return shifts.map((shift, index) => places[rows[index]!]! * sign + shift);
}

function extentOf(vertices: readonly Vertex[], heights: Float64Array): [top: number, bottom: number] {
  let top = Infinity;
  let bottom = -Infinity;
  for (const { index, height } of vertices) {
    top = Math.min(top, heights[index]!);
    bottom = Math.max(bottom, heights[index]! + height);
  }
  return [top, bottom];
}

/** Sets the `y` of a level's vertices, so that many edges are level and a node is in the middle of its neighbours. */
export function align(level: Level, separations: readonly Separation[], sweeper: Sweeper): void {
  const { vertices } = level;
  const claimsAt = (face: Face): number[] =>
    vertices.map((vertex) => vertex[face].reduce((most, end) => Math.max(most, claimOf(end)), 0));
  const claims = { left: claimsAt('left'), right: claimsAt('right') };
  const givesWay = (end: End): boolean => claimOf(end) < claims[end.face][end.vertex.index]!;
  const mayBeLevel = (end: End): boolean =>
    end.vertex.lane === end.other.vertex.lane && !givesWay(end) && !givesWay(end.other);

  const results = FACES.flatMap((face) => {
    const medians = mediansAt(level, face, mayBeLevel, sweeper);
    return [1, -1].map((sign) => {
      const heights = packedHeights(level, separations, medians, face, sign);
      const [top, bottom] = extentOf(vertices, heights);
      return { heights, sign, top, bottom };
    });
  });
  const thinnest = results.reduce((a, b) => (b.bottom - b.top < a.bottom - a.top ? b : a));
  const shifts = results.map(({ sign, top, bottom }) => (sign > 0 ? thinnest.top - top : thinnest.bottom - bottom));
  for (const vertex of vertices) {
    let sum = 0;
    let least = Infinity;
    let most = -Infinity;
    for (let way = 0; way < results.length; way++) {
      const y = results[way]!.heights[vertex.index]! + shifts[way]!;
      sum += y;
      least = Math.min(least, y);
      most = Math.max(most, y);
    }
    vertex.y = (sum - least - most) / 2;
  }
}
