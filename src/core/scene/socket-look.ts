import type { NodeRecord } from '../model/records.js';
import type { Store } from '../model/store.js';
import { isSocket } from '../model/subgraph-parts.js';
import { tokens } from './tokens.js';

/** A socket is drawn as a tinted pill, and with no label shows its port's name. Its own fields win. Any other node is as it is. */
export function withSocketLook(store: Store, node: NodeRecord): NodeRecord {
  if (node.socket === undefined || node.type !== undefined || !isSocket(node, (id) => store.nodes.get(id))) return node;
  const color = node.socket === 'in' ? tokens.accent : tokens.success;
  return { shape: 'pill', color, label: node.ports?.[0]?.name, ...node };
}
