import { segmentsOf, type Box, type Point } from '../../../extend.js';
import type { Block } from '../job/blocks.js';
import type { Level, Vertex } from './graph/graph.js';
import { EDGE_SPACING } from './placing/ends.js';

// Reads layers and heights from the picture as it is, in flow coordinates.

/** Places are stored to a hundredth of a pixel, and the size of a group to a whole one. */
const ROUNDING = 1;
/** How many places are tried for a layer of labels. */
const MOST_STRETCHES = 6;

/** The blocks that an edge joins each block to. */
function neighborsOfBlocks({ connections }: Level): Map<Block, Block[]> {
  const neighbors = new Map<Block, Block[]>();
  for (const { source, target } of connections) {
    if (typeof source === 'string' || typeof target === 'string') continue;
    const [from, to] = [source.path[0]!, target.path[0]!];
    if (!neighbors.get(from)?.push(to)) neighbors.set(from, [to]);
    if (!neighbors.get(to)?.push(from)) neighbors.set(to, [from]);
  }
  return neighbors;
}

/**
 * The columns that a level's blocks stand in now. The blocks of one column all overlap along the flow, or else lie
 * beside one long group and have no edge between them.
 */
export function earlierRanks(level: Level): Map<Block, number> {
  const { blocks, axes } = level;
  const placed = blocks.filter(({ isNew }) => !isNew).map((block) => ({ block, box: axes.boxToFlow(block) }));
  const neighbors = neighborsOfBlocks(level);
  const ranks = new Map<Block, number>();
  let [rank, firstEnd, groupEnd] = [-1, -Infinity, -Infinity];
  for (const { block, box } of placed.sort((a, b) => a.box.x - b.box.x)) {
    const end = box.x + box.width;
    const isBesideGroup = (): boolean =>
      box.x < groupEnd && !neighbors.get(block)?.some((other) => ranks.get(other) === rank);
    if (box.x >= firstEnd && !isBesideGroup()) [rank, firstEnd, groupEnd] = [rank + 1, Infinity, -Infinity];
    firstEnd = Math.min(firstEnd, end);
    if (block.children.length) groupEnd = Math.max(groupEnd, end);
    ranks.set(block, rank);
  }
  return ranks;
}

/** The height at which a course first passes some `x`. */
function heightAt(course: readonly Point[], x: number): number | undefined {
  for (const [a, b] of segmentsOf(course))
    if (a.x !== b.x && (a.x - x) * (b.x - x) <= 0) return a.y + ((b.y - a.y) * (x - a.x)) / (b.x - a.x);
  return undefined;
}

/** The middle of the piece at which a course turns round. */
function turnOf(course: readonly Point[]): number {
  const far = course.reduce((most, { x }) => Math.max(most, x), -Infinity);
  const piece = course.filter(({ x }) => x > far - ROUNDING);
  return (piece[0]!.y + piece.at(-1)!.y) / 2;
}

const medianOf = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1] ?? NaN;

/** The stretches between two `x`s in which no course turns, as their middles, the longest first. */
function straightStretches(courses: readonly Point[][], start: number, finish: number): number[] {
  const corners = courses.flatMap((course) => course.flatMap(({ x }) => (x > start && x < finish ? x : [])));
  const stops = [start, ...[...new Set(corners)].sort((a, b) => a - b), finish];
  return stops
    .slice(1)
    .map((to, at) => ({ length: to - stops[at]!, middle: (to + stops[at]!) / 2 }))
    .sort((a, b) => b.length - a.length)
    .map(({ middle }) => middle);
}

/** How many vertices would be too near to the one above, if they were where their courses pass some `x`. */
function crowdingAt(x: number, passing: ReadonlyMap<Vertex, Point[]>): number {
  const spans = [...passing]
    .flatMap(([{ height }, course]) => {
      const y = heightAt(course, x);
      return y === undefined ? [] : { y, reach: (height + EDGE_SPACING - ROUNDING) / 2 };
    })
    .sort((a, b) => a.y - b.y);
  return spans.filter(({ y, reach }, at) => at && y - reach < spans[at - 1]!.y + spans[at - 1]!.reach).length;
}

/** For each layer, an `x` that is in it now. It is not a number for one that has nothing known. */
function layerPlaces(
  { layers, axes, group }: Level,
  courses: ReadonlyMap<Vertex, Point[]>,
  spots: ReadonlyMap<Vertex, Point>,
): number[] {
  const boxes = layers.map(({ left }) =>
    left.flatMap(({ block }): Box | [] => (block && !block.isNew ? axes.boxToFlow(block) : [])),
  );
  const around = group && axes.boxToFlow(group);
  return layers.map(({ left, holdsNodes }, at) => {
    if (holdsNodes) return medianOf(boxes[at]!.map(({ x, width }) => x + width / 2));
    if (!at) return (around?.x ?? NaN) + ROUNDING;
    if (at === layers.length - 1) return around ? around.x + around.width - ROUNDING : NaN;
    const spot = medianOf(left.flatMap((each) => spots.get(each)?.x ?? []));
    if (!Number.isNaN(spot)) return spot;
    // Otherwise a layer of labels is where no edge turns, and where each has room.
    const passing = new Map(left.filter((each) => courses.has(each)).map((each) => [each, courses.get(each)!]));
    const start = boxes[at - 1]!.reduce((most, { x, width }) => Math.max(most, x + width), -Infinity);
    const finish = boxes[at + 1]!.reduce((least, { x }) => Math.min(least, x), Infinity);
    if (!Number.isFinite(finish - start)) return NaN;
    return straightStretches([...passing.values()], start, finish)
      .slice(0, MOST_STRETCHES)
      .map((x) => ({ x, crowding: crowdingAt(x, passing) }))
      .reduce((best, each) => (each.crowding < best.crowding ? each : best)).x;
  });
}

/** The height of the middle of each line, label and gate that is in the picture. */
export function knownHeights(level: Level): Map<Vertex, number> {
  const { connections, layers, axes } = level;
  const courses = new Map<Vertex, Point[]>();
  const spots = new Map<Vertex, Point>();
  for (const { link, source, ends, middle } of connections) {
    if (!link.course || link.source.isNew || link.target.isNew) continue;
    if (middle && link.labelSpot) spots.set(middle, axes.pointToFlow(link.labelSpot));
    const course = link.course.map((point) => axes.pointToFlow(point));
    // An edge may pass the same `x` outside the group, so it is followed from its end inside.
    if (typeof source === 'string') course.reverse();
    for (const { vertex } of ends) if (!vertex.block) courses.set(vertex, course);
  }
  const places = layerPlaces(level, courses, spots);
  // The way to a node that goes to another layer is found anew.
  const hasLeftItsLayer = ({ block, first }: Vertex): boolean => {
    const box =
      block && !block.children.length && !layers[first]!.left.some(({ inner }) => inner) && axes.boxToFlow(block);
    return !!box && (places[first]! < box.x || places[first]! > box.x + box.width);
  };
  const heights = new Map<Vertex, number>();
  for (const [vertex, course] of courses) {
    const { kind, left, first, last } = vertex;
    if ([...left, ...vertex.right].some(({ other }) => hasLeftItsLayer(other.vertex))) continue;
    // The place of a layer with nodes is the more certain.
    const middle = (first + last) >> 1;
    const at = middle < last && !layers[middle]!.holdsNodes ? middle + 1 : middle;
    const isTurn = kind === 'label' && left.length === 2;
    const y = isTurn ? turnOf(course) : heightAt(course, places[at]!);
    if (y !== undefined) heights.set(vertex, y);
  }
  return heights;
}
