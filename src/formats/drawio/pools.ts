import type { NodeRecord } from '../../core/model/records.js';
import type { Cell, VerticesIn } from './cell.js';

type Stack = NonNullable<NodeRecord['stack']>;

/** How far lanes that were placed by hand may be from touching, in pixels. */
const SLACK = 1;

const hasHeaderAtLeft = ({ style }: Cell): boolean => style.get('horizontal') === '0';

/** A lane of ours has its header at its start: at the left in a row, and on top in a column. */
const suits = (lane: Cell, stack: Stack): boolean => !lane.headerSize || hasHeaderAtLeft(lane) === (stack === 'rows');

/** Whether these lie one after another in that order, with no gaps, and fill the pool beside its header. */
function fills(pool: Cell, lanes: readonly Cell[], stack: Stack): boolean {
  const [along, size, across, length] =
    stack === 'rows' ? (['y', 'height', 'x', 'width'] as const) : (['x', 'width', 'y', 'height'] as const);
  const start = hasHeaderAtLeft(pool) ? { x: pool.headerSize, y: 0 } : { x: 0, y: pool.headerSize };
  let end = start[along];
  const isNext = ({ box }: Cell): boolean => {
    const gaps = [box[along] - end, box[across] - start[across], box[across] + box[length] - pool.box[length]];
    end += box[size];
    return gaps.every((gap) => Math.abs(gap) <= SLACK);
  };
  return lanes.every(isNext) && Math.abs(end - pool.box[size]) <= SLACK;
}

/** Where a swimlane's left or right side is, as a key that is the same for two that touch all along. */
function sideOf({ attributes, box }: Cell, share: 0 | 1): string {
  return [attributes.parent, ...[box.x + box.width * share, box.y, box.height].map(Math.round)].join();
}

/** Reads draw.io's swimlanes as pools and lanes. It takes the nodes as they are once all else has been read. */
export class Pools {
  /** The tables that have swimlanes for cells, as cross-functional flowcharts do, and their rows. */
  private readonly grids = new Map<Cell, Stack>();
  /** The left and the right sides of all swimlanes. */
  private readonly sides = [new Set<string>(), new Set<string>()] as const;

  constructor(
    private readonly nodes: ReadonlyMap<Cell, NodeRecord>,
    private readonly verticesIn: VerticesIn,
  ) {}

  read(): void {
    for (const cell of this.nodes.keys()) this.findGrid(cell);
    const swimlanes = [...this.nodes.keys()].filter((cell) => this.isSwimlane(cell));
    for (const cell of swimlanes) for (const share of [0, 1] as const) this.sides[share].add(sideOf(cell, share));
    const pools = swimlanes.flatMap((cell) => {
      const stack = this.grids.get(cell) ?? this.stackOf(cell);
      return stack && this.lanesOf(cell).every((lane) => suits(lane, stack)) ? [[cell, stack] as const] : [];
    });
    const lanes = new Set(pools.flatMap(([pool]) => this.lanesOf(pool)));
    for (const lane of lanes) this.makeSwimlane(lane);
    for (const [pool, stack] of pools) {
      // A lane is a pool too only if it says so, or has lanes of its own.
      if (lanes.has(pool) && !pool.style.has('horizontalStack') && !this.lanesOf(pool).length) continue;
      this.makeSwimlane(pool).stack = stack;
      if (!lanes.has(pool) && hasHeaderAtLeft(pool) !== (stack === 'rows')) this.keepHeaderBeforeLanes(pool, stack);
    }
  }

  private findGrid(table: Cell): void {
    if (table.style.get('childLayout') !== 'tableLayout' || this.nodes.get(table)!.rows) return;
    const rows = this.verticesIn(table);
    const isRow = (row: Cell): boolean =>
      this.verticesIn(row).length > 0 && this.verticesIn(row).every((cell) => this.isSwimlane(cell) && !cell.isHidden);
    if (!rows.length || !rows.every(isRow)) return;
    this.grids.set(table, 'rows');
    for (const row of rows) this.grids.set(row, 'columns');
  }

  private isSwimlane(cell: Cell): boolean {
    const node = this.nodes.get(cell);
    return this.grids.has(cell) || (cell.shape === 'swimlane' && !!node && !node.rows);
  }

  private lanesOf(pool: Cell): Cell[] {
    return this.verticesIn(pool).filter((child) => this.isSwimlane(child));
  }

  /** Every group in a pool of ours is a lane, so a swimlane with any other group in it stays a plain group. */
  private stackOf(cell: Cell): Stack | undefined {
    const [children, lanes] = [this.verticesIn(cell), this.lanesOf(cell)];
    const isGroup = (child: Cell): boolean => !this.nodes.get(child)?.rows && this.verticesIn(child).length > 0;
    if (children.some((child) => !this.isSwimlane(child) && isGroup(child))) return undefined;
    const isLaidOut = cell.style.get('childLayout') === 'stackLayout';
    if (isLaidOut && lanes.length < children.length) return undefined;
    if (isLaidOut || cell.style.has('horizontalStack'))
      return cell.style.get('horizontalStack') === '0' ? 'rows' : 'columns';
    if (!lanes.length) {
      // With its title on top it is draw.io's usual container too, unless it is one of several side by side.
      const hasNeighbor = this.sides[0].has(sideOf(cell, 1)) || this.sides[1].has(sideOf(cell, 0));
      return hasHeaderAtLeft(cell) ? 'rows' : hasNeighbor ? 'columns' : undefined;
    }
    const ways = hasHeaderAtLeft(lanes[0]!) ? (['rows', 'columns'] as const) : (['columns', 'rows'] as const);
    return ways.find((stack) => fills(cell, lanes, stack));
  }

  private makeSwimlane(cell: Cell): NodeRecord {
    return Object.assign(this.nodes.get(cell)!, {
      group: true,
      headerSize: cell.headerSize,
      shape: undefined,
      textUpright: undefined,
    });
  }

  /** A header usually runs across the ends of the lanes. It is before the first if their places leave room only there. */
  private keepHeaderBeforeLanes(pool: Cell, stack: Stack): void {
    const [along, across] = stack === 'rows' ? (['y', 'x'] as const) : (['x', 'y'] as const);
    const lanes = this.lanesOf(pool).map((lane) => this.nodes.get(lane)!);
    for (const lane of lanes) Object.assign(lane, { [along]: Math.max(lane[along]!, pool.headerSize), [across]: 0 });
    if (!lanes.length) this.nodes.get(pool)!.stack = stack === 'rows' ? 'columns' : 'rows';
  }
}
