import { isSubgraph, type ExtensionContext } from '../../extend.js';

/** Two people who put a node into one edge at once both lead that edge to their own. Whoever loses it is told. */
export function tellOfDoubleInserts({ graph, doc, input, message }: ExtensionContext): void {
  /** For each edge that was led to a new node here: that node, and the edge's target until then. */
  const inserts = new Map<string, { node: string; next: string | undefined }>();
  doc.subscribe(({ changes, cause }) => {
    if (cause === undefined) return;
    let added: Set<string | undefined> | undefined;
    for (const { kind, id, before, after } of changes) {
      if (kind !== 'edge' || !before || before.target === after?.target) continue;
      const own = inserts.get(id);
      inserts.delete(id);
      const target = graph.getNode(after?.target ?? '');
      if (!target || isSubgraph(target)) continue;
      added ??= new Set(changes.filter((each) => !each.before).map((each) => each.id));
      if (!added.has(target.id)) continue;
      if (cause !== 'remote') inserts.set(id, { node: target.id, next: before.target });
      const bypassed = cause === 'remote' && own && graph.getNode(own.node);
      if (bypassed && graph.edgesOf(target.id, { direction: 'out' }).some((edge) => edge.target === own.next))
        input.showReason(message('inserted-twice', { name: bypassed.label ?? bypassed.id }));
    }
  });
}
