import { isLane, type ExtensionContext, type PendingEdit } from '../../extend.js';

/** What a person must be told of an edit that deletes a lane with nodes in it, which may well be out of sight. */
function noteFor({ scene, view, message }: ExtensionContext, { changes, graph }: PendingEdit): string | undefined {
  const gone = changes.flatMap(({ kind, id, after }) => (kind === 'node' && !after && scene.nodes.get(id)) || []);
  const lanes = gone.filter((node) => isLane(node) && graph.getNode(node.parent!.id));
  const count = gone.filter((node) => !isLane(node) && node.hasAncestor((above) => lanes.includes(above))).length;
  return count
    ? message('lane-deleted', { name: lanes.map((lane) => view.nameOf(lane)).join(', '), count })
    : undefined;
}

/** Shows that note once the edit has gone through. Returns what must hear of each edit while it is pending. */
export function noteDeletions(context: ExtensionContext): (edit: PendingEdit) => void {
  const { canvas, input, signal } = context;
  let note: string | undefined;
  canvas.addEventListener(
    'flow-change',
    ({ target, detail }) => target === canvas && detail.cause === 'delete' && note && input.showReason(note),
    { signal },
  );
  return (edit) => void (note = edit.byPerson && edit.cause === 'delete' ? noteFor(context, edit) : undefined);
}
