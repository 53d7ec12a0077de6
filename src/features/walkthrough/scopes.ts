import { isNeverDrawn, type DrawnNode, type DrawnScene, type Graph } from '../../extend.js';

type Scope = string | undefined;

/** The scopes that show a node or a subgraph that it is in, innermost first. A page is shown by itself. */
function scopesShowing(graph: Graph, id: string): Scope[] {
  const scopes: Scope[] = [];
  for (let node = graph.getNode(id); node; node = graph.getNode(scopes.at(-1)!)) {
    if (isNeverDrawn(node)) return scopes.length ? scopes : [node.id];
    if (scopes.push(graph.scopeOf(node.id)) && scopes.at(-1) === undefined) break;
  }
  return scopes;
}

/** The scope that shows the most of these nodes, and those that it does not show. A tie goes to the first node's own. */
export function scopeFor(graph: Graph, ids: readonly string[]): { scope: Scope; elsewhere: string[] } {
  const lists = ids.map((id) => scopesShowing(graph, id));
  const counts = new Map<Scope, number>();
  for (const scope of lists.flat()) counts.set(scope, (counts.get(scope) ?? 0) + 1);
  const [scope] = [...counts].sort(([, a], [, b]) => b - a)[0] ?? [];
  return { scope, elsewhere: ids.filter((_, index) => !lists[index]!.includes(scope)) };
}

/** What is drawn for these nodes. A collapsed group or a subgraph stands in for what is in it. */
export function drawnFor(graph: Graph, scene: DrawnScene, ids: readonly string[]): DrawnNode[] {
  const shown = (id: string): DrawnNode | undefined => (scene.nodes.get(id)?.hidden ? undefined : scene.nodes.get(id));
  return ids.flatMap((id) => shown(id) ?? graph.ancestorsOf(id).flatMap((each) => shown(each.id) ?? [])[0] ?? []);
}
