import type { Diagram } from '../../../../core/model/records.js';
import type { Kept } from '../../../common/losses.js';
import type { Notes } from '../../../common/notes.js';
import type { Sheet } from './sheet.js';

export interface Patching {
  /** What the text said at first, and what it is to say. Neither has its title, or any place or size. */
  before: Diagram;
  wanted: Diagram;
  /** By the id of a record, that of its node in the text, where the caller knows it. */
  known: ReadonlyMap<string, string>;
  notes: Notes;
}

/** A text of one kind, ready to be patched. */
export interface Patcher {
  kept: Kept;
  sheet: Sheet;
  /** Gives, by the id of each record that is written, the id that its node has when the text is read. */
  patch(patching: Patching): Map<string, string>;
}
