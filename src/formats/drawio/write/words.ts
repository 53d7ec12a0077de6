import { toNumber } from '../../../core/model/fields.js';
import type { NodeRecord } from '../../../core/model/records.js';
import { rowsOf } from '../../../core/model/structure.js';
import { wordsOf } from '../../common/outline.js';
import type { CellXml } from '../cell-xml.js';
import { htmlOfText } from './label-html.js';
import type { Original } from './original.js';
import { relabel } from './patch-label.js';
import { isBold } from './look.js';

/** A label is plain text, unless it has a description to set apart. */
export function writeWords(cell: CellXml, node: NodeRecord): void {
  const { label, description } = node;
  if (!label || !description) return void (cell.label = wordsOf(node));
  const size = toNumber(node.descriptionSize);
  const [heading, rest] = [htmlOfText(label), htmlOfText(description)];
  cell.restyle({ html: 1 });
  cell.label = [
    isBold(node, true) ? `<b>${heading}</b>` : heading,
    size ? `<span style="font-size: ${size}px;">${rest}</span>` : rest,
  ].join('<br>');
}

/** Changes the label of a cell from a file. It keeps its formatting, unless that is what has changed. */
export function patchWords(original: Original<NodeRecord>): void {
  const { record, before, cell } = original;
  const { label, description } = record;
  const isTable = !!rowsOf(record);
  const isSetAnew = !before.description || original.changed('descriptionSize', 'fontSize', 'fontWeight');
  if (label && description && isSetAnew && !isTable) {
    cell.restyle({ fontStyle: (cell.read.number('fontStyle') ?? 0) & ~1 || undefined, noLabel: undefined });
    return writeWords(cell, record);
  }
  if (wordsOf(record) === wordsOf(before) && isTable === !!rowsOf(before)) return;
  // The file may have blank lines between the two.
  const gap = /^\n+/.exec(cell.read.text?.slice(before.label?.length) ?? '')?.[0] ?? '\n';
  relabel(cell, [label, description].filter(Boolean).join(gap));
  if (cell.read.has('noLabel')) cell.restyle({ noLabel: undefined });
}
