import { isPage, pageOf, type Edit, type FlowCanvas } from '../extend.js';
import { contextOf } from '../widgets/base/canvas-state.js';
import { pagesOf } from '../widgets/base/pages.js';
import { say } from '../widgets/base/words.js';
import type { Notes } from './notes.js';

/** What to say of an edit that takes away more than the person can see. The document does not have it yet. */
function lossIn(canvas: FlowCanvas, { cause, changes }: Edit): string | undefined {
  if (cause !== 'move-to-page' && cause !== 'delete-page') return undefined;
  const lost = changes.filter(
    (each) => !each.after && each.kind !== 'meta' && !(each.kind === 'node' && isPage(each.before!)),
  );
  const count = lost.length;
  if (!count) return undefined;
  if (cause === 'move-to-page')
    return contextOf(canvas).message(count > 1 ? 'edges-left-behind' : 'edge-left-behind', { count });
  const scope = pageOf(canvas.graph, lost.at(-1)!.id);
  return say(canvas, 'page-deleted', { name: pagesOf(canvas).find((page) => page.scope === scope)?.name });
}

/** Tells of a deleted page that had content, and of edges that a move to another page has cut, and offers to undo that. */
export function showPageNotes(canvas: FlowCanvas, notes: Notes, signal: AbortSignal): void {
  let loss: string | undefined;
  let edits = 0;
  const prepare = ({ target, detail }: CustomEvent<Edit>): void => {
    if (target === canvas) loss = lossIn(canvas, detail);
  };
  const tell = ({ target, detail }: CustomEvent<Edit>): void => {
    if (target !== canvas || detail.cause === 'remote') return;
    const own = ++edits;
    if (loss === undefined || !detail.cause.endsWith('-page')) return;
    // After another edit, undo would take back that one.
    const isStale = (): boolean => edits !== own;
    const undo = { label: say(canvas, 'command-undo'), run: () => canvas.undo(), isOffered: () => canvas.can('undo') };
    notes.add({ topic: 'pages', text: loss, actions: [undo], isStale });
  };
  canvas.addEventListener('flow-before-change', prepare, { signal });
  canvas.addEventListener('flow-change', tell, { signal });
}
