import type { Box, Point } from '../box.js';
import { EPSILON } from './polylines.js';

export type Axis = 'x' | 'y';

export const ACROSS: Readonly<Record<Axis, Axis>> = { x: 'y', y: 'x' };

/** Where a box ends on an axis. */
export function endOf(box: Box, axis: Axis): number {
  return axis === 'x' ? box.x + box.width : box.y + box.height;
}

/** A free stretch of a level or plumb line. It runs along `axis` between two obstacles, and lies `at` on the other. */
export interface Stretch {
  axis: Axis;
  at: number;
  from: number;
  to: number;
}

/** A whole level or plumb line. Only its stretches that hold a seed can be of use to a shortest route. */
export interface Track {
  axis: Axis;
  at: number;
  seeds: number[];
  isAllOfUse: boolean;
  stretches: Stretch[] | undefined;
}

/** An obstacle as the lines along one axis see it: where it starts and ends on that axis, and on the other. */
interface Block {
  from: number;
  to: number;
  low: number;
  high: number;
}

/**
 * The orthogonal visibility graph of Wybrow, Marriott and Stuckey: lines run from each obstacle's corners, and from
 * each end, until they are blocked. Its vertices are where they cross. A line is worked out when a search first meets it.
 */
export class VisibilityGraph {
  /** A measure of the time spent so far. */
  effort = 0;
  private readonly tracks: Record<Axis, Track[]>;
  private readonly blocks: Record<Axis, Block[]>;

  /** All of the two lines through `crossing` are in the graph. Nothing reaches out of `area`. */
  constructor(
    obstacles: readonly Box[],
    points: readonly Point[],
    crossing: Point,
    readonly area: Box,
  ) {
    const blocksAlong = (axis: Axis): Block[] =>
      obstacles
        .map(({ x, y, width, height }) =>
          axis === 'x'
            ? { from: x, to: x + width, low: y, high: y + height }
            : { from: y, to: y + height, low: x, high: x + width },
        )
        .sort((a, b) => a.from - b.from);
    this.blocks = { x: blocksAlong('x'), y: blocksAlong('y') };

    const tracksAlong = (axis: Axis): Track[] => {
      const tracks = new Map<number, Track>();
      const trackAt = (at: number): Track =>
        tracks.get(at) ?? tracks.set(at, { axis, at, seeds: [], isAllOfUse: false, stretches: undefined }).get(at)!;
      this.blocks[axis].forEach(({ from, to, low, high }) => {
        trackAt(low).seeds.push(from, to);
        trackAt(high).seeds.push(from, to);
      });
      points.forEach(({ x, y }) => trackAt(axis === 'x' ? y : x).seeds.push(axis === 'x' ? x : y));
      trackAt(crossing[ACROSS[axis]]).isAllOfUse = true;
      return [...tracks.values()].sort((a, b) => a.at - b.at);
    };
    this.tracks = { x: tracksAlong('x'), y: tracksAlong('y') };
  }

  /** The track through one of the graph's `points`. */
  trackThrough(point: Point, axis: Axis): Track {
    return this.tracks[axis][this.firstFrom(axis, point[ACROSS[axis]])]!;
  }

  /** The tracks that cross a stretch between two places on it. */
  crossings(stretch: Stretch, from: number, to: number): Track[] {
    const axis = ACROSS[stretch.axis];
    const found = this.tracks[axis].slice(this.firstFrom(axis, from - EPSILON), this.firstFrom(axis, to + EPSILON));
    this.effort += found.length;
    return found;
  }

  /** The stretch of a track at a place, unless that is inside an obstacle or of no use. */
  stretchOf(track: Track, place: number): Stretch | undefined {
    const stretches = (track.stretches ??= this.cut(track));
    for (let index = 0; index < stretches.length; index++) {
      const stretch = stretches[index]!;
      if (place >= stretch.from - EPSILON && place <= stretch.to + EPSILON) return stretch;
    }
    return undefined;
  }

  /** Whether it ends at the border of the area, and so might go on in a larger one. */
  isOpen({ axis, from, to }: Stretch): boolean {
    return from === this.area[axis] || to === endOf(this.area, axis);
  }

  private firstFrom(axis: Axis, at: number): number {
    const tracks = this.tracks[axis];
    let [low, high] = [0, tracks.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (tracks[middle]!.at < at) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private cut({ axis, at, seeds, isAllOfUse }: Track): Stretch[] {
    const stretches: Stretch[] = [];
    const end = endOf(this.area, axis);
    let from = this.area[axis];
    const close = (to: number): void => {
      if (from > to + EPSILON) return;
      if (isAllOfUse || seeds.some((seed) => seed >= from - EPSILON && seed <= to + EPSILON))
        stretches.push({ axis, at, from, to });
    };
    this.blocks[axis].forEach((block) => {
      if (block.low >= at - EPSILON || block.high <= at + EPSILON) return;
      close(Math.min(block.from, end));
      from = Math.max(from, block.to);
    });
    close(end);
    this.effort += this.blocks[axis].length / 8;
    return stretches;
  }
}
