import { rowsOf, type DrawnNode, type ExtensionContext, type NodeRecord, type PendingEdit } from '../../extend.js';

/** Of a new column among others of a given width, in pixels. */
const COLUMN_WIDTH = 60;

type Widths = Pick<NodeRecord, 'columnWidths' | 'width'>;

function givenWidthsOf({ record: { columnWidths } }: DrawnNode): number[] {
  return Array.isArray(columnWidths) && columnWidths.every(Number.isFinite) ? columnWidths : [];
}

/** Columns of a given width keep it, so the table grows by the new one. */
export function widthsWithColumn(node: DrawnNode, column: number): Widths {
  const [given, { width }] = [givenWidthsOf(node), node.record];
  if (!given.length) return {};
  const drawn = node.table!.columns.map((each) => each.width);
  return { columnWidths: drawn.toSpliced(column, 0, COLUMN_WIDTH), width: width && width + COLUMN_WIDTH };
}

export function widthsWithoutColumn(node: DrawnNode, column: number): Widths {
  const given = givenWidthsOf(node);
  return column < given.length ? { columnWidths: given.toSpliced(column, 1) } : {};
}

/** A table with a given height grows and shrinks with the rows that a person adds and removes. */
export function keepRowHeight(context: ExtensionContext, { changes, byPerson, graph }: PendingEdit): void {
  if (!byPerson) return;
  for (const { kind, id, before, after } of changes) {
    if (kind !== 'node' || !before || !after || typeof before.height !== 'number' || !graph.getNode(id)) continue;
    const [was, is] = [rowsOf(before)?.length, rowsOf(after)?.length];
    if (was === undefined || is === undefined || was === is || after.height !== before.height) continue;
    const { header = 0, rows = [] } = context.scene.nodes.get(id)?.table ?? {};
    const usual = rows[0]?.height ?? (before.height - header) / was;
    const heights = new Map(rows.map(({ row, height }) => [row.name, height]));
    const last = rows.at(-1);
    const spare = last ? Math.max(before.height - last.y - last.height, 0) : 0;
    const whole = rowsOf(after)!.reduce((sum, { name }) => sum + (heights.get(name) ?? usual), header + spare);
    // With no rows it is a plain card, whose height says nothing of theirs.
    graph.updateNode(id, { height: was && is ? Math.round(whole * 100) / 100 : undefined });
  }
}
