// draw.io paints the cells of a parent in the order of the file.
import { keptInOrder } from '../../../core/model/list-diff.js';
import type { CellXml } from '../cell-xml.js';
import type { Written } from './page-cells.js';

/** Places may be infinite. */
const compare = (a: number, b: number): number => a - b || 0;

/** Moves as few cells as will put these siblings in this order. */
function orderSiblings(siblings: readonly Written[]): void {
  const isFromHere = ({ original, cell }: Written): boolean =>
    !!original && !original.isCopy && cell.parent === original.file.parent;
  const settled = siblings
    .filter((each) => isFromHere(each) && !each.original!.changed('z'))
    .sort((a, b) => compare(a.record.z ?? 0, b.record.z ?? 0) || compare(a.cell.order, b.cell.order));
  const idsOf = (all: readonly Written[]): string[] => all.map(({ record }) => record.id);
  const staying = keptInOrder(idsOf(settled), idsOf(siblings));
  let [highest, toCome] = [-1, staying.size];
  for (const sibling of siblings) {
    const { record, cell, parts } = sibling;
    if (staying.has(record.id)) {
      highest = Math.max(highest, cell.order);
      toCome--;
    } else {
      // Further back, a group's fill could cover a new edge.
      const isLast = !toCome || (cell.get('edge') === '1' && !isFromHere(sibling));
      for (const each of [cell, ...parts]) each.order = isLast ? Infinity : highest + 0.5;
    }
    // A new part follows the one before it.
    let last = cell.order;
    for (const part of parts) last = Number.isFinite(part.order) ? part.order : (part.order = last);
  }
}

/**
 * All cells in the order of the file, each after its parent. `written` has the nodes and then the edges, from back to
 * front. A cell whose parents lead round in a circle is given to `fallback`.
 */
export function inOrder(own: readonly CellXml[], written: readonly Written[], fallback: () => CellXml): CellXml[] {
  const families = new Map<string, Written[]>();
  for (const each of written) {
    const key = `${each.cell.get('edge') === '1'} ${each.cell.parent}`;
    (families.get(key) ?? families.set(key, []).get(key)!).push(each);
  }
  families.forEach(orderSiblings);
  const cells = [...own, ...written.flatMap(({ cell, parts }) => [cell, ...parts])];
  const toCome = new Set(cells.flatMap(({ id }) => id ?? []));
  const [ordered, waiting] = [new Set<CellXml>(), new Map<string | undefined, CellXml[]>()];
  const emit = (first: CellXml): void => {
    for (const stack = [first]; stack.length;) {
      const cell = stack.pop()!;
      if (ordered.has(cell)) continue;
      ordered.add(cell);
      toCome.delete(cell.id!);
      for (const child of waiting.get(cell.id)?.toReversed() ?? []) stack.push(child);
    }
  };
  for (const cell of cells.sort((a, b) => compare(a.order, b.order))) {
    const { parent } = cell;
    if (toCome.has(parent!)) (waiting.get(parent) ?? waiting.set(parent, []).get(parent)!).push(cell);
    else emit(cell);
  }
  for (const cell of cells) {
    if (ordered.has(cell)) continue;
    const layer = fallback();
    cell.set('parent', layer.id);
    emit(layer);
    emit(cell);
  }
  return [...ordered];
}
