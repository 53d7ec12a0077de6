import { EDGE_ENDS, type Diagram, type EdgeRecord, type NodeRecord } from './records.js';
import { opensScope, scopeOf, scopeOfNode, type RecordLookup } from './scopes.js';
import { isNeverDrawn } from './structure.js';
import { definitionOf } from './subgraph-parts.js';

/** All that a scene of one scope needs of a document. */
export type ScopePart = Pick<Diagram, 'nodes' | 'edges'>;

export function lookupOf({ nodes, edges }: ScopePart): RecordLookup {
  return { nodes: new Map(nodes.map((node) => [node.id, node])), edges: new Map(edges.map((edge) => [edge.id, edge])) };
}

/**
 * A document split by scope, so that no scope's scene has to read all of it. Besides its own records, each part has the
 * node whose inside it is, the definitions of its instances, and the inner nodes that its edges end on.
 */
export function splitByScope(diagram: Diagram): Map<string | undefined, ScopePart> {
  const openers = diagram.nodes.filter(opensScope);
  if (!openers.length) return new Map([[undefined, diagram]]);
  const records = lookupOf(diagram);
  const find = (id: string | undefined): NodeRecord | undefined => records.nodes.get(id!);
  const parts = new Map<string | undefined, { nodes: Set<NodeRecord>; edges: EdgeRecord[] }>(
    [undefined, ...openers].map((node) => [node?.id, { nodes: new Set(node && [node]), edges: [] }]),
  );
  for (const node of diagram.nodes) {
    if (isNeverDrawn(node)) continue;
    const { nodes } = parts.get(scopeOfNode(records, node))!;
    nodes.add(node).add(definitionOf(node, find) ?? node);
  }
  for (const edge of diagram.edges) {
    const { nodes, edges } = parts.get(scopeOf(records, edge.id))!;
    edges.push(edge);
    for (const end of EDGE_ENDS)
      for (let node = find(edge[end.node]); node && !nodes.has(node); node = find(node.parent)) nodes.add(node);
  }
  return new Map([...parts].map(([scope, { nodes, edges }]) => [scope, { nodes: [...nodes], edges }]));
}
