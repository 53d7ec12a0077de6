import { fillIn } from '../model/errors.js';
import type { Host } from './host.js';

/** What the canvas says to people as they work, by key. */
export const WORDS = {
  'load-failed': 'Could not load {src}.',
  'remove-edge': 'Remove edge',
  'remove-node': 'Remove node',
  'edit-label': 'Label',
  collapse: 'Collapse {name}',
  expand: 'Expand {name}',
  group: 'Group',
  'laying-out': 'Laying out…',
  cancel: 'Cancel',
  fold: 'Fold {name}',
  unfold: 'Unfold {name}, {count} below',
  'cannot-edit': 'This change is not allowed.',
  'is-locked': '{name} is locked.',
  confined: '{name} cannot leave {group}.',
  'cannot-attach': 'It cannot go here.',
  help: 'Arrows go to other nodes. Enter selects one, and arrows then move it. {edges} goes to its edges, {ports} to its ports, and {connect} connects.',
  'help-typing': 'Typing renames it.',
  'no-key': 'No key',
  empty: 'The diagram is empty.',
  'at-node': '{name}, {incoming} in, {outgoing} out.',
  'at-group': 'It holds {count}.',
  'at-collapsed': 'Collapsed.',
  'at-port': 'Port {port} of {name}.',
  'at-handle': 'Handle {index} of {count}.',
  'at-selected': 'Selected.',
  'no-further': 'Nothing there.',
  selected: '{count} selected.',
  deselected: 'Nothing selected.',
  connecting: 'Connecting. Go to a node or a port, and press Enter.',
  holding: 'Picked up. Click where it goes, or use the arrows and Enter.',
  cancelled: 'Cancelled.',
  'did-move': 'Moved to {x}, {y}.',
  'did-resize': 'Resized to {width} by {height}.',
  'did-rotate': 'Turned to {angle} degrees.',
  'did-connect': 'Connected. {name}.',
  'did-label': 'Renamed to {name}.',
  'did-delete': 'Deleted {count}.',
  'did-paste': 'Added {count}.',
  'did-copy': 'Copied {count}.',
  'did-group': 'Grouped.',
  'did-ungroup': 'Ungrouped.',
  'did-collapse': 'Collapsed.',
  'did-expand': 'Expanded.',
  'did-lock': 'Locked.',
  'did-unlock': 'Unlocked.',
  'did-layout': 'Laid out.',
  'did-attach': 'Attached.',
  'did-fold': 'Folded.',
  'did-unfold': 'Unfolded.',
  'did-undo': 'Undone.',
  'did-redo': 'Redone.',
  'did-change': 'Changed.',
} as const;

export type Word = keyof typeof WORDS;

export function wordsFor({ settings }: Host, key: Word, values: Readonly<Record<string, unknown>> = {}): string {
  return fillIn(settings.messages[key] ?? WORDS[key], values);
}
