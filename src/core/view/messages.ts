import { formatMessage } from '../model/errors.js';
import { toText } from '../model/fields.js';
import { EDGE_ENDS, type EndFields } from '../model/records.js';
import { REFUSALS } from '../model/rules.js';
import { rowsOf } from '../model/structure.js';
import type { SceneEdge } from '../scene/items.js';
import { lacksPort } from '../scene/missing-ports.js';
import { cellTextsOf } from '../scene/table-layout.js';
import type { RenderState } from './host.js';
import type { WORDS } from './words.js';

export const MESSAGES = {
  ...REFUSALS,
  diagram: 'Diagram',
  loading: 'Loading the diagram…',
  missing: 'Could not load the code for {parts}. Check the connection, and try again.',
  edge: 'Edge from {source} to {target}',
  point: 'a point',
  row: '{text} in {name}',
  'missing-port': 'the missing port {port} of {name}',
  'of-type': 'Type: {type}',
  'any-type': 'Any type',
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

type NamedEdge = Pick<SceneEdge, 'source' | 'target' | 'record'>;

function nameOfEnd(renderState: RenderState, edge: NamedEdge, end: EndFields): string {
  const { messages } = renderState.settings;
  const [node, port] = [edge[end.node], edge.record[end.port]];
  if (!node) return messages.point;
  const name = renderState.nameOf(node);
  if (lacksPort(renderState.scene, edge, end)) return formatMessage(messages['missing-port'], { name, port });
  const row = port === undefined ? undefined : rowsOf(node.record)?.find((each) => each.name === port);
  if (!row) return name;
  return formatMessage(messages.row, { name, text: cellTextsOf(row).filter(Boolean).join(' ') || row.name });
}

export function nameOfEdge(renderState: RenderState, edge: NamedEdge): string {
  const { record } = edge;
  const [source, target] = EDGE_ENDS.map((end) => {
    const label = toText(record[`${end.node}Label`]);
    return nameOfEnd(renderState, edge, end) + (label ? ` (${label})` : '');
  });
  const name = formatMessage(renderState.settings.messages.edge, { source, target });
  return name + (record.label ? `: ${record.label}` : '');
}
