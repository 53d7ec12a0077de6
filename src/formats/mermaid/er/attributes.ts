import type { TableRow } from '../../../core/model/records.js';
import { cellTextsOf } from '../../../core/scene/table-layout.js';
import { codeOf, writtenCode } from '../modelling/code.js';
import { labelOf } from '../modelling/reading.js';
import { BLANK } from '../modelling/writing.js';
import { escaped, quoted } from '../shared/text.js';
import type { Attribute } from './parse.js';

// An attribute of an entity as Mermaid writes it, and as a row shows it: its name, its type, its keys and a comment.

const KEYS = /^(?:(?:PK|FK\d?|UK|UQ)\b[ ,/]*){1,9}$/;
const WORD = /^(?![PFU]K\b)[A-Z_*\u00c0-\ud7ff][\w*[\](),.\u00c0-\ud7ff-]*$/i;

/** Columns at the end that no row has are left out. */
export function rowsOfAttributes(attributes: readonly Attribute[]): TableRow[] {
  const lines = attributes.map(({ name, dataType, keys, comment }) => [
    codeOf(name),
    codeOf(dataType),
    keys.join(', '),
    labelOf(comment) ?? '',
  ]);
  const count = lines.reduce((most, cells) => Math.max(most, cells.findLastIndex(Boolean) + 1), 1);
  const names = new Set<string>();
  return lines.map((cells, index) => {
    let name = cells[0]!;
    while (!name || names.has(name)) name += `-${index}`;
    names.add(name);
    return { name, cells: cells.slice(0, count) };
  });
}

/** What a row says. Other tools have the keys in the first column, or a name and its type in one cell. */
export function attributeOf(row: TableRow, areKeysFirst: boolean): Attribute {
  const cells = cellTextsOf(row);
  const keyCells = areKeysFirst ? cells.splice(0, 1) : [];
  const [first = '', second, ...rest] = cells;
  const [name = '', dataType] =
    second === undefined ? (/^([^:]+): (.+)/.exec(first)?.slice(1) ?? [first]) : [first, second];
  const isTypeKeys = cells.length === 2 && KEYS.test(second!);
  keyCells.push(...rest.filter((cell) => KEYS.test(cell)), isTypeKeys ? second! : '');
  return {
    name,
    dataType: isTypeKeys ? '' : (dataType ?? ''),
    keys: [
      ...new Set(
        keyCells
          .join(' ')
          .replaceAll('UQ', 'UK')
          .match(/[PFU]K/g),
      ),
    ],
    comment: rest.filter((cell) => cell && !KEYS.test(cell)).join(' '),
  };
}

export function hasKeysFirst(rows: readonly TableRow[]): boolean {
  const firsts = rows.map((row) => cellTextsOf(row)[0] ?? '');
  return (
    rows.some(({ cells }) => cells.length > 1) &&
    firsts.every((cell) => !cell || KEYS.test(cell)) &&
    (firsts.some(Boolean) || rows.length > 1)
  );
}

/** What is no plain word goes between backticks. So does a blank, since Mermaid needs both a type and a name. */
function writtenWord(text: string): string {
  const isEmphasis = /\*.*\*|(?:^|\W)_.*_(?:\W|$)/.test(text.slice(0, 200));
  return WORD.test(text) && !isEmphasis ? text : `\`${escaped(text, ';') || BLANK}\``;
}

export function writtenAttribute({ name, dataType, keys, comment }: Attribute): string {
  const generic = writtenCode(dataType, ';');
  const isGeneric = /^\w+~[\w~, ]+~(\[\])?$/.test(generic) && !/^[PFU]K\b/i.test(generic);
  const [, base, optional] = /^(.*?)(\??)$/.exec(dataType)!;
  const type = isGeneric ? generic : WORD.test(base!) ? writtenWord(base!) + optional : writtenWord(dataType);
  return [type, writtenWord(name), keys.join(', '), comment && quoted(comment)].filter(Boolean).join(' ');
}
