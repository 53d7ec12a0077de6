import { hasFreeEnds, isNeverDrawn, isSubgraph, type Graph, type Subgraph } from '../../extend.js';

/** All that is on a page, in record order, with the insides of its subgraphs. A definition is on no page. */
export function recordsOn(graph: Graph, scope: string | undefined): Subgraph {
  const drawn = graph.nodes.filter((node) => !isNeverDrawn(node));
  const outer = drawn.filter((node) => isSubgraph(node) && graph.scopeOf(node.id) === scope);
  const subgraphs = outer.flatMap((node) => [node, ...graph.childrenOf(node.id, { deep: true }).filter(isSubgraph)]);
  const scopes = new Set([scope, ...subgraphs.map(({ id }) => id)]);
  return {
    nodes: drawn.filter(({ id }) => scopes.has(graph.scopeOf(id))),
    edges: graph.edges.filter(({ id }) => scopes.has(graph.scopeOf(id))),
  };
}

/** Those of these records that have a page as their parent, or would have if it were not the first. */
export function outermostOf({ nodes, edges }: Subgraph): string[] {
  const ids = new Set(nodes.map(({ id }) => id));
  return [...nodes, ...edges.filter(hasFreeEnds)].flatMap(({ id, parent }) => (ids.has(parent!) ? [] : id));
}
