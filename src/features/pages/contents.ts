import { hasFreeEnds, isPage, type Graph, type Subgraph } from '../../extend.js';

/** All that is on a page, in record order. */
export function recordsOn(graph: Graph, scope: string | undefined): Subgraph {
  return {
    nodes: graph.nodes.filter((node) => !isPage(node) && graph.scopeOf(node.id) === scope),
    edges: graph.edges.filter(({ id }) => graph.scopeOf(id) === scope),
  };
}

/** Those of these records that have a page as their parent, or would have if it were not the first. */
export function outermostOf({ nodes, edges }: Subgraph): string[] {
  const ids = new Set(nodes.map(({ id }) => id));
  return [...nodes.filter(({ parent }) => !ids.has(parent!)), ...edges.filter(hasFreeEnds)].map(({ id }) => id);
}
