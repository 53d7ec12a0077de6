import type { Change } from '../model/changes.js';
import { isObject } from '../model/json.js';
import { lookupBefore, opensScope, scopeOf, scopesOfEdge } from '../model/scopes.js';
import type { Store } from '../model/store.js';
import { isNeverDrawn, isPage } from '../model/structure.js';

// What changes that a store has had mean for the scope on show.

export type Scope = string | undefined;

/** The scopes in which they can be seen. A page that has come counts before all others. */
export function scopesTouchedBy(store: Store, changes: readonly Change[]): Scope[] {
  const earlier = lookupBefore(store, changes);
  const [kept, emptied] = [new Set<Scope>(), new Set<Scope>()];
  for (const { kind, id, before, after } of changes) {
    const node = kind === 'node' ? (after ?? before) : undefined;
    if (node && isNeverDrawn(node)) {
      if (after && isPage(node) && !earlier.nodes.get(id)) return [id];
    } else if (kind !== 'meta') {
      const [records, scopes] = after ? [store, kept] : [earlier, emptied];
      scopes.add(scopeOf(records, id));
      // An edge that crosses a subgraph's border shows at both of its ends too.
      const edge = records.edges.get(id);
      for (const scope of edge ? scopesOfEdge(records, edge) : []) scopes.add(scope);
    }
  }
  // What has come along with its subgraph is seen from outside.
  return [...kept, ...emptied].filter((scope) => scope === undefined || opensScope(earlier.nodes.get(scope)));
}

/** The first page has no record, so a page that becomes the first loses its id, and one that stops being so gets one. */
export interface FirstPageChange {
  promoted: string | undefined;
  demoted: string | undefined;
}

function firstPageIdIn(meta: Record<string, unknown> | undefined): unknown {
  return isObject(meta?.firstPage) ? meta.firstPage.id : undefined;
}

/** It goes by `meta.firstPage`, or else by all that was on the first page having been exchanged. */
export function firstPageChangeIn(store: Store, changes: readonly Change[]): FirstPageChange | undefined {
  const ofNodes = changes.filter((each) => each.kind === 'node');
  const gone = ofNodes.flatMap(({ id, before }) => (before && isPage(before) && !store.has(id) ? id : []));
  const come = ofNodes.flatMap(({ id, before, after }) => (after && isPage(after) && !before ? id : []));
  if (!gone.length && !come.length) return undefined;
  const earlier = lookupBefore(store, changes);
  const keepsAny = [...store.nodes].some((node) => {
    const was = node.parent === undefined && !isNeverDrawn(node) && earlier.nodes.get(node.id);
    return was && was.parent === undefined;
  });
  if (keepsAny) return undefined;
  const meta = changes.find((each) => each.kind === 'meta');
  const [was, is] = [firstPageIdIn(meta?.before), firstPageIdIn(meta?.after)];
  const hasMoved = (from: Scope, to: Scope): boolean =>
    ofNodes.some(({ before, after }) => before && after && before.parent === from && after.parent === to);
  const promoted = gone.find((id) => (id === is && was !== is) || hasMoved(id, undefined));
  const demoted = come.find((id) => (id === was && was !== is) || hasMoved(undefined, id));
  return promoted === undefined && demoted === undefined ? undefined : { promoted, demoted };
}
