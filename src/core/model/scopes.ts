import type { Change } from './changes.js';
import { MAX_DEPTH } from './limits.js';
import { EDGE_ENDS, type EdgeRecord, type NodeRecord } from './records.js';
import type { Store } from './store.js';
import { isDefinition, isNeverDrawn, isPage, isSubgraph } from './structure.js';

// A scope is what a canvas shows at one time. It goes by the id of the node whose inside it is; the top has none.

/** Finds records by id, as a store does. */
export interface RecordLookup {
  readonly nodes: { get(id: string): NodeRecord | undefined };
  readonly edges: { get(id: string): EdgeRecord | undefined };
}

/** Whether the nodes in a node are seen by going into it, and not beside it. */
export function opensScope(node: NodeRecord | undefined): boolean {
  return !!node && (isPage(node) || isSubgraph(node));
}

/** Whether a node has nodes in it that are drawn along with it. */
export function showsChildren(store: Store, id: string): boolean {
  return store.hasChildren(id) && !opensScope(store.nodes.get(id));
}

/** A node whose parents are missing or go round in a circle is at the top, where it can be reached. So is one that is never drawn. */
export function scopeOfNode({ nodes }: RecordLookup, node: NodeRecord): string | undefined {
  let at: NodeRecord | undefined = node;
  let scope: string | undefined;
  for (let left = MAX_DEPTH; at?.parent !== undefined && !isNeverDrawn(at); left--) {
    if (!left) return undefined;
    at = nodes.get(at.parent);
    if (opensScope(at)) scope ??= at!.id;
  }
  return scope;
}

/** A scope and those around it, innermost first. The last is a page, a definition, or `undefined` for the first page. */
export function scopesAround(records: RecordLookup, scope: string | undefined): (string | undefined)[] {
  const line = [scope];
  for (let node = records.nodes.get(scope!); node && !isNeverDrawn(node); node = records.nodes.get(line.at(-1)!))
    line.push(scopeOfNode(records, node));
  return line;
}

/**
 * The scope of each node that an edge ends on, itself or through other edges. With no such node, its `parent` says
 * where it is. A sound edge has one scope, which may be listed twice.
 */
export function scopesOfEdge(records: RecordLookup, edge: EdgeRecord): (string | undefined)[] {
  const scopes: (string | undefined)[] = [];
  const joined = [edge];
  let seen: Set<EdgeRecord> | undefined;
  for (const each of joined) {
    const known = scopes.length + joined.length;
    for (const end of EDGE_ENDS) {
      const id = each[end.node];
      if (id === undefined) continue;
      const node = records.nodes.get(id);
      if (node && !isNeverDrawn(node)) scopes.push(scopeOfNode(records, node));
      const host = node ? undefined : records.edges.get(id);
      if (host && !(seen ??= new Set([edge])).has(host) && seen.add(host)) joined.push(host);
    }
    if (scopes.length + joined.length > known) continue;
    const { parent } = each;
    scopes.push(typeof parent === 'string' && opensScope(records.nodes.get(parent)) ? parent : undefined);
  }
  return scopes.length ? scopes : [undefined];
}

/** The scope that a node or an edge is in. An edge between two is in the one around both, or else in its source's. */
export function scopeOf(records: RecordLookup, id: string): string | undefined {
  const node = records.nodes.get(id);
  if (node) return scopeOfNode(records, node);
  const edge = records.edges.get(id);
  if (!edge) return undefined;
  const scopes = scopesOfEdge(records, edge);
  if (scopes.every((scope) => scope === scopes[0])) return scopes[0];
  const lines = scopes.map((scope) => scopesAround(records, scope));
  const shared = lines[0]!.filter((scope) => lines.every((line) => line.includes(scope)));
  return (shared.length ? shared : scopes)[0];
}

/** An edge that `crosses-border` of a subgraph is still drawn, but a person cannot make one. */
export type ScopeFault = 'page-in-node' | 'edge-to-page' | 'edge-to-definition' | 'between-pages' | 'crosses-border';

/** Why a node or an edge cannot be shown as its record says, if it cannot. */
export function scopeFaultOf(records: RecordLookup, id: string): ScopeFault | undefined {
  const node = records.nodes.get(id);
  if (node) return isPage(node) && node.parent !== undefined ? 'page-in-node' : undefined;
  const edge = records.edges.get(id);
  if (!edge) return undefined;
  const ends = EDGE_ENDS.flatMap((end) => records.nodes.get(edge[end.node]!) ?? []);
  if (ends.some(isPage)) return 'edge-to-page';
  if (ends.some(isDefinition)) return 'edge-to-definition';
  const scopes = scopesOfEdge(records, edge);
  if (scopes.every((scope) => scope === scopes[0])) return undefined;
  const outermost = scopes.map((scope) => scopesAround(records, scope).at(-1));
  const pages = outermost.filter((scope) => scope === undefined || isPage(records.nodes.get(scope)!));
  return pages.some((page) => page !== pages[0]) ? 'between-pages' : 'crosses-border';
}

export function isSameKindOfScope(a: NodeRecord | undefined, b: NodeRecord | undefined): boolean {
  return [isPage, isSubgraph, isDefinition].every((is) => (!!a && is(a)) === (!!b && is(b)));
}

/** The ids that changes name, and those of all that may have changed its scope or its ends' along with them. */
export function affectedBy(store: Store, changes: readonly Change[]): Set<string> {
  const moved: string[] = [];
  for (const { kind, id, before, after } of changes) {
    if (kind === 'meta') continue;
    const isSame =
      before &&
      after &&
      before.parent === after.parent &&
      (kind === 'node'
        ? isSameKindOfScope(before, after)
        : before.source === after.source && before.target === after.target);
    if (!isSame) moved.push(id);
  }
  const affected = store.withDescendants(moved);
  for (const id of affected) for (const edgeId of store.edgeIdsOf(id)) affected.add(edgeId);
  return affected;
}

/** The records as they were before changes that they have had. */
export function lookupBefore(now: RecordLookup, changes: readonly Change[]): RecordLookup {
  const before = { node: new Map<string, unknown>(), edge: new Map<string, unknown>() };
  for (const { kind, id, before: record } of changes)
    if (kind !== 'meta' && !before[kind].has(id)) before[kind].set(id, record);
  return {
    nodes: { get: (id) => (before.node.has(id) ? (before.node.get(id) as NodeRecord) : now.nodes.get(id)) },
    edges: { get: (id) => (before.edge.has(id) ? (before.edge.get(id) as EdgeRecord) : now.edges.get(id)) },
  };
}
