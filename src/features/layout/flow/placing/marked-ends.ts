import { FACES, type End, type Face, type Vertex } from '../graph/graph.js';

/** How near to a corner of its node an end may lie, and the least between two ends. In pixels. */
const CORNER_ROOM = 14;
const LEAST_GAP = 14;
/** The room of an end that has no mark. */
const PLAIN = 16;

/** The part of a face that its ends may have. A self loop leads round one corner, from the middle of each side. */
function stretchOf({ height, margin }: Vertex, face: Face): [from: number, to: number] {
  const hasLoop = margin[face] > 0 && margin.top > 0 !== margin.bottom > 0;
  if (!hasLoop) return [CORNER_ROOM, height - CORNER_ROOM];
  return margin.top ? [height / 2 + PLAIN * 2, height - CORNER_ROOM] : [CORNER_ROOM, height / 2 - PLAIN * 2];
}

/** The ends that share a place, from the top. */
function bundlesOf(ends: readonly End[]): End[][] {
  const bundles: End[][] = [];
  for (const end of ends.toSorted((a, b) => a.other.vertex.order - b.other.vertex.order)) {
    const last = bundles.at(-1);
    if (last && last[0]!.mark?.look === end.mark?.look && last[0]!.isSource === end.isSource) last.push(end);
    else bundles.push([end]);
  }
  return bundles;
}

/**
 * Gives places of their own to the ends of a face that say something, by a crow's foot, a diamond or a label, so that
 * one can tell whose each is. Where they do not fit, all stay in the middle, and the scene parts them as it can.
 */
export function spreadMarkedEnds(vertex: Vertex): void {
  for (const face of FACES) {
    const ends = vertex[face].filter(({ side }) => side === face);
    if (!ends.some(({ mark }) => mark) || ends.some(({ hasPort, gate }) => hasPort || gate)) continue;
    const bundles = bundlesOf(ends);
    const rooms = bundles.map(([end]) => end!.mark?.breadth ?? PLAIN);
    const gaps = rooms.slice(1).map((room, index) => (room + rooms[index]!) / 2);
    const wanted = gaps.reduce((sum, gap) => sum + gap, 0);
    const [from, to] = stretchOf(vertex, face);
    if (gaps.length * LEAST_GAP > to - from) continue;
    // Each gap keeps the least, and they share what is left.
    const least = gaps.length * LEAST_GAP;
    const span = Math.min(wanted, to - from);
    const scale = wanted > least ? (span - least) / (wanted - least) : 0;
    let y = Math.min(Math.max((vertex.height - span) / 2, from), to - span);
    bundles.forEach((bundle, index) => {
      for (const end of bundle) end.y = Math.round(y - vertex.height / 2) + vertex.height / 2;
      y += LEAST_GAP + ((gaps[index] ?? 0) - LEAST_GAP) * scale;
    });
  }
}
