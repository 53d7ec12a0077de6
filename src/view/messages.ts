import { REFUSALS } from '../model/rules.js';

export const MESSAGES = {
  ...REFUSALS,
  diagram: 'Diagram',
  loading: 'Loading the diagram…',
  'load-failed': 'Could not load {src}.',
  'remove-edge': 'Remove edge',
  'edit-label': 'Label',
  required: 'Add at least one node.',
} as const;

/** All that the canvas says to people, by key. A word in braces stands for a value. */
export type Messages = Record<keyof typeof MESSAGES, string>;
