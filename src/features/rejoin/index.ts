import {
  isReroute,
  rowsOf,
  type Extension,
  type ExtensionContext,
  type NodeRecord,
  type PendingEdit,
} from '../../extend.js';
import { gapsIn, type Wire } from './gaps.js';
import { Joiner } from './join.js';

/** The causes of edits that only delete, as a cut does too. Others, such as `unnest`, take care of their own edges. */
const DELETING = ['delete', 'api'];
/** How many of the connections that are lost a note names. */
const MOST_NAMED = 3;

/** Joins the edges through the nodes that an edit has deleted: through dots, or `throughSteps` too. Gives those that are lost. */
function rejoinAround(context: ExtensionContext, { changes }: PendingEdit, throughSteps: boolean): Wire[] {
  const { scene, doc, graph } = context;
  const passed = new Map<string, Readonly<NodeRecord>>();
  for (const { kind, id, before, after } of changes) {
    if (kind !== 'node' || !before || after) continue;
    // The scene still has the node, with its type's ports.
    const record = scene.nodes.get(id)?.record ?? before;
    const isStep = record.annotation !== true && !rowsOf(record);
    if (isReroute(record) || (throughSteps && isStep)) passed.set(id, record);
  }
  if (!passed.size) return [];
  const gaps = gapsIn(changes, {
    passed: (id) => passed.get(id),
    stays: (id) => !!graph.getNode(id) && doc.recordWithDefaults(id)!.annotation !== true,
  });
  return gaps.length ? new Joiner(context, gaps, (id) => isReroute(passed.get(id)!)).join() : [];
}

/** Names the nodes that have lost a connection. */
function noteOf({ scene, view, graph, message }: ExtensionContext, lost: readonly Wire[]): string | undefined {
  const ids = new Set(lost.map(({ source, target }) => (graph.getNode(source) ? source : target)));
  const names = [...ids].map((id) => (scene.nodes.has(id) ? view.nameOf(scene.nodes.get(id)!) : id));
  const named = names.slice(0, MOST_NAMED).join(', ') + (names.length > MOST_NAMED ? ', …' : '');
  return names.length ? message('not-rejoined', { names: named }) : undefined;
}

/** Deleting a reroute dot keeps its wires. So does deleting a step, by `delete-and-rejoin` or with the canvas's `rejoin`. */
export const rejoin: Extension = {
  name: 'rejoin',
  setup(context) {
    const { canvas, input, signal } = context;
    let isAsked = false;
    /** What to say of the last deletion that was drafted. It may only have been tried. */
    let note: string | undefined;
    const tell = (event: CustomEvent<{ cause: string }>): void => {
      if (event.target !== canvas || !DELETING.includes(event.detail.cause)) return;
      if (note) input.showReason(note);
      note = undefined;
    };
    canvas.addEventListener('flow-change', tell, { signal });
    context.use({
      amend(edit) {
        if (!DELETING.includes(edit.cause)) return;
        const deletesNode = edit.changes.some(({ kind, after }) => kind === 'node' && !after);
        const lost = deletesNode ? rejoinAround(context, edit, isAsked || canvas.rejoin) : [];
        note = edit.byPerson && lost.length ? noteOf(context, lost) : undefined;
      },
      commands: {
        'delete-and-rejoin': {
          can: () => canvas.can('delete'),
          run() {
            isAsked = true;
            try {
              canvas.run('delete');
            } finally {
              isAsked = false;
            }
          },
        },
      },
      keys: { 'Mod+Delete': 'delete-and-rejoin', 'Alt+Backspace': 'delete-and-rejoin' },
    });
  },
};
