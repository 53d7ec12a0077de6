import type { NodeRecord, TableRow } from '../../core/model/records.js';
import { guessWidth } from '../../core/scene/typeset.js';

/** In pixels. The slack is for a font that is wider than the one guessed at. */
const CELL = { fontSize: 14, weight: 400, slack: 1.15, padding: 24, least: 32 };

/** The fields of a wider line stay on one row, since each further row would repeat all the columns. */
const MOST_COLUMNS = 20;

/** A field of a record, or a cell of an HTML table. */
export interface Field {
  text: string;
  port: string | undefined;
}

/** Fields that lie side by side. */
export interface Line {
  fields: Field[];
  hasRuleAbove?: boolean;
  /** A second port of the same row, at its other end. */
  farPort?: string;
}

/** What a node shows, and the row that each of its ports is in. A port that is in no row stands for the whole node. */
export interface Content {
  fields: Partial<NodeRecord>;
  rowOf: Map<string, string | undefined>;
  /** For a node of one row: how far each port's cell is from its left side, in pixels. */
  offsetOf?: Map<string, number>;
}

/** A row is one port, so fields that each have their own need a row each. One without goes with the field before it. */
function splitAtPorts({ fields, ...rest }: Line): Line[] {
  const lines: Line[] = [{ ...rest, fields: [] }];
  let hasPort = false;
  for (const field of fields) {
    if (hasPort && field.port !== undefined) lines.push({ fields: [] });
    hasPort ||= field.port !== undefined;
    lines.at(-1)!.fields.push(field);
  }
  return lines;
}

/** A table's cell holds one line, so fields of several become several rows. */
function cellsOf({ fields }: Line): string[][] {
  if (fields.length > MOST_COLUMNS) return [fields.map(({ text }) => text.replaceAll('\n', ' '))];
  const columns = fields.map(({ text }) => text.split('\n'));
  const height = columns.reduce((most, { length }) => Math.max(most, length), 1);
  return Array.from({ length: height }, (_, index) =>
    columns
      .slice(0, index ? columns.findLastIndex(({ length }) => length > index) + 1 : undefined)
      .map((lines) => lines[index]?.trim() ?? ''),
  );
}

/** Fields side by side, as in the node of a search tree. In a graph that runs up or down, edges meet them above and below. */
export function sideBySide({ fields }: Line): Content {
  const widthOf = (text: string): number => guessWidth(text, CELL.fontSize, CELL.weight) * CELL.slack + CELL.padding;
  const cells = fields.map(({ text }) => text.replaceAll('\n', ' '));
  const columnWidths = cells.map((text) => Math.max(Math.ceil(widthOf(text)), CELL.least));
  const offsetOf = new Map<string, number>();
  let width = 0;
  fields.forEach(({ port }, index) => {
    if (port !== undefined) offsetOf.set(port, width + columnWidths[index]! / 2);
    width += columnWidths[index]!;
  });
  return {
    fields: { rows: [{ name: 'row-1', cells }], columnWidths, width, headerSize: 0 },
    rowOf: new Map(),
    offsetOf,
  };
}

/** A table under the `header`, if there is one. With no lines, the node is a plain one. */
export function contentOf(header: Field | undefined, given: readonly Line[]): Content {
  const lines = given.flatMap(splitAtPorts);
  const rowOf: Content['rowOf'] = new Map(header?.port === undefined ? [] : [[header.port, undefined]]);
  const ports = new Set(lines.flatMap(({ fields }) => fields.map(({ port }) => port)));
  const rows: TableRow[] = [];
  for (const line of lines) {
    const port = line.fields.find((field) => field.port !== undefined)?.port;
    cellsOf(line).forEach((cells, index) => {
      let name = `row-${rows.length + 1}`;
      while (ports.has(name)) name += '-';
      if (!index && port !== undefined && !rowOf.has(port)) rowOf.set(port, (name = port));
      if (!index && line.farPort !== undefined) rowOf.set(line.farPort, name);
      rows.push({ name, cells, ...(!index && line.hasRuleAbove && rows.length > 0 && { divider: true }) });
    });
  }
  const label = header?.text || undefined;
  return { fields: rows.length ? { label, rows, headerSize: label ? undefined : 0 } : { label }, rowOf };
}
