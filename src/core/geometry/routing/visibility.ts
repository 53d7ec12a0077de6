import type { Box, Point } from '../box.js';
import { endOf, type Axis } from '../flow.js';
import { EPSILON } from './polylines.js';

/** A free stretch of a level or plumb line. It runs along `axis` between two obstacles, and lies `at` on the other. */
export interface Stretch {
  axis: Axis;
  at: number;
  from: number;
  to: number;
}

/** An obstacle as the lines along one axis see it: where it starts and ends on that axis, and on the other. */
interface Block {
  from: number;
  to: number;
  low: number;
  high: number;
}

/** The whole lines along one axis that pass an obstacle's side or a point. They are numbered from the lowest. */
export class Tracks {
  /** Where each lies on the other axis. */
  readonly places: number[];
  /** A measure of the time spent on them so far. */
  effort = 0;
  private readonly blocks: Block[];
  /** The corners and the points on each track, by its place. */
  private readonly seeds = new Map<number, number[]>();
  private readonly stretches: (Stretch[] | undefined)[];
  /** The area's limits along the axis. */
  private readonly from: number;
  private readonly to: number;

  /** All of the track at `mainLine` is of use. */
  constructor(
    readonly axis: Axis,
    obstacles: readonly Box[],
    points: readonly Point[],
    private readonly mainLine: number,
    area: Box,
  ) {
    const isLevel = axis === 'x';
    points.forEach(({ x, y }) => (isLevel ? this.sow(y, x, x) : this.sow(x, y, y)));
    this.blocks = obstacles.map(({ x, y, width, height }) => {
      const block = isLevel
        ? { from: x, to: x + width, low: y, high: y + height }
        : { from: y, to: y + height, low: x, high: x + width };
      this.sow(block.low, block.from, block.to);
      this.sow(block.high, block.from, block.to);
      return block;
    });
    this.blocks.sort((a, b) => a.from - b.from);
    if (!this.seeds.has(mainLine)) this.seeds.set(mainLine, []);
    this.places = [...this.seeds.keys()].sort((a, b) => a - b);
    this.stretches = new Array<undefined>(this.places.length);
    this.from = area[axis];
    this.to = endOf(area, axis);
  }

  /** The number of the first that lies `at` a place or beyond it. */
  firstFrom(at: number): number {
    const { places } = this;
    let [low, high] = [0, places.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (places[middle]! < at) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The stretch of a track at a place, unless that is inside an obstacle or of no use. */
  stretchOf(track: number, place: number): Stretch | undefined {
    const stretches = (this.stretches[track] ??= this.cut(this.places[track]!));
    for (let index = 0; index < stretches.length; index++) {
      const stretch = stretches[index]!;
      if (place - EPSILON <= stretch.to) return place + EPSILON >= stretch.from ? stretch : undefined;
    }
    return undefined;
  }

  /** Whether a stretch ends at the border of the area, and so might go on in a larger one. */
  isOpen({ from, to }: Stretch): boolean {
    return from === this.from || to === this.to;
  }

  private sow(at: number, from: number, to: number): void {
    if (!this.seeds.get(at)?.push(from, to)) this.seeds.set(at, [from, to]);
  }

  private cut(at: number): Stretch[] {
    const { axis, blocks } = this;
    const [below, above] = [at - EPSILON, at + EPSILON];
    const stretches: Stretch[] = [];
    let { from } = this;
    for (let index = 0; index <= blocks.length; index++) {
      const block = index < blocks.length ? blocks[index] : undefined;
      if (block && (block.low >= below || block.high <= above)) continue;
      const to = block ? Math.min(block.from, this.to) : this.to;
      if (from <= to + EPSILON && this.isOfUse(at, from - EPSILON, to + EPSILON))
        stretches.push({ axis, at, from, to });
      if (block) from = Math.max(from, block.to);
    }
    this.effort += blocks.length / 8;
    return stretches;
  }

  /** Only a stretch that holds a corner or a point can be of use to a shortest route. */
  private isOfUse(at: number, from: number, to: number): boolean {
    const seeds = this.seeds.get(at);
    for (let index = 0; seeds && index < seeds.length; index++)
      if (seeds[index]! >= from && seeds[index]! <= to) return true;
    return at === this.mainLine;
  }
}

/**
 * The orthogonal visibility graph of Wybrow, Marriott and Stuckey: lines run from each obstacle's corners, and from
 * each end, until they are blocked. Its vertices are where they cross. A line is worked out when a search first meets it.
 */
export class VisibilityGraph {
  readonly x: Tracks;
  readonly y: Tracks;

  /** All of the two lines through `crossing` are in the graph. Nothing reaches out of `area`. */
  constructor(obstacles: readonly Box[], points: readonly Point[], crossing: Point, area: Box) {
    this.x = new Tracks('x', obstacles, points, crossing.y, area);
    this.y = new Tracks('y', obstacles, points, crossing.x, area);
  }

  get effort(): number {
    return this.x.effort + this.y.effort;
  }
}
