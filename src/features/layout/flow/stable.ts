import { centerOf, type Box } from '../../../extend.js';
import { FACES, inOrder, setOrder, type End, type Level, type Vertex } from './graph/graph.js';
import { knownHeights } from './known-places.js';
import { showGates } from './ordering/order.js';
import { sift } from './ordering/sift.js';
import { setSlots } from './ordering/slots.js';
import { grantWishes, type Wish } from './placing/nearest.js';
import { Rows, stepOf } from './placing/rows.js';
import type { Separation } from './placing/separations.js';
import { straighten } from './placing/straighten.js';

// A stable layout keeps the order of the picture as it is, and stays as near to its places as it can.

/** New vertices are sifted only while their number times that of all vertices stays under this. */
const SIFTING_STEPS = 3_000_000;
/** What a pixel costs: that a node moves, that a line does, that a known hop gets longer, and of a new hop's length. */
const COST = { node: 1, line: 0.02, longerHop: 3, newHop: 0.4 };
/** Heights that differ by no more than this many pixels were the same before they were rounded. */
const ROUNDING = 0.05;

/** How many nodes move with a vertex. */
function nodesIn({ block }: Vertex): number {
  const all = [block!];
  for (const each of all) for (const child of each.children) all.push(child);
  return all.length;
}

/** The picture of one level as people know it. */
export class KnownPicture {
  /** The height of the middle of each line, label and gate that is in it. */
  private readonly heights: Map<Vertex, number>;

  constructor(private readonly level: Level) {
    this.heights = knownHeights(level);
  }

  get isEmpty(): boolean {
    return this.level.blocks.every(({ isNew }) => isNew);
  }

  /** Keeps the order of what is known, and puts the rest where it crosses least. Groups must have had their turn. */
  order(): void {
    const { level } = this;
    const { vertices, axes } = level;
    for (const { inner } of vertices) if (inner) showGates(inner, level);
    for (const vertex of vertices) setSlots(vertex, level);
    // Until sizes are known, `y` is the height of a vertex's middle.
    this.setHeights(
      (vertex) => {
        if (!vertex.block) return this.heights.get(vertex)!;
        const { y, height } = axes.boxToFlow(vertex.block);
        return y + height / 2;
      },
      () => 0,
    );
    this.aimAtOuterEnds();
    setOrder(inOrder(vertices).sort((a, b) => a.band - b.band || a.y - b.y));
    const added = vertices.filter((vertex) => !this.has(vertex));
    sift(level, added, Math.min(Math.floor(SIFTING_STEPS / (added.length * vertices.length + 1)), 3));
  }

  /** Sets each vertex's `y`, so that the known ones move as little as the separations allow. */
  place(separations: readonly Separation[]): void {
    const { level } = this;
    const { vertices } = level;
    this.setHeights(
      (vertex) => (vertex.block ? this.boxOf(vertex).y : this.heights.get(vertex)! - vertex.height / 2),
      (end) => end.offset - end.other.offset,
    );
    const tops = vertices.map(({ y }) => y);
    const wishes = vertices.flatMap((vertex) => this.wishesOf(vertex));
    if (this.separate(separations) || !vertices.every((vertex) => this.has(vertex)))
      grantWishes(vertices, separations, wishes);
    const moved = new Set(
      vertices.filter((vertex) => !this.has(vertex) || Math.abs(vertex.y - tops[vertex.index]!) > ROUNDING),
    );
    // An edge need not keep its way once one of its ends has moved.
    for (const { ends } of level.connections)
      if (moved.has(ends[0]!.vertex) || moved.has(ends.at(-1)!.vertex))
        for (const { vertex } of ends.slice(1, -1)) moved.add(vertex);
    levelHops(level);
    straighten(new Rows(level, separations), (row) => row.every((vertex) => moved.has(vertex)));
  }

  /** Where a vertex's left was, if it is a known node. */
  leftOf(vertex: Vertex): number | undefined {
    return vertex.block && this.has(vertex) ? this.boxOf(vertex).x : undefined;
  }

  private has(vertex: Vertex): boolean {
    return vertex.block ? !vertex.block.isNew : this.heights.has(vertex);
  }

  /** Has each new way out of a group begin on the side where its edge goes on. */
  private aimAtOuterEnds(): void {
    for (const { link, source, target, ends } of this.level.connections) {
      const outer = typeof source === 'string' ? link.source : typeof target === 'string' ? link.target : undefined;
      if (!outer || outer.isNew) continue;
      const { y } = centerOf(this.level.axes.boxToFlow(outer));
      for (const { vertex } of ends) if (!vertex.block && !this.has(vertex)) vertex.y = y;
    }
  }

  /** Where a node is. A group is where its own level has been placed. */
  private boxOf({ inner, block }: Vertex): Box {
    return this.level.axes.boxToFlow(inner ? inner.axes.boxToDiagram(inner.box) : block!);
  }

  /** A known vertex wants to stay, and its hops to get no longer. The hops of a new one want to be short. */
  private wishesOf(vertex: Vertex): Wish[] {
    const isKnown = this.has(vertex);
    const weight = !isKnown ? COST.line / 10 : vertex.block ? COST.node * nodesIn(vertex) : COST.line;
    const wishes: Wish[] = [{ vertex, distance: vertex.y, weight }];
    for (const end of vertex.right) {
      const { vertex: next, offset } = end.other;
      if (next.lane !== vertex.lane) continue;
      const level = { vertex: next, from: vertex, distance: end.offset - offset };
      // Between these two, a known hop is no longer than it was, and costs the same anywhere.
      const weight = COST.longerHop / 2;
      if (isKnown && this.has(next))
        wishes.push({ ...level, weight }, { ...level, distance: next.y - vertex.y, weight });
      else wishes.push({ ...level, weight: COST.newHop });
    }
    return wishes;
  }

  /** Pushes vertices apart, half up and half down. Gives whether any were too near. */
  private separate(separations: readonly Separation[]): boolean {
    const { vertices } = this.level;
    if (separations.every(({ upper, lower, distance }) => lower.y - upper.y > distance - ROUNDING)) return false;
    const downwards = separations.toSorted((a, b) => a.upper.order - b.upper.order);
    const pushed = (start: (vertex: Vertex, sign: number) => number): [number[], number[]] => {
      const [down, up] = [vertices.map((vertex) => start(vertex, 1)), vertices.map((vertex) => start(vertex, -1))];
      for (const { upper, lower, distance } of downwards)
        down[lower.index] = Math.max(down[lower.index]!, down[upper.index]! + distance);
      for (const { upper, lower, distance } of downwards.toReversed())
        up[upper.index] = Math.min(up[upper.index]!, up[lower.index]! - distance);
      return [down, up];
    };
    // Everything else first goes into what room the known nodes leave.
    const isKnownNode = (vertex: Vertex): boolean => !!vertex.block && this.has(vertex);
    const [least, most] = pushed((vertex, sign) => (isKnownNode(vertex) ? vertex.y : -sign * Infinity));
    for (const vertex of vertices) {
      const [low, high] = [least[vertex.index]!, most[vertex.index]!];
      if (!isKnownNode(vertex)) vertex.y = low > high ? (low + high) / 2 : Math.min(Math.max(vertex.y, low), high);
    }
    const [down, up] = pushed(({ y }) => y);
    for (const vertex of vertices) vertex.y = (down[vertex.index]! + up[vertex.index]!) / 2;
    return true;
  }

  /** Sets each vertex's `y`: the known one, or else `dropAt` an end below the neighbour through which it is first reached. */
  private setHeights(knownOf: (vertex: Vertex) => number, dropAt: (end: End) => number): void {
    const { vertices } = this.level;
    const reached = new Set(vertices.filter((vertex) => this.has(vertex)));
    let bottom = reached.size ? -Infinity : 0;
    for (const vertex of reached) bottom = Math.max(bottom, (vertex.y = knownOf(vertex)));
    for (const vertex of reached) {
      for (const face of FACES) {
        for (const end of vertex[face]) {
          const next = end.other.vertex;
          if (reached.has(next)) continue;
          next.y = vertex.y + dropAt(end);
          reached.add(next);
        }
      }
    }
    for (const vertex of vertices) if (!reached.has(vertex)) vertex.y = bottom;
  }
}

/** Takes out the steps that rounding has left in level hops. */
function levelHops({ vertices }: Level): void {
  const seen = new Set<Vertex>();
  for (const start of vertices) {
    const row = seen.has(start) ? [] : [start];
    seen.add(start);
    for (const vertex of row) {
      for (const end of [...vertex.left, ...vertex.right]) {
        const next = end.other.vertex;
        if (seen.has(next) || Math.abs(stepOf(end)) > ROUNDING) continue;
        next.y -= stepOf(end);
        seen.add(next);
        row.push(next);
      }
    }
  }
}
