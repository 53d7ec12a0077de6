import {
  cloneRecords,
  fillContents,
  isDefinition,
  isNeverDrawn,
  isPage,
  isSubgraph,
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
import { holdersOf } from './nesting.js';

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
  /** For each definition that the document has already, its id there. */
  reused?: ReadonlyMap<string, string>;
  /** Hears of each record's copy, once the edit is made. */
  done?(ids: ReadonlyMap<string, string>): void;
}

/** Adds copies of records, with fresh ids, as one edit, and selects them. */
export function insertCopies(
  context: ExtensionContext,
  records: Subgraph,
  { cause, by, titles, contents, reused, ...how }: Insertion,
): void {
  const { ids, ...copies } = cloneRecords(records);
  const isOutermost = (node: NodeRecord): boolean =>
    !isNeverDrawn(node) && (node.parent === undefined || !ids.has(node.parent));
  const inDefinitions = holdersOf(copies, copies.nodes.filter(isDefinition));
  const keepsHtml = takesContents(context);
  const nodes = copies.nodes.map((copy, index) => {
    const original = records.nodes[index]!;
    const title = keepsHtml && contents.has(original.id) ? undefined : titles[original.id];
    const given = inDefinitions.has(copy.id) ? undefined : how.node;
    const node = { ...(typeof title === 'string' && { label: title }), ...copy, ...given, id: copy.id };
    if (reused?.has(original.instanceOf!)) node.instanceOf = reused.get(original.instanceOf!);
    if (isNeverDrawn(original)) return { ...copy, parent: undefined };
    if (!isOutermost(original)) return node;
    const parent = how.parentFor(original.id);
    const { x, y } = originOf(parent);
    return {
      ...node,
      ...shifted({ x: node.x ?? 0, y: node.y ?? 0 }, { x: by.x - x, y: by.y - y }),
      parent: parent?.id,
    };
  });
  // A whole document may be pasted. What is on its further pages keeps its place, as does what is in a subgraph.
  const opensScope = (node: NodeRecord): boolean => isPage(node) || isSubgraph(node);
  const elsewhere = holdersOf(copies, copies.nodes.filter(opensScope));
  const edges = dependentsLast(copies.edges).map((copy) => {
    const staysPut = [copy.id, copy.target ?? copy.id].every((id) => elsewhere.has(id));
    const given = inDefinitions.has(copy.id) ? undefined : how.edge;
    return { ...(staysPut ? copy : shiftedEdge(copy, by)), ...given, id: copy.id };
  });
  context.attempt(
    cause,
    () => context.graph.add({ nodes, edges }),
    (refusal) => {
      if (refusal) return void (['vetoed', 'refused'].includes(refusal.code) || context.report(refusal));
      for (const [id, content] of keepsHtml ? contents : [])
        if (ids.has(id)) fillContents(context, ids.get(id)!, content);
      how.done?.(ids);
      const chosen = records.nodes.length ? records.nodes.filter(isOutermost) : records.edges;
      context.input.select(chosen.map(({ id }) => ids.get(id)!));
    },
  );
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
