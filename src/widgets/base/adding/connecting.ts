import type { ConnectEndDetail, EdgeRecord, FlowCanvas, PortRecord } from '../../../extend.js';

/** The connections that a widget has offered shapes for, so that no other does too. */
export const answeredDrops = new WeakSet<ConnectEndDetail>();

/** Whether a new connection was let go where there is room for a node. */
export function isOnGround({ graph }: FlowCanvas, { point, reason, previous }: ConnectEndDetail): boolean {
  return reason?.code === 'no-target' && !previous && graph.nodesAt(point).every(({ group }) => group);
}

/** Whether a node with these ports can take the end of an edge that is loose. One with no ports takes any. */
export function fitsEnd(ports: readonly PortRecord[] | undefined, edge: Partial<EdgeRecord>): boolean {
  const unfit = edge.source === undefined ? 'in' : 'out';
  return !ports?.length || ports.some(({ kind }) => kind !== unfit);
}
