// The nodes with no parent are the first page. So a page that comes first gives up its record to `meta.firstPage`,
// and one that no longer does gets a record. All of these run within an edit.
import { firstPageIdOf, type Graph, type NodeRecord, type PageInfo } from '../../extend.js';
import { outermostOf, recordsOn } from './contents.js';

export function stageName(graph: Graph, { scope }: PageInfo, label: string): void {
  if (scope === undefined) graph.updateMeta({ firstPage: { ...graph.firstPage, label } });
  else graph.updateNode(scope, { label });
}

/** Moves a page from one index to another. */
export function stageOrder(graph: Graph, before: readonly PageInfo[], from: number, to: number): void {
  const after = before.toSpliced(from, 1).toSpliced(to, 0, before[from]!);
  keepNames(graph, before, after);
  const demoted = after[0] === before[0] ? undefined : demoteFirst(graph);
  if (demoted) promote(graph, after[0]!.scope!);
  const idAt = (index: number): string | undefined => after[index] && (after[index].scope ?? demoted);
  // When another page comes to the front, the old first one is second.
  const index = to || 1;
  graph.reorder(idAt(index)!, idAt(index + 1));
}

/** Removes a page with all that is on it. */
export function stageRemoval(graph: Graph, before: readonly PageInfo[], index: number): void {
  const { scope } = before[index]!;
  const after = before.toSpliced(index, 1);
  const { nodes, edges } = recordsOn(graph, scope);
  if (after.length > 1) keepNames(graph, before, after);
  // A page that wrongly has a parent is a page of its own, and must not go with that.
  for (const { id, parent } of graph.pages)
    if (parent !== undefined && id !== scope && (parent === scope || graph.scopeOf(parent) === scope))
      graph.updateNode(id, { parent: undefined });
  graph.remove([...nodes, ...edges].map(({ id }) => id));
  if (scope === undefined) promote(graph, after[0]!.scope!);
  else graph.removeNode(scope);
}

/** A page with no label is named by its place, and must not seem to be another once that has changed. */
export function keepNames(graph: Graph, before: readonly PageInfo[], after: readonly (PageInfo | undefined)[]): void {
  for (const [index, page] of after.entries()) if (page && before[index] !== page) stageName(graph, page, page.name);
}

/** What the first page would have on a record. Its Mermaid text is in `meta` itself, as in a document with one page. */
export function fieldsOfFirst(graph: Graph): object {
  const mermaidSource = graph.toJSON().meta?.mermaidSource;
  return { ...graph.firstPage, ...(mermaidSource !== undefined && { mermaidSource }) };
}

/** Gives the first page a record, and returns its id. */
function demoteFirst(graph: Graph): string {
  const id = firstPageIdOf(graph.firstPage, (each) => !!(graph.getNode(each) ?? graph.getEdge(each)));
  const outermost = outermostOf(recordsOn(graph, undefined));
  graph.addNode({ ...fieldsOfFirst(graph), id, page: true, parent: undefined });
  graph.update(outermost, { parent: id });
  return id;
}

/** Makes a page the first, once nothing is left at the top. */
function promote(graph: Graph, id: string): void {
  const { mermaidSource, ...firstPage }: Partial<NodeRecord> & { mermaidSource?: unknown } = { ...graph.getNode(id) };
  delete firstPage.page;
  delete firstPage.parent;
  const inside = [...graph.childrenOf(id).map((child) => child.id), ...outermostOf(recordsOn(graph, id))];
  graph.update(new Set(inside), { parent: undefined });
  graph.removeNode(id);
  graph.updateMeta({ firstPage, mermaidSource });
}
