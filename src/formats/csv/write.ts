import papa from 'papaparse';
import { toText } from '../../core/model/fields.js';
import type { Diagram, EdgeRecord } from '../../core/model/records.js';
import { stackOf } from '../../core/model/structure.js';
import { at, objectOf } from '../common/loose.js';
import type { Notes } from '../common/notes.js';
import { joinedEdges } from '../common/outline.js';
import { endLabelsOf, linesOfRows, notePlainEnds, rowFinderFor, textOfRow } from '../common/tables.js';

export const KEPT = { nodes: 'label', edges: 'source target label data' };

const HEADER = ['source', 'target', 'label', 'source_label', 'target_label'];
/** What a spreadsheet would run, also behind spaces. A plain number is none. */
const FORMULA = /^(?![-+]?\d+(\.\d+)?$)['\s]*[=+\-@]|^[\t\r]/;
/** A spreadsheet may split at any of these, by its region. */
const SEPARATOR = /[,;\t|]/;

type Row = EdgeRecord & { source: string };

/** The further columns that tables and the labels at edges' ends need, by name. */
function endColumnsOf(diagram: Diagram, rows: readonly Row[]): [string, (row: Row) => string | undefined][] {
  const rowAt = rowFinderFor(diagram);
  const tables = new Map(diagram.nodes.map((node) => [node.id, linesOfRows(node).join('\n')]));
  return (['source', 'target'] as const)
    .flatMap((end, index): ReturnType<typeof endColumnsOf> => [
      [`${end}_end_label`, (edge) => endLabelsOf(edge)[index]],
      [`${end}_row`, (edge) => [rowAt(edge, end)].map((row) => row && textOfRow(row))[0]],
      [`${end}_table_rows`, (edge) => tables.get(edge[end]!)],
    ])
    .filter(([, cellIn]) => rows.some(cellIn));
}

/** One row for each edge, and one for each node that has none. */
export function write(diagram: Diagram, notes: Notes): string {
  const labels = new Map<string | undefined, string>(diagram.nodes.map(({ id, label = '' }) => [id, label]));
  const edges = joinedEdges(diagram, notes);
  const joined = new Set(edges.flatMap(({ source, target }) => [source, target]));
  const rows: Row[] = [...edges, ...diagram.nodes.flatMap(({ id }) => (joined.has(id) ? [] : { id, source: id }))];
  const further = endColumnsOf(diagram, rows);
  const header = [...HEADER, ...further.map(([name]) => name)];
  const isOwn = (key: string): boolean => !header.includes(key.toLowerCase());
  const keys = [...new Set(edges.flatMap(({ data }) => Object.keys(objectOf(data))))].filter(isOwn);
  const cellOf = (value: unknown): string => (value === undefined ? '' : (toText(value) ?? JSON.stringify(value)));
  const cells = rows.map((row) =>
    [
      ...[row.source, row.target, row.label, labels.get(row.source), labels.get(row.target)],
      ...further.map(([, cellIn]) => cellIn(row)),
      ...keys.map((key) => at(row.data, key)),
    ].map(cellOf),
  );
  for (const node of diagram.nodes)
    if (stackOf(node)) notes.add('Not written: which lane of a pool each node is in', node.id);
  notePlainEnds(diagram, notes);
  return `${papa.unparse([[...header, ...keys], ...cells], { escapeFormulae: FORMULA, quotes: (cell) => SEPARATOR.test(cell) })}\r\n`;
}
