import { IdMaker } from '../../core/model/ids.js';
import { MAX_DEPTH } from '../../core/model/limits.js';
import type { NodeRecord } from '../../core/model/records.js';
import type { Cell } from './cell.js';

/** A page's layers: the cells that are in its root. */
export class Layers {
  /** From the bottom up. No two have one name. */
  private readonly layers = new Map<Cell | undefined, { name: string; rank: number }>();

  constructor(cells: readonly Cell[]) {
    const taken = new Set<string>();
    const names = new IdMaker((name) => taken.has(name));
    for (const cell of cells) {
      if (!cell.parent || cell.parent.parent || cell.isVertex || cell.isEdge) continue;
      const rank = this.layers.size;
      const name = names.like(cell.text ?? (rank ? `Layer ${rank + 1}` : 'Background'));
      taken.add(name);
      this.layers.set(cell, { name, rank });
    }
  }

  /** Those of a lower layer first, and otherwise as they were. */
  sorted(cells: readonly Cell[]): Cell[] {
    const rankOf = (cell: Cell): number => this.layers.get(this.layerOf(cell))?.rank ?? 0;
    return cells.toSorted((a, b) => rankOf(a) - rankOf(b));
  }

  /** The name of a cell's layer if the page has several, and whether it or that layer is hidden or locked. */
  fieldsOf(cell: Cell): Pick<NodeRecord, 'layer' | 'hidden' | 'locked'> {
    const layer = this.layerOf(cell);
    // A node is on the layer of the node that it is in, and is hidden with it.
    const own = cell.isEdge || cell.parent === layer ? layer : undefined;
    return {
      layer: this.layers.size > 1 ? this.layers.get(own)?.name : undefined,
      hidden: cell.isHidden || !!cell.parent?.isHidden || !!own?.isHidden,
      locked: cell.has('locked') || !!layer?.has('locked'),
    };
  }

  private layerOf(cell: Cell): Cell | undefined {
    let above = cell.parent;
    for (let depth = 0; above && !this.layers.has(above) && depth < MAX_DEPTH; depth++) above = above.parent;
    return this.layers.has(above) ? above : undefined;
  }
}
