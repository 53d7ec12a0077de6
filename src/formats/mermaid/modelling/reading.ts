import type { Direction } from '../../../core/geometry/sides.js';
import { quote } from '../../../core/model/errors.js';
import type { NodeRecord } from '../../../core/model/records.js';
import type { Draft } from '../../common/draft.js';
import type { Scanner } from '../../common/scanner.js';
import type { Command } from '../shared/command-syntax.js';
import { directionNamed } from '../shared/directions.js';
import { textOf } from '../shared/text.js';

// What the readers of state, class and ER diagrams share.

/** Most labels are no more than this, and need no search for markup. */
const PLAIN_WORDS = /^[a-z\d]{1,99}(?: [a-z\d]{1,99}){0,20}$/i;
const NOTE_COLOR = '#d9a400';
/** In pixels. The fold is at the right. */
const NOTE_PADDING = [10, 22, 10, 12] as const;

/** The text of a label. These kinds read emphasis in it, but no headings, lists or quotes: `> 5` is a condition. */
export function labelOf(written: string | undefined): string | undefined {
  if (written && PLAIN_WORDS.test(written)) return written;
  return (written && textOf(written.replace(/^[ \t]*(?=>|[-+*] |#+ )/gm, '\\'), true)) || undefined;
}

/** @throws {FlowError} If the command names no direction. */
export function directionIn({ value, start }: Command, scanner: Scanner): Direction {
  const direction = directionNamed(value);
  if (!direction) throw scanner.failure(`the direction must be TB, BT, LR or RL, but is ${quote(value)}.`, start);
  return direction;
}

export const isUpright = (direction: Direction): boolean => direction === 'down' || direction === 'up';

export interface Note {
  text: string;
  /** The id of the node that it is about. */
  about?: string;
  parent?: string;
  isLeft?: boolean;
}

/** Adds a note, and a dotted line that runs from left to right between it and what it is about. */
export function addNote(draft: Draft, note: Note, directionAround: (node: NodeRecord) => Direction): void {
  const subject = draft.nodes.get(note.about!);
  const record = draft.node({
    id: draft.freeId('note'),
    parent: subject ? subject.parent : note.parent,
    label: labelOf(note.text),
    shape: 'note',
    color: NOTE_COLOR,
    fontWeight: 'normal',
    textAlign: 'left',
    textPadding: [...NOTE_PADDING],
  });
  if (!subject) return;
  if (isUpright(directionAround(subject))) record.sameLayer = subject.sameLayer = subject.id;
  const [source, target] = note.isLeft ? [record.id, subject.id] : [subject.id, record.id];
  draft.edge({ source, target, stroke: 'dotted', markerEnd: 'none' });
}
