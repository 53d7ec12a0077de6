import type { DiffMark } from './types.js';

/** How each kind of difference shows. The colours can be read as text on a light and on a dark ground. */
export const MARKS = {
  added: { word: 'Added', sign: '+', color: 'light-dark(#18834b,#4fcf8b)', stroke: undefined, width: 3 },
  removed: { word: 'Removed', sign: '−', color: 'light-dark(#d32f45,#ff8291)', stroke: 'dashed', width: 2 },
  changed: { word: 'Changed', sign: '~', color: 'light-dark(#a86100,#f5b544)', stroke: 'dotted', width: 3 },
} as const satisfies Record<DiffMark, unknown>;

export const MARK_NAMES = Object.keys(MARKS) as DiffMark[];

/** The `class` of a marked record, for a page's CSS and for screen readers. */
export const classOfMark = (mark: DiffMark): string => `flow-${mark}`;

export function markOf(record: { class?: string }): DiffMark | undefined {
  return MARK_NAMES.find((mark) => record.class?.split(' ').includes(classOfMark(mark)));
}

/** For a screen reader, which would say "plus" or nothing for the sign. */
export function unsignedLabelOf(record: { class?: string; label?: string }): string | undefined {
  const mark = markOf(record);
  return mark && record.label?.startsWith(MARKS[mark].sign) ? record.label.slice(1) : record.label;
}

/** The same for the cells of a changed table, whose first has the row's sign. */
export function spokenCellsOf(table: { class?: string }, cells: readonly string[]): readonly string[] {
  const mark = markOf(table) === 'changed' && MARK_NAMES.find((each) => MARKS[each].sign === cells[0]);
  return mark ? [...cells.slice(1), `(${mark})`] : cells;
}
