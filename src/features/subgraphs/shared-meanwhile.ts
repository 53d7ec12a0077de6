import {
  EDGE_ENDS,
  firstInstanceIdOf,
  invert,
  isDefinition,
  isSubgraph,
  type Change,
  type ExtensionContext,
  type NodeRecord,
} from '../../extend.js';

/** A change, with the ends that it gives an edge on a subgraph moved to the instance that has taken its place. */
function onInstance(change: Change, id: string): Change {
  if (change.kind !== 'edge' || !change.after) return change;
  const after = { ...change.after };
  for (const { node } of EDGE_ENDS) if (after[node] === id) after[node] = firstInstanceIdOf(id);
  return { ...change, after: Object.freeze(after) };
}

/**
 * A subgraph that one person unpacks or deletes while another shares it comes back as an empty definition. Only the
 * first still knows what was in it, and so takes their edit back.
 */
export function yieldToSharing({ graph, doc, input, message, signal }: ExtensionContext): void {
  /** The edit that removed each subgraph here. */
  const removals = new Map<string, readonly Change[]>();

  const takeBack = ({ id, label = id }: NodeRecord, changes: readonly Change[]): void => {
    if (signal.aborted || input.isReadonly) return;
    const resume = graph.pauseHistory();
    void doc.apply(
      invert(changes).map((each) => onInstance(each, id)),
      'share',
    );
    resume();
    input.showReason(message('shared-meanwhile', { name: label }));
  };

  doc.subscribe(({ changes, cause }) => {
    const isOwn = cause !== undefined && cause !== 'remote';
    for (const { kind, id, before, after } of changes) {
      if (kind !== 'node') continue;
      if (!after) {
        if (isOwn && isSubgraph(before!) && !isDefinition(before!)) removals.set(id, changes);
        continue;
      }
      const removal = removals.get(id);
      if (!removal) continue;
      removals.delete(id);
      // A record that returns may come as it left, and be brought up to date by a further change.
      const now = graph.getNode(id);
      if (cause === 'remote' && now && isDefinition(now)) queueMicrotask(() => takeBack(now, removal));
    }
  });
}
