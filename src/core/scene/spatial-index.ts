import { overlaps, type Box } from '../geometry/box.js';

/** What the index keeps its own notes on, so that it can move or drop it without a search. */
export interface Indexed {
  bounds: Box;
  cell: Cell<Indexed> | undefined;
  slot: number;
}

export interface Cell<Item> {
  level: number;
  key: number;
  items: Item[];
}

const SMALLEST_CELL = 512;
const GROWTH = 4;
/** Cell coordinates wrap at this, which keeps keys small integers. Far-apart cells that share a key only share a list. */
const WRAP = 1 << 15;

function keyOf(column: number, row: number): number {
  return (column & (WRAP - 1)) * WRAP + (row & (WRAP - 1));
}

/**
 * Finds boxes by place. It is a stack of grids, each coarser than the last; a box lives in one cell, under
 * its top left, in the finest grid whose cells are at least its size. Unlike an R-tree it moves a box in
 * constant time, which is what dragging ten thousand of them needs.
 */
export class SpatialIndex<Item extends Indexed> {
  private readonly grids: Map<number, Cell<Item>>[] = [];

  /** Adds an item, or takes note that its box has changed. */
  put(item: Item): void {
    const { x, y, width, height } = item.bounds;
    let level = 0;
    let size = SMALLEST_CELL;
    for (const extent = Math.max(width, height); size < extent; size *= GROWTH) level++;
    const key = keyOf(Math.floor(x / size), Math.floor(y / size));
    if (item.cell?.key === key && item.cell.level === level) return;
    this.remove(item);
    while (this.grids.length <= level) this.grids.push(new Map());
    const grid = this.grids[level]!;
    let cell = grid.get(key);
    if (!cell) grid.set(key, (cell = { level, key, items: [] }));
    item.cell = cell;
    item.slot = cell.items.push(item) - 1;
  }

  remove(item: Item): void {
    const { cell } = item;
    if (!cell) return;
    const last = cell.items.pop()!;
    if (last !== item) cell.items[(last.slot = item.slot)] = last;
    if (!cell.items.length) this.grids[cell.level]!.delete(cell.key);
    item.cell = undefined;
  }

  /** The items that overlap `area`, in no order. It stops looking once it has more than `limit`. */
  search(area: Box, limit = Infinity): Item[] {
    const found: Item[] = [];
    const isFull = (cell: Cell<Item> | undefined): boolean =>
      !!cell?.items.some((item) => overlaps(item.bounds, area) && found.push(item) > limit);
    let size = SMALLEST_CELL;
    for (const grid of this.grids) {
      // A box can reach one cell beyond its own, to the right and down.
      const [left, top] = [Math.floor(area.x / size) - 1, Math.floor(area.y / size) - 1];
      const columns = Math.floor((area.x + area.width) / size) - left + 1;
      const rows = Math.floor((area.y + area.height) / size) - top + 1;
      if (columns * rows >= grid.size || Math.max(columns, rows) >= WRAP) {
        for (const cell of grid.values()) if (isFull(cell)) return found;
      } else {
        for (let index = 0; index < columns * rows; index++)
          if (isFull(grid.get(keyOf(left + (index % columns), top + Math.floor(index / columns))))) return found;
      }
      size *= GROWTH;
    }
    return found;
  }
}
