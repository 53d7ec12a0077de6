import type { Point } from '../../../../extend.js';
import { heightOf, type End, type Layer, type Level, type Vertex } from '../graph/graph.js';
import { assignTracks, type Way } from '../tracks/assign.js';
import { insetsOf } from './breadth.js';
import { EDGE_SPACING, STUB } from './ends.js';

// Sets layers out along the flow, with room between them for the upright pieces of edges.

/** The room between two layers, with the hops that cross it. */
interface Gap {
  hops: End[];
  ways: (Way | undefined)[];
  tracks: number;
  /** What must be free of tracks on each side. */
  before: number;
  after: number;
  width: number;
}

/** Where a vertex's left was, if it is a node of the picture that people know. */
type LeftOf = (vertex: Vertex) => number | undefined;

const widthOf = ({ width, margin }: Vertex): number => margin.left + width + margin.right;
const mostOf = <Item>(items: readonly Item[], valueOf: (item: Item) => number): number =>
  items.reduce((most, item) => Math.max(most, valueOf(item)), 0);

function gapAfter(level: Level, at: number): Gap {
  const { layers, settings } = level;
  const left = layers[at]!;
  const right = layers[at + 1]!;
  // Sorted, so that the same heights give the same tracks.
  const hops = left.right
    .flatMap((vertex) => vertex.right)
    .sort((a, b) => heightOf(a) - heightOf(b) || heightOf(a.other) - heightOf(b.other));
  const { count: tracks, ways } = assignTracks(
    hops.map((end) => ({ from: heightOf(end), to: heightOf(end.other), start: end.trunk, end: end.other.trunk })),
    EDGE_SPACING,
  );
  const roomOf = ({ round, room, vertex, gate }: End): number =>
    vertex.kind === 'node' && !gate ? Math.max(round ? 0 : room, STUB) : vertex.kind === 'label' ? STUB : EDGE_SPACING;
  let before = mostOf(hops, roomOf);
  let after = mostOf(hops, ({ other }) => roomOf(other));
  let least = left.holdsNodes && right.holdsNodes ? settings.layerSpacing : settings.layerSpacing / 2;

  const border = at === 0 ? 'left' : at === layers.length - 2 ? 'right' : undefined;
  if (border) {
    least = insetsOf(level)[border];
    // Tracks keep below a title.
    const inside = level.axes.sideToDiagram(border) === 'top' ? Math.max(least, EDGE_SPACING) : EDGE_SPACING;
    [before, after] = border === 'left' ? [inside, after] : [before, inside];
  }
  const straight = border ? (border === 'left' ? after : before) : before + after;
  const needed = tracks ? before + after + (tracks - 1) * EDGE_SPACING : straight;
  return { hops, ways, tracks, before, after, width: Math.max(least, needed) };
}

/** Sets the corners of a gap's hops, with its tracks in the middle of the room from `start` to `finish`. */
function setCorners({ hops, ways, tracks, before, after }: Gap, start: number, finish: number): void {
  const half = ((tracks - 1) * EDGE_SPACING) / 2;
  const middle = Math.min(Math.max((start + finish) / 2, start + before + half), finish - after - half);
  const upright = (track: number, from: number, to: number): Point[] => {
    const x = middle - half + track * EDGE_SPACING;
    return [
      { x, y: from },
      { x, y: to },
    ];
  };
  hops.forEach((end, index) => {
    const { track, jog } = ways[index] ?? {};
    if (track === undefined) return;
    const from = heightOf(end);
    const to = heightOf(end.other);
    end.corners = jog ? [...upright(track, from, jog.at), ...upright(jog.track, jog.at, to)] : upright(track, from, to);
  });
}

/** Puts a layer's vertices on one middle line, from `start` on. Gives where the layer ends. */
function fillLayer({ left: vertices }: Layer, start: number): number {
  const plain = vertices.filter(({ inner, kind }) => !inner && kind !== 'line');
  const before = mostOf(plain, ({ width, margin }) => margin.left + width / 2);
  const after = mostOf(plain, ({ width, margin }) => margin.right + width / 2);
  const width = Math.max(before + after, mostOf(vertices, widthOf));
  // Beside a long group, the others go to the end that has more of their edges. Those of one `rank` stay in line.
  const isHeld = vertices.some(({ block }) => block?.rank !== undefined);
  const slideOf = (some: readonly Vertex[]): number =>
    isHeld ? 0.5 : (Math.sign(some.reduce((sum, { left, right }) => sum + right.length - left.length, 0)) + 1) / 2;
  const middle = start + before + (width - before - after) * slideOf(plain);
  for (const vertex of vertices) {
    vertex.x = vertex.inner
      ? start + vertex.margin.left + (width - widthOf(vertex)) * slideOf([vertex])
      : middle - vertex.width / 2;
  }
  return start + width;
}

/** A layer with a group is longer than most of its vertices. Those that are known keep their places within it. */
function keepWithinLayer({ left: vertices }: Layer, start: number, finish: number, leftOf: LeftOf): void {
  if (!vertices.some(({ inner }) => inner)) return;
  const known = vertices.filter((vertex) => leftOf(vertex) !== undefined);
  const first = known.reduce((least, vertex) => Math.min(least, leftOf(vertex)! - vertex.margin.left), Infinity);
  for (const vertex of known)
    vertex.x = Math.min(start + leftOf(vertex)! - first, finish - vertex.width - vertex.margin.right);
}

/**
 * How far each layer moves on from where it is packed, to be where most of its vertices were. A layer that lacks room
 * pushes on those after it, unless fewer nodes move if those before it go back.
 */
function shiftsToKeep(layers: readonly Layer[], leftOf: LeftOf): number[] {
  // Shifts may only grow along the flow. Runs of layers that would break that move as one, by their median wish.
  const runs: { wishes: number[]; shift: number; size: number }[] = [];
  for (const { left } of layers) {
    const run = {
      wishes: left.flatMap((vertex) => (leftOf(vertex) ?? NaN) - vertex.x).filter(Number.isFinite),
      shift: 0,
      size: 1,
    };
    for (;;) {
      run.shift = run.wishes.sort((a, b) => a - b)[run.wishes.length >> 1] ?? -Infinity;
      const last = runs.at(-1);
      if (!last || (last.wishes.length && last.shift <= run.shift + 0.01)) break;
      runs.pop();
      run.wishes = last.wishes.concat(run.wishes);
      run.size += last.size;
    }
    runs.push(run);
  }
  return runs.flatMap(({ wishes, shift, size }) => Array<number>(size).fill(wishes.length ? shift : 0));
}

/** Sets the `x` of a level's vertices, the corners of its hops, and the `x` and `width` of its box. */
export function placeColumns(level: Level, leftOf?: LeftOf): void {
  const { layers, box, group, axes } = level;
  const gaps = layers.slice(1).map((_, at) => gapAfter(level, at));
  const finishes = [0];
  gaps.forEach((gap, at) => finishes.push(fillLayer(layers[at + 1]!, finishes[at]! + gap.width)));
  if (leftOf)
    gaps.forEach((gap, at) => keepWithinLayer(layers[at + 1]!, finishes[at]! + gap.width, finishes[at + 1]!, leftOf));
  const shifts = leftOf ? shiftsToKeep(layers, leftOf) : layers.map(() => 0);
  layers.forEach(({ left }, at) => left.forEach((vertex) => (vertex.x += shifts[at]!)));
  gaps.forEach((gap, at) => setCorners(gap, finishes[at]! + shifts[at]!, finishes[at]! + gap.width + shifts[at + 1]!));
  box.x = shifts[0]!;
  box.width = finishes.at(-1)! + shifts.at(-1)! - box.x;

  const isLevel = axes.direction === 'right' || axes.direction === 'left';
  const spare = group && isLevel ? Math.max(group.container!.leastWidth - box.width, 0) : 0;
  box.x -= spare / 2;
  box.width += spare;
  for (const gate of layers[0]!.left) gate.x = box.x;
  for (const gate of layers.at(-1)!.left) gate.x = box.x + box.width;
}
