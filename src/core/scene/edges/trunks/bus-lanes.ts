import { clamp, type Box } from '../../../geometry/box.js';
import type { Axis } from '../../../geometry/flow.js';
import { Heap } from '../../../geometry/heap.js';
import { SpatialIndex, type Indexed } from '../../spatial-index.js';

/** Between the buses of two ports, where there is room. */
export const BUS_GAP = 16;
/** A bus with more lines than this around it has no room to make way, and looking for some would take too long. */
const MOST_RIVALS = 40;
/** Lines that leave two buses this nearly in line look like one. */
const IN_LINE = 4;
/** The places that a bus tries beside another, in gaps. */
const STEPS_ASIDE = [-1, -0.5, 0.5, 1];
const COSTS = { pixel: 0.02, crossing: 1, sharedLine: 10, tooNear: 20, perPixelTooNear: 10 };

/** A line across a trunk, in diagram coordinates. */
export interface BusLine {
  /** The axis of the trunk. The bus lies at one place on it. */
  axis: Axis;
  /** Where it would lie alone, and between which places it may. It is fixed if those are the same. */
  want: number;
  low: number;
  high: number;
  /** Where lines leave it, on the other axis and in order: those towards lower values, and those towards higher. */
  taps: readonly [number[], number[]];
  /** How far it keeps from others. */
  gap: number;
}

export class Bus implements Indexed {
  readonly bounds: Box;
  cell: Indexed['cell'];
  slot = 0;
  readonly from: number;
  readonly to: number;
  at: number;
  /** It has found a place with no other line on it. */
  isClear = true;
  isPlaced = false;

  /** Buses choose their places by `rank`, and then by `key`. */
  constructor(
    readonly line: BusLine,
    /** What names the port that it belongs to. */
    readonly portKey: string,
    readonly key: string,
    readonly rank: number,
  ) {
    const { axis, want, low, high, taps } = line;
    this.at = want;
    this.from = Math.min(taps[0][0] ?? Infinity, taps[1][0] ?? Infinity);
    this.to = Math.max(taps[0].at(-1) ?? -Infinity, taps[1].at(-1) ?? -Infinity);
    const [x, y] = [low - BUS_GAP, this.from - BUS_GAP / 2];
    const [width, height] = [high - low + BUS_GAP * 2, this.to - this.from + BUS_GAP];
    this.bounds = axis === 'x' ? { x, y, width, height } : { x: y, y: x, width: height, height: width };
  }

  get isFixed(): boolean {
    return this.line.low === this.line.high;
  }

  precedes(other: Bus): boolean {
    if (this.isFixed !== other.isFixed) return this.isFixed;
    return this.rank < other.rank || (this.rank === other.rank && this.key < other.key);
  }
}

/** How many of some sorted numbers are below a limit. */
function countBelow(sorted: readonly number[], limit: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle]! < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

function countWithin(sorted: readonly number[], from: number, to: number): number {
  return countBelow(sorted, to) - countBelow(sorted, from);
}

/** What it costs that one bus lies at a lower place than another: the lines of each that run towards the other meet it. */
function costOfOrder(lower: Bus, higher: Bus): number {
  const [rising, falling] = [lower.line.taps[1], higher.line.taps[0]];
  const [few, many] = rising.length < falling.length ? [rising, falling] : [falling, rising];
  const inLine = few.filter((tap) => countWithin(many, tap - IN_LINE, tap + IN_LINE)).length;
  const crossings = countWithin(rising, higher.from, higher.to) + countWithin(falling, lower.from, lower.to);
  return crossings * COSTS.crossing + inLine * COSTS.sharedLine;
}

function bestPlaceFor(bus: Bus, rivals: readonly Bus[]): number {
  const { want, low, high, gap } = bus.line;
  const orders = rivals.map((rival) => [costOfOrder(bus, rival), costOfOrder(rival, bus)] as const);
  const places = [want];
  for (const { at } of rivals) for (const gaps of STEPS_ASIDE) places.push(clamp(at + gaps * gap, low, high));
  let [best, least] = [want, Infinity];
  for (const place of new Float64Array(places).sort()) {
    let cost = Math.abs(place - want) * COSTS.pixel;
    rivals.forEach(({ at }, index) => {
      const lack = gap - Math.abs(place - at);
      cost += orders[index]![place < at ? 0 : 1];
      if (lack > 0.01) cost += COSTS.tooNear + (lack * lack * COSTS.perPixelTooNear) / gap;
    });
    if (cost < least - 1e-6) [best, least] = [place, cost];
  }
  return best;
}

/**
 * Keeps the buses of different ports off each other. Each minds only those that precede it, so the outcome does not
 * depend on the order of edits, and a change goes on only as far as it moves a bus.
 */
export class BusLanes {
  private readonly fixed = new SpatialIndex<Bus>();
  private readonly movable = new SpatialIndex<Bus>();
  private count = 0;

  add(bus: Bus): void {
    if (bus.isFixed) return this.fixed.put(bus);
    this.movable.put(bus);
    this.count++;
  }

  remove(bus: Bus): void {
    if (bus.isFixed) return this.fixed.remove(bus);
    this.movable.remove(bus);
    this.count--;
  }

  hasMovableIn(area: Box): boolean {
    return this.movable.search(area, 0).length > 0;
  }

  /** The movable buses that may lie elsewhere, now that these have been added and those removed. */
  disturbedBy(added: readonly Bus[], removed: readonly Bus[]): Set<Bus> {
    const near = new Set(added.filter((bus) => !bus.isFixed));
    for (const { bounds } of [...added, ...removed])
      if (near.size < this.count) for (const bus of this.movable.search(bounds)) near.add(bus);
    return near;
  }

  /** The buses that one makes way for. In a crowd there is no answer. */
  rivalsOf(bus: Bus): Bus[] | undefined {
    const { bounds, line } = bus;
    const near = this.fixed.search(bounds, MOST_RIVALS).concat(this.movable.search(bounds, MOST_RIVALS));
    if (near.length > MOST_RIVALS) return undefined;
    return near.filter((other) => other.line.axis === line.axis && other.precedes(bus));
  }

  /** Places these buses, and again those that make way for them. Each rival must be placed, or due. Gives those that have moved. */
  settle(due: Set<Bus>): Bus[] {
    const queue = new Heap<Bus>();
    for (const bus of due) queue.push(bus);
    const moved: Bus[] = [];
    for (let bus; (bus = queue.pop());) {
      due.delete(bus);
      if (!this.place(bus)) continue;
      moved.push(bus);
      for (const other of this.movable.search(bus.bounds)) {
        if (!other.isPlaced || due.has(other) || !bus.precedes(other)) continue;
        due.add(other);
        queue.push(other);
      }
    }
    return moved;
  }

  /** Returns whether anything has changed. */
  private place(bus: Bus): boolean {
    const { at, isClear, line } = bus;
    const rivals = this.rivalsOf(bus);
    bus.at = rivals?.length ? bestPlaceFor(bus, rivals) : line.want;
    bus.isClear = !!rivals?.every((rival) => Math.abs(rival.at - bus.at) > IN_LINE);
    bus.isPlaced = true;
    return bus.at !== at || bus.isClear !== isClear;
  }
}
