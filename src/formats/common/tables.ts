import { toText } from '../../core/model/fields.js';
import {
  strategyArgs,
  strategyName,
  type Diagram,
  type EdgeRecord,
  type NodeRecord,
  type Strategy,
  type TableRow,
} from '../../core/model/records.js';
import { rowsOf, stackOf } from '../../core/model/structure.js';
import { cellTextsOf } from '../../core/scene/table-layout.js';
import type { Notes } from './notes.js';

// Tables, pools and the ends of edges, for the writers of formats that have less.

const DIVIDER = '————';
/** The markers that say more than which way an edge runs. */
const MEANINGFUL = /^(hollowTriangle|(hollow|filled)Diamond|diamond|one|many|oneOrMany|zeroOrOne|zeroOrMany)$/;

export type RowFinder = (edge: EdgeRecord, end: 'source' | 'target') => TableRow | undefined;

/** Finds the row that an edge ends on. Of two with one name, that is the first. */
export function rowFinderFor({ nodes }: Diagram): RowFinder {
  const tables = new Map<string | undefined, Map<string | undefined, TableRow>>();
  for (const node of nodes) {
    const rows = rowsOf(node);
    if (rows) tables.set(node.id, new Map(rows.map((row) => [row.name, row] as const).reverse()));
  }
  return (edge, end) => tables.get(edge[end])?.get(edge[`${end}Port`]);
}

export const textOfRow = (row: TableRow): string => cellTextsOf(row).filter(Boolean).join(' ');

/** A line of text for each of a table's rows and dividers. */
export function linesOfRows(node: NodeRecord): string[] {
  return (rowsOf(node) ?? []).flatMap((row, index) =>
    row.divider && index ? [DIVIDER, textOfRow(row)] : textOfRow(row),
  );
}

/** A node's `heading`, and under it the rows if it is a table. */
export function withRows(heading: string, node: NodeRecord): string {
  const lines = linesOfRows(node);
  return (heading && lines.length ? [heading, DIVIDER, ...lines] : lines.length ? lines : [heading]).join('\n');
}

export function endLabelsOf({ sourceLabel, targetLabel }: EdgeRecord): [source?: string, target?: string] {
  return [toText(sourceLabel), toText(targetLabel)];
}

/** An edge's label with those of its ends in it, as in `places (1 → 0..*)`. */
export function labelWithEnds(edge: EdgeRecord, notes: Notes): string | undefined {
  const [from = '', to = ''] = endLabelsOf(edge);
  if (!from && !to) return edge.label;
  notes.add("The labels at an edge's ends are written in its middle, as “start → end”", edge.id);
  const ends = `${from} → ${to}`.trim();
  return edge.label ? `${edge.label} (${ends})` : ends;
}

export function notePlainPools({ nodes }: Diagram, notes: Notes): void {
  for (const node of nodes) if (stackOf(node)) notes.add('A pool and its lanes are written as plain groups', node.id);
}

/** For a format whose nodes hold only text. */
export function notePlainTables(diagram: Diagram, notes: Notes): void {
  for (const node of diagram.nodes)
    if (rowsOf(node)?.length) notes.add("A table's rows are written as lines of text", node.id);
  noteEndsOnRows(diagram, notes);
}

/** For a format in which an edge cannot end on a row. */
export function noteEndsOnRows(diagram: Diagram, notes: Notes): void {
  const rowAt = rowFinderFor(diagram);
  for (const edge of diagram.edges)
    if (rowAt(edge, 'source') ?? rowAt(edge, 'target'))
      notes.add('An edge that ends on a row is written as ending on its whole table', edge.id);
}

/** For a format that has only plain arrowheads. */
export function notePlainEnds({ edges }: Diagram, notes: Notes): void {
  const isMeaningful = (marker: Strategy | undefined): boolean =>
    MEANINGFUL.test(strategyName(marker) ?? '') ||
    (strategyName(marker) === 'block' && strategyArgs(marker).hollow === true);
  for (const { id, markerStart, markerEnd } of edges)
    if (isMeaningful(markerStart) || isMeaningful(markerEnd))
      notes.add("Not written: the triangles, diamonds and crow's feet that say what kind of relation an edge is", id);
}
