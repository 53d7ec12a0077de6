import {
  cloneRecords,
  fillContents,
  isPage,
  originOf,
  shifted,
  shiftedEdge,
  takesContents,
  type Contents,
  type DrawnNode,
  type EdgeRecord,
  type ExtensionContext,
  type NodeRecord,
  type Point,
  type Subgraph,
} from '../../extend.js';

export interface Insertion {
  cause: 'paste' | 'duplicate';
  by: Point;
  /** The parent for the copy of an outermost node. */
  parentFor(id: string): DrawnNode | undefined;
  /** What each node shows, for a copy that cannot have its HTML. */
  titles: Readonly<Record<string, unknown>>;
  contents: Contents;
  node?: Partial<NodeRecord>;
  edge?: Partial<EdgeRecord>;
}

/** Adds copies of records, with fresh ids, as one edit, and selects them. */
export function insertCopies(
  context: ExtensionContext,
  records: Subgraph,
  { cause, by, titles, contents, ...how }: Insertion,
): void {
  const { ids, ...copies } = cloneRecords(records);
  const isOutermost = (node: NodeRecord): boolean =>
    !isPage(node) && (node.parent === undefined || !ids.has(node.parent));
  const keepsHtml = takesContents(context);
  const nodes = copies.nodes.map((copy, index) => {
    const original = records.nodes[index]!;
    const title = keepsHtml && contents.has(original.id) ? undefined : titles[original.id];
    const node = { ...(typeof title === 'string' && { label: title }), ...copy, ...how.node, id: copy.id };
    if (isPage(original)) return { ...copy, parent: undefined };
    if (!isOutermost(original)) return node;
    const parent = how.parentFor(original.id);
    const { x, y } = originOf(parent);
    return {
      ...node,
      ...shifted({ x: node.x ?? 0, y: node.y ?? 0 }, { x: by.x - x, y: by.y - y }),
      parent: parent?.id,
    };
  });
  const onPages = idsOnPages(copies.nodes);
  const edges = dependentsLast(copies.edges).map((copy) => {
    const staysPut = [copy.source, copy.target, copy.parent].some((id) => onPages.has(id));
    return { ...(staysPut ? copy : shiftedEdge(copy, by)), ...how.edge, id: copy.id };
  });
  context.attempt(
    cause,
    () => context.graph.add({ nodes, edges }),
    (refusal) => {
      if (refusal) return void (['vetoed', 'refused'].includes(refusal.code) || context.report(refusal));
      for (const [id, content] of keepsHtml ? contents : []) fillContents(context, ids.get(id)!, content);
      const chosen = records.nodes.length ? records.nodes.filter(isOutermost) : records.edges;
      context.input.select(chosen.map(({ id }) => ids.get(id)!));
    },
  );
}

/** A whole document may be pasted. Its further pages are added as pages, and what is on them keeps its place. */
function idsOnPages(nodes: readonly NodeRecord[]): Set<string | undefined> {
  const ids = new Set<string | undefined>(nodes.filter(isPage).map(({ id }) => id));
  for (let size = 0; size < ids.size;) {
    size = ids.size;
    for (const { id, parent } of nodes) if (ids.has(parent)) ids.add(id);
  }
  return ids;
}

/** An edge that ends on another can be added only after it. */
function dependentsLast(edges: readonly EdgeRecord[]): EdgeRecord[] {
  const waiting = new Map(edges.map((edge) => [edge.id, edge]));
  const ordered: EdgeRecord[] = [];
  for (let size = Infinity; waiting.size < size;) {
    size = waiting.size;
    for (const edge of waiting.values())
      if (!waiting.has(edge.source!) && !waiting.has(edge.target!) && waiting.delete(edge.id)) ordered.push(edge);
  }
  return [...ordered, ...waiting.values()];
}
