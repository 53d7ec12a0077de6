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
