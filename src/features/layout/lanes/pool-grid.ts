import {
  endOf,
  isLane,
  OTHER_AXIS,
  SIZE_KEY,
  stackAxisOf,
  type Axis,
  type Box,
  type DrawnNode,
} from '../../../extend.js';

/** The nodes that take part in a layout, by what they are in, in the document's order. */
export type ChildrenOf = Map<DrawnNode | undefined, DrawnNode[]>;

/** A row or a column of innermost lanes, from past their headers to their end, in diagram coordinates. */
export interface Band {
  start: number;
  end: number;
  cells: DrawnNode[];
}

/** A pool as it is drawn now. A plain one has a band for each lane on one axis, and a single band on the other. */
export interface PoolGrid extends Record<Axis, Band[]> {
  pool: DrawnNode;
  /** The innermost lanes. A pool with no lanes is its own cell. */
  cells: DrawnNode[];
  /** Otherwise each lane has its own borders between the phases, and the bands say where they should be. */
  isAligned: boolean;
}

/** Lengths that differ by less than this are the same, in pixels. */
export const SLACK = 1;

export function lanesIn(node: DrawnNode, childrenOf: ChildrenOf): DrawnNode[] {
  return (childrenOf.get(node) ?? []).filter(isLane);
}

/** A lane without its header. One that is collapsed counts whole. */
function groundOf({ x, y, width, height, laneHeader, record }: DrawnNode): Box {
  const size = record.collapsed ? 0 : laneHeader!.size;
  return laneHeader!.side === 'left'
    ? { x: x + size, y, width: width - size, height }
    : { x, y: y + size, width, height: height - size };
}

function bandsOn(cells: readonly DrawnNode[], axis: Axis): Band[] {
  const bands: Band[] = [];
  for (const cell of cells.toSorted((a, b) => endOf(a, axis) - endOf(b, axis))) {
    const [start, end] = [groundOf(cell)[axis], endOf(cell, axis)];
    if (!bands.length || end - bands.at(-1)!.end >= SLACK) bands.push({ start, end, cells: [] });
    const band = bands.at(-1)!;
    band.start = Math.max(band.start, start);
    band.cells.push(cell);
  }
  return bands;
}

/** The bands along some lanes that all have as many cells, side by side. Each is as long as its longest cell. */
function phasesOf(lanes: readonly Band[], along: Axis): Band[] | undefined {
  const rows = lanes.map(({ cells }) => cells.toSorted((a, b) => a[along] - b[along]));
  const isRow = (row: DrawnNode[]): boolean =>
    row.length === rows[0]!.length && row.every(({ parent }) => parent === row[0]!.parent);
  if (!rows.every(isRow)) return undefined;
  let end = Math.max(...rows.map((row) => row[0]![along]));
  return rows[0]!.map((_, index) => {
    const cells = rows.map((row) => row[index]!);
    return { start: end, end: (end += Math.max(...cells.map((cell) => cell[SIZE_KEY[along]]))), cells };
  });
}

/** Whether a pool has lanes on both axes. Those on one of them are its phases. */
export const hasPhases = ({ x, y }: PoolGrid): boolean => x.length > 1 && y.length > 1;

/** Whether all of a pool's lanes run the way that its own `stack` says. Only such pools can share one flow. */
export function isPlain(grid: PoolGrid | undefined): boolean {
  return grid?.[OTHER_AXIS[stackAxisOf(grid.pool.record)]].length === 1;
}

/** It gives nothing for a pool whose lanes cannot be set in rows and columns. */
export function gridOf(pool: DrawnNode, childrenOf: ChildrenOf): PoolGrid | undefined {
  const [all, cells] = [[pool], [] as DrawnNode[]];
  for (const each of all) {
    const lanes = lanesIn(each, childrenOf);
    for (const lane of lanes) all.push(lane);
    if (!lanes.length) cells.push(each);
  }
  const grid: PoolGrid = { pool, cells, x: bandsOn(cells, 'x'), y: bandsOn(cells, 'y'), isAligned: true };
  if (grid.x.length * grid.y.length === cells.length) return grid;
  const across = stackAxisOf(pool.record);
  const phases = phasesOf(grid[across], OTHER_AXIS[across]);
  return phases && { ...grid, [OTHER_AXIS[across]]: phases, isAligned: false };
}
