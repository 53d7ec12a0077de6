import type { NodeRecord } from './records.js';
import { scopeOfNode, scopesAround, type RecordLookup } from './scopes.js';
import type { Store } from './store.js';
import { isDefinition, isSubgraph } from './structure.js';
import { subgraphIn } from './subgraph-parts.js';

// A path is the way into a subgraph: the ids of the subgraphs and instances that were entered, outermost first. It
// leaves out the page, and starts with a definition's own id if no instance led there.

/** The scope that entering a node shows, if it can be entered. */
export function insideOf({ nodes }: RecordLookup, id: string): string | undefined {
  const node = nodes.get(id);
  return node && subgraphIn(node, (each) => nodes.get(each))?.id;
}

/** Whether each step of a path can be entered, and is found in the step before. */
export function isSoundPath(records: RecordLookup, path: readonly string[]): boolean {
  return path.every((id, index) => {
    if (insideOf(records, id) === undefined) return false;
    const scope = scopeOfNode(records, records.nodes.get(id)!);
    if (index) return scope === insideOf(records, path[index - 1]!);
    return scope === undefined || !isSubgraph(records.nodes.get(scope)!);
  });
}

/**
 * A way into a scope, which is empty for a page. A definition is reached as `known` reaches it, or else through an
 * instance, if it has one. Those in the scope `near` come first.
 */
export function pathTo(store: Store, scope: string | undefined, known: readonly string[], near?: string): string[] {
  const path: string[] = [];
  const passed = new Set<string>();
  for (let at = scope; ;) {
    const around = scopesAround(store, at).flatMap((id) => store.nodes.get(id!) ?? []);
    path.unshift(...around.flatMap((node) => (isSubgraph(node) ? node.id : [])).reverse());
    const outermost = around.at(-1);
    if (!outermost || !isDefinition(outermost) || passed.has(outermost.id)) return path;
    passed.add(outermost.id);
    const instance = instanceToEnter(store, outermost.id, known, near);
    if (!instance) return path;
    path[0] = instance.id;
    at = scopeOfNode(store, instance);
  }
}

function instanceToEnter(store: Store, id: string, known: readonly string[], near?: string): NodeRecord | undefined {
  const isOne = (node: NodeRecord): boolean => node.id !== id && insideOf(store, node.id) === id;
  const entered = known.flatMap((step) => store.nodes.get(step) ?? []).find(isOne);
  if (entered) return entered;
  const all = [...store.nodes].filter((node) => node.instanceOf === id && isOne(node));
  return all.find((node) => scopeOfNode(store, node) === near) ?? all[0];
}
