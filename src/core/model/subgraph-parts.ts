import type { NodeRecord } from './records.js';
import { isDefinition, isSubgraph } from './structure.js';

// What a node is to a subgraph depends on another record. Without that record, the field is the app's own.

/** Finds a node by id, as `graph.getNode` does. */
type FindNode = (id: string) => Readonly<NodeRecord> | undefined;

/** The definition that a node is an instance of, if it is one. */
export function definitionOf(
  { instanceOf, group, page }: Readonly<NodeRecord>,
  find: FindNode,
): Readonly<NodeRecord> | undefined {
  const named = typeof instanceOf === 'string' && !group && page !== true ? find(instanceOf) : undefined;
  return named && isDefinition(named) ? named : undefined;
}

/** The subgraph that entering a node shows: the node itself, or the definition that it is an instance of. */
export function subgraphIn(node: Readonly<NodeRecord>, find: FindNode): Readonly<NodeRecord> | undefined {
  return isSubgraph(node) ? node : definitionOf(node, find);
}

/** Whether a node stands for an input or an output of the subgraph that is its parent. */
export function isSocket({ socket, parent }: Readonly<NodeRecord>, find: FindNode): boolean {
  const subgraph = (socket === 'in' || socket === 'out') && parent !== undefined ? find(parent) : undefined;
  return !!subgraph && isSubgraph(subgraph);
}
