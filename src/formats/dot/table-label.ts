import { toText } from '../../core/model/fields.js';
import { IdMaker } from '../../core/model/ids.js';
import type { NodeRecord, TableRow } from '../../core/model/records.js';
import { cellTextsOf } from '../../core/scene/table-layout.js';
import { hexOf } from '../common/colors.js';
import { attributesOf, escaped, type Attributes } from '../common/markup.js';
import { wordsOf } from '../common/outline.js';

/** A table as one of Graphviz's HTML labels. A port there is one cell, so a row has one for each side. */
export interface TableLabel {
  label: string;
  ports: Map<TableRow, { w: string; e: string }>;
}

/** Graphviz reads a backslash as an escape here too, and refuses an element with nothing in it. */
const textOf = (text: string): string => escaped(text.replaceAll('\\', '\\\\')).replaceAll('&#10;', '<BR/>') || ' ';
const tag = (name: string, attributes: Attributes, content: string): string =>
  `<${name}${attributesOf(attributes)}>${content}</${name}>`;

export function tableLabelOf(node: NodeRecord, rows: readonly TableRow[]): TableLabel {
  const count = rows.reduce((most, { cells }) => Math.max(most, cells.length), 1);
  // Ports are told apart whatever their case, and one that is named as a compass point would be taken for that.
  const taken = new Set('n ne e se s sw w nw c _'.split(' '));
  const names = new IdMaker((name) => taken.has(name));
  const portLike = (name: string): string => {
    const port = names.like(name.toLowerCase().replace(/[^\p{L}\d_-]/gu, '_') || 'row');
    taken.add(port);
    return port;
  };
  const hasHeading = node.headerSize !== 0 || !!wordsOf(node);
  const ports: TableLabel['ports'] = new Map();
  const lines = rows.map((row, index) => {
    const texts = row.cells.length ? cellTextsOf(row) : [''];
    const last = texts.length - 1;
    const w = portLike(row.name);
    const e = last ? portLike(`${row.name}-end`) : w;
    ports.set(row, { w, e });
    const cells = texts.map((text, at) => {
      const span = at === last && count > texts.length ? count - last : undefined;
      return tag('TD', { ALIGN: 'LEFT', COLSPAN: span, PORT: at === last ? e : at ? undefined : w }, textOf(text));
    });
    return ((index ? row.divider : hasHeading) ? '<HR/>' : '') + tag('TR', {}, cells.join(''));
  });
  const heading = tag(
    'TD',
    { COLSPAN: count, BGCOLOR: hexOf(toText(node.headerFill)) ?? hexOf(node.color, 0.85) },
    tag('B', {}, textOf(wordsOf(node))),
  );
  const frame = {
    BORDER: 1,
    CELLBORDER: 0,
    CELLSPACING: 0,
    CELLPADDING: 3,
    COLOR: hexOf(toText(node.borderColor)) ?? hexOf(node.color),
    BGCOLOR: hexOf(toText(node.fill)),
  };
  return {
    label: `<${tag('TABLE', frame, hasHeading ? tag('TR', {}, heading) + lines.join('') : lines.join(''))}>`,
    ports,
  };
}
