import { formatMessage } from '../model/errors.js';
import { REFUSALS } from '../model/rules.js';
import type { SceneEdge } from '../scene/items.js';
import type { RenderState } from './host.js';
import type { WORDS } from './words.js';

export const MESSAGES = {
  ...REFUSALS,
  diagram: 'Diagram',
  loading: 'Loading the diagram…',
  missing: 'Could not load the code for {parts}. Check the connection, and try again.',
  edge: 'Edge from {source} to {target}',
  point: 'a point',
  drawing: 'Drawing',
  'at-locked': 'Locked.',
  'status-running': 'Running',
  'status-done': 'Done',
  'status-failed': 'Failed',
  'status-warning': 'Warning',
  'status-waiting': 'Waiting',
  required: 'Add at least one node.',
} as const;

/** All that the canvas says to people, by key. A word in braces stands for a value. */
export interface Messages extends Record<keyof typeof MESSAGES | keyof typeof WORDS, string> {
  /** A command's name in menus and toolbars, as `command-undo`; an undo step's, as `step-move`; a status's, as `status-done`; and what is announced after an edit, as `did-` and its cause. */
  [key: `${'command' | 'step' | 'status' | 'did'}-${string}`]: string;
}

export function nameOfEdge(
  renderState: RenderState,
  { source, target, record }: Pick<SceneEdge, 'source' | 'target' | 'record'>,
): string {
  const { edge, point } = renderState.settings.messages;
  const ends = {
    source: source ? renderState.nameOf(source) : point,
    target: target ? renderState.nameOf(target) : point,
  };
  return formatMessage(edge, ends) + (record.label ? `: ${record.label}` : '');
}
