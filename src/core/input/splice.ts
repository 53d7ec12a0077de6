import { FlowError } from '../model/errors.js';
import { add, existing, update } from '../model/operations.js';
import type { EdgeRecord, NodeRecord, PortKind, PortRecord } from '../model/records.js';
import type { SceneNode } from '../scene/items.js';
import type { View } from '../view/view.js';

/** The fields that stay with the first half of an edge. */
const OF_FIRST_HALF = [
  'id',
  'label',
  'sourceLabel',
  'labelAt',
  'labels',
  'reverseLabel',
  'reverseLabelAt',
  'waypoints',
  'sourcePoint',
  'sourceAnchor',
  'sourceConnectionPoint',
] as const;

/** Stages one half on the first of these ports that it fits. Throws why the first does not, if none does. */
function onFirstFitting(
  view: View,
  node: NodeRecord,
  ports: readonly PortRecord[],
  stage: (port?: string) => void,
): void {
  const { transactions, host } = view;
  const item = { record: transactions.store.complete('node', node) } as SceneNode;
  let refusal: FlowError | undefined;
  for (const port of ports.length ? ports : [undefined]) {
    if (!host.settings.allows('connect', item, port)) continue;
    try {
      return void transactions.dryRun({ cause: 'splice' }, () => stage(port?.name));
    } catch (error) {
      if (!(error instanceof FlowError)) throw error;
      refusal ??= error;
    }
  }
  throw refusal ?? new FlowError('refused', host.settings.messages.refused);
}

/** Stages the two halves of an edge, with a node between them. Throws if the rules allow them on none of its ports. */
export function stageSplice(view: View, edgeId: string, nodeId: string): void {
  const { transactions } = view;
  const { store } = transactions;
  const node = existing(store, 'node', nodeId);
  // A table goes in as a whole.
  const ports = store.portsOf(node).filter(({ name }) => store.originOfPort(node, name) !== 'row');
  const ofKind = (kind: PortKind): PortRecord[] => ports.filter((port) => (port.kind ?? 'both') === kind);
  const second: Partial<EdgeRecord> = { ...existing(store, 'edge', edgeId), source: nodeId };
  for (const name of OF_FIRST_HALF) delete second[name];
  const first = {
    target: nodeId,
    targetLabel: undefined,
    targetPoint: undefined,
    targetAnchor: undefined,
    targetConnectionPoint: undefined,
    waypoints: undefined,
  };
  // Ports of the wrong kind come last, so that a node with no other is refused in the rules' own words.
  onFirstFitting(view, node, [...ofKind('in'), ...ofKind('both'), ...ofKind('out')], (targetPort) =>
    update(transactions, 'edge', edgeId, { ...first, targetPort }),
  );
  onFirstFitting(view, node, [...ofKind('out'), ...ofKind('both').reverse(), ...ofKind('in')], (sourcePort) =>
    add(transactions, 'edge', { ...second, sourcePort }),
  );
}
