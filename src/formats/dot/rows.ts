import type { NodeRecord, TableRow } from '../../core/model/records.js';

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
  const columns = fields.map(({ text }) => text.split('\n'));
  const height = columns.reduce((most, { length }) => Math.max(most, length), 1);
  return Array.from({ length: height }, (_, index) =>
    columns
      .slice(0, index ? columns.findLastIndex(({ length }) => length > index) + 1 : undefined)
      .map((lines) => lines[index]?.trim() ?? ''),
  );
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
