import type { Point } from '../../../extend.js';
import type { Block } from '../job/blocks.js';
import { FACES, inOrder, setOrder, type Level, type Vertex } from './graph/graph.js';
import { showGates } from './ordering/order.js';
import { sift } from './ordering/sift.js';
import { setSlots } from './ordering/slots.js';
import type { Separation } from './placing/separations.js';

// A stable layout reads layers, order and places from the picture as it is.

/** New vertices are sifted only while their number times that of all vertices stays under this. */
const SIFTING_STEPS = 3_000_000;

/** The columns that a level's blocks stand in now. The blocks of one column all overlap along the flow. */
export function earlierRanks({ blocks, axes }: Level): Map<Block, number> {
  const placed = blocks.filter(({ isNew }) => !isNew).map((block) => ({ block, box: axes.boxToFlow(block) }));
  const ranks = new Map<Block, number>();
  let [rank, firstEnd] = [-1, -Infinity];
  for (const { block, box } of placed.sort((a, b) => a.box.x - b.box.x)) {
    if (box.x >= firstEnd) [rank, firstEnd] = [rank + 1, Infinity];
    firstEnd = Math.min(firstEnd, box.x + box.width);
    ranks.set(block, rank);
  }
  return ranks;
}

/** The height at which a course passes some `x`. */
function heightAt(course: readonly Point[], x: number): number | undefined {
  for (let index = 1; index < course.length; index++) {
    const [a, b] = [course[index - 1]!, course[index]!];
    if (a.x !== b.x && (a.x - x) * (b.x - x) <= 0) return a.y + ((b.y - a.y) * (x - a.x)) / (b.x - a.x);
  }
  return undefined;
}

/** Where the middle of each layer is now. */
function layerMiddles({ layers, axes, group }: Level): number[] {
  const extents = layers.map(({ left }) => {
    const boxes = left.flatMap(({ block }) => (block && !block.isNew ? axes.boxToFlow(block) : []));
    const start = boxes.reduce((least, { x }) => Math.min(least, x), Infinity);
    return { start, finish: boxes.reduce((most, { x, width }) => Math.max(most, x + width), -Infinity) };
  });
  const around = group && axes.boxToFlow(group);
  return extents.map(({ start, finish }, at) => {
    if (layers[at]!.holdsNodes) return (start + finish) / 2;
    if (!at || at === layers.length - 1) return around ? around.x + (at ? around.width : 0) : NaN;
    return (extents[at - 1]!.finish + extents[at + 1]!.start) / 2;
  });
}

/** The picture of one level as people know it. */
export class KnownPicture {
  /** The top of each vertex that is in it. */
  private readonly tops = new Map<Vertex, number>();

  constructor(private readonly level: Level) {
    const { vertices, connections, axes } = level;
    for (const vertex of vertices)
      if (vertex.block && !vertex.block.isNew) this.tops.set(vertex, axes.boxToFlow(vertex.block).y);
    const middles = layerMiddles(level);
    for (const { link, ends } of connections) {
      if (!link.course || link.source.isNew || link.target.isNew || (ends.length === 2 && !level.group)) continue;
      const course = link.course.map((point) => axes.pointToFlow(point));
      for (const { vertex } of ends) {
        const y = vertex.block ? undefined : heightAt(course, middles[(vertex.first + vertex.last) >> 1]!);
        if (y !== undefined) this.tops.set(vertex, y - vertex.height / 2);
      }
    }
  }

  get isEmpty(): boolean {
    return !this.tops.size;
  }

  has(vertex: Vertex): boolean {
    return this.tops.has(vertex);
  }

  /** Keeps the order of what is known, and puts the rest where it crosses least. Groups must have had their turn. */
  order(): void {
    const { level } = this;
    for (const { inner } of level.vertices) if (inner) showGates(inner, level);
    for (const vertex of level.vertices) setSlots(vertex, level);
    this.guessHeights((vertex) => vertex.height / 2);
    setOrder(inOrder(level.vertices).sort((a, b) => a.band - b.band || a.y - b.y));
    const added = level.vertices.filter((vertex) => !this.has(vertex));
    sift(level, added, Math.min(Math.floor(SIFTING_STEPS / (added.length * level.vertices.length + 1)), 3));
  }

  /** Sets each vertex's `y` as near to its known one as the separations allow. */
  place(separations: readonly Separation[]): void {
    const { vertices, axes } = this.level;
    for (const vertex of vertices)
      if (vertex.inner && this.has(vertex))
        this.tops.set(vertex, axes.boxToFlow(vertex.inner.axes.boxToDiagram(vertex.inner.box)).y);
    this.guessHeights();
    const downwards = separations.toSorted((a, b) => a.upper.order - b.upper.order);
    const pushed = (start: (vertex: Vertex, sign: number) => number): [number[], number[]] => {
      const [down, up] = [vertices.map((vertex) => start(vertex, 1)), vertices.map((vertex) => start(vertex, -1))];
      for (const { upper, lower, distance } of downwards)
        down[lower.index] = Math.max(down[lower.index]!, down[upper.index]! + distance);
      for (const { upper, lower, distance } of downwards.toReversed())
        up[upper.index] = Math.min(up[upper.index]!, up[lower.index]! - distance);
      return [down, up];
    };
    // Everything else first goes into what room the known nodes leave. Then all give way, half up and half down.
    const isKnownNode = (vertex: Vertex): boolean => !!vertex.block && this.has(vertex);
    const [least, most] = pushed((vertex, sign) => (isKnownNode(vertex) ? vertex.y : -sign * Infinity));
    for (const vertex of vertices) {
      const [low, high] = [least[vertex.index]!, most[vertex.index]!];
      if (!isKnownNode(vertex)) vertex.y = low > high ? (low + high) / 2 : Math.min(Math.max(vertex.y, low), high);
    }
    const [down, up] = pushed(({ y }) => y);
    for (const vertex of vertices) vertex.y = (down[vertex.index]! + up[vertex.index]!) / 2;
  }

  /** Where a vertex's left was, if it is a known node. */
  leftOf(vertex: Vertex): number | undefined {
    const { inner, block } = vertex;
    if (!block || !this.has(vertex)) return undefined;
    return this.level.axes.boxToFlow(inner ? inner.axes.boxToDiagram(inner.box) : block).x;
  }

  /** Sets each vertex's `y`: the known one, or else level with the neighbour through which it is first reached. */
  private guessHeights(offsetOf?: (vertex: Vertex) => number): void {
    const reached = new Set(this.tops.keys());
    let bottom = 0;
    for (const [vertex, top] of this.tops) bottom = Math.max(bottom, (vertex.y = top) + vertex.height);
    for (const vertex of reached) {
      for (const face of FACES) {
        for (const { other, offset } of vertex[face]) {
          if (reached.has(other.vertex)) continue;
          other.vertex.y = vertex.y + (offsetOf ? offsetOf(vertex) - offsetOf(other.vertex) : offset - other.offset);
          reached.add(other.vertex);
        }
      }
    }
    for (const vertex of this.level.vertices) if (!reached.has(vertex)) vertex.y = bottom;
  }
}
