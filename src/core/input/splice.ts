import { add, update } from '../model/operations.js';
import type { EdgeRecord } from '../model/records.js';
import type { Transactions } from '../model/transactions.js';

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

/** Stages the two halves of an edge, with a node between them. Throws if the rules do not allow both. */
export function stageSplice(transactions: Transactions, edgeId: string, nodeId: string): void {
  const { store } = transactions;
  const node = store.nodes.get(nodeId)!;
  // A table goes in as a whole.
  const ports = store.portsOf(node).filter(({ name }) => store.originOfPort(node, name) !== 'row');
  const into = ports.find(({ kind }) => kind === 'in') ?? ports.find(({ kind }) => !kind);
  const out = ports.find(({ kind }) => kind === 'out') ?? ports.findLast(({ kind }) => !kind);
  const second: Partial<EdgeRecord> = { ...store.edges.get(edgeId), source: nodeId, sourcePort: out?.name };
  for (const name of OF_FIRST_HALF) delete second[name];
  const cleared = {
    targetLabel: undefined,
    targetPoint: undefined,
    targetAnchor: undefined,
    targetConnectionPoint: undefined,
  };
  update(transactions, 'edge', edgeId, { ...cleared, target: nodeId, targetPort: into?.name, waypoints: undefined });
  add(transactions, 'edge', second);
}
