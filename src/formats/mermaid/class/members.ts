import type { NodeRecord, TableRow } from '../../../core/model/records.js';
import { rowsOf } from '../../../core/model/structure.js';
import type { Notes } from '../../common/notes.js';
import { textOfRow } from '../../common/tables.js';
import { codeOf, writtenCode } from '../modelling/code.js';

// A member of a class as Mermaid writes it, and as a row shows it.

/** As in UML, a static member is underlined and an abstract one is in italics. */
const MARKS: Readonly<Record<string, Partial<TableRow>>> = {
  $: { textDecoration: 'underline' },
  '*': { fontStyle: 'italic' },
};
const VISIBILITY = /^[-+#~]? ?/;
/** What would end the body of a class, make a method of an attribute, or be taken for a mark or an entity. */
const SYNTAX = '{}()$;';

export const isMethod = (written: string): boolean => written.indexOf(')') > 0;

/** A mark stands at the end, or right after a method's brackets. */
function rowOf(written: string, name: string): TableRow {
  const [visibility] = /^#\w{1,32};/.test(written) ? [''] : VISIBILITY.exec(written)!;
  const last = /[$*]?$/.exec(written)![0];
  const code = written.slice(visibility.length, written.length - last.length);
  const cut = isMethod(written) ? code.lastIndexOf(')') + 1 : code.length;
  const [, mark = last, rest] = /^([$*])?\s*:?([^]*)/.exec(code.slice(cut))!;
  const result = codeOf(rest!);
  return { name, cells: [visibility + codeOf(code.slice(0, cut)) + (result && `: ${result}`)], ...MARKS[mark] };
}

/** Attributes come first, and a line lies above the methods. */
export function rowsOfMembers(members: readonly string[]): TableRow[] {
  const fields = members.filter((each) => !isMethod(each)).map((each, index) => rowOf(each, `field-${index}`));
  const methods = members.filter(isMethod).map((each, index) => rowOf(each, `method-${index}`));
  if (methods[0]) methods[0].divider = true;
  return [...fields, ...methods];
}

/** The places of a method's first bracket and of the one that closes it. */
function bracketsIn(text: string): [open: number, close: number] | undefined {
  const open = text.indexOf('(');
  for (let index = open, depth = 0; open > 0 && index < text.length; index++) {
    depth += Number(text[index] === '(') - Number(text[index] === ')');
    if (!depth) return [open, index];
  }
  return undefined;
}

/** Where a row lies to the first divider. With none, `size: char(2)` is an attribute and `size(): int` a method. */
type Place = 'above' | 'below' | undefined;

function writtenMember(row: TableRow, place: Place): string {
  const text = textOfRow(row);
  const mark = row.textDecoration === 'underline' ? '$' : row.fontStyle === 'italic' ? '*' : '';
  const [visibility] = VISIBILITY.exec(text)!;
  const code = text.slice(visibility.length);
  const part = (from: number, to?: number): string => writtenCode(code.slice(from, to), SYNTAX);
  const brackets = place === 'above' ? undefined : bracketsIn(code);
  if (!brackets || (!place && code.slice(0, brackets[0]).includes(':'))) return visibility + part(0) + mark;
  const [open, close] = brackets;
  const result = part(close + /^\) ?:? ?/.exec(code.slice(close))![0].length);
  return `${visibility}${part(0, open)}(${part(open + 1, close)})${result && ` ${result}`}${mark}`;
}

/** The lines of a class's body, from the rows of its table. */
export function writtenMembers(node: NodeRecord, notes: Notes): string[] {
  const rows = rowsOf(node) ?? [];
  const divider = rows.findIndex((row) => row.divider);
  return rows.flatMap((row, index) => {
    if (!textOfRow(row)) return [];
    const place = divider < 0 ? undefined : index < divider ? 'above' : 'below';
    const member = writtenMember(row, place);
    if (place === 'below' && (!isMethod(member) || (row.divider && index > divider)))
      notes.add('A class in Mermaid has one dividing line, and only rows with brackets are below it', node.id);
    if (row.textDecoration === 'underline' && row.fontStyle === 'italic')
      notes.add('Not written: that a static member is also abstract', node.id);
    return member;
  });
}
