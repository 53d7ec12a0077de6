// Which of the kit's `flow-error`s the editor shows, and how.
import type { FlowCanvas, Problem } from '../index.js';
import { isEditable } from '../widgets/base/adding.js';
import { say } from '../widgets/base/words.js';
import { warningsOf, type Notes } from './notes.js';

/** Only the page's author can mend these. */
const FOR_AUTHORS = ['invalid-option', 'invalid-action', 'no-canvas', 'render-failed', 'rule-failed'];
/** These are over once the room is joined. */
const ROOM_TROUBLES = [
  'collab-refused',
  'auth-failed',
  'token-failed',
  'address-failed',
  'room-damaged',
  'room-unreadable',
  'missing-part',
];
/** A broken file can have a problem in every record. */
const MOST_LISTED = 200;

interface ProblemOptions {
  notes: Notes;
  isWanted: () => boolean;
}

/** Whether the canvas, the save status or a room's badge tells of it already. */
function isOnScreen(canvas: FlowCanvas, { target, detail }: CustomEvent<Problem>): boolean {
  if (target !== canvas) return detail.code === 'room-unwritable';
  const status = canvas.shadowRoot!.querySelector('[part=status]')!.textContent;
  return (
    detail.code === 'missing-part' || detail.message === canvas.saveState.problem?.message || detail.message === status
  );
}

/** Shows a note for each problem that a person can act on, until `signal` aborts. */
export function showProblems(
  editor: HTMLElement,
  canvas: FlowCanvas,
  { notes, isWanted }: ProblemOptions,
  signal: AbortSignal,
): void {
  const { graph } = canvas;
  /** What is wrong with records: each message, and the id that it is about. */
  const flaws = new Map<string, string>();
  let importWarnings: string[] = [];

  const showFlaws = (): void => {
    const lines = [...flaws.keys()];
    const isStale = (): boolean => !flaws.size;
    if (lines.length === 1) return notes.add({ topic: 'flaws', text: lines[0]!, isStale });
    const details = { summary: say(canvas, 'flaws-list', { count: lines.length }), lines };
    notes.add({ topic: 'flaws', text: say(canvas, 'flaws'), details, isStale });
  };
  const show = ({ code, message, id, isLoss }: Problem): void => {
    if (code === 'import-warning') {
      importWarnings = [...importWarnings, message];
      notes.add({ topic: 'import', text: say(canvas, 'imported'), details: warningsOf(canvas, importWarnings) });
    } else if (ROOM_TROUBLES.includes(code)) {
      notes.add({ topic: 'room', text: message, isError: true, isStale: () => false });
    } else if (isLoss) {
      notes.add({ text: message, isError: true, isStale: () => false });
    } else if (id === undefined || !(graph.getNode(id) ?? graph.getEdge(id))) {
      notes.add({ text: message, isError: true });
    } else if (isEditable(canvas) && flaws.size < MOST_LISTED && !flaws.has(message)) {
      flaws.set(message, id);
      showFlaws();
    }
  };

  const onError = (event: CustomEvent<Problem>): void => {
    if (isWanted() && !FOR_AUTHORS.includes(event.detail.code) && !isOnScreen(canvas, event)) show(event.detail);
  };

  editor.addEventListener('flow-error', onError, { signal });
  canvas.addEventListener('flow-ready', () => (importWarnings = []), { signal });
  editor.addEventListener(
    'flow-presence',
    ({ detail }) => /connected|local/.test(detail.status) && notes.removeTopic('room'),
    { signal },
  );
  const stop = graph.subscribe(({ changes }) => {
    if (!flaws.size) return;
    const changed = new Set(changes.map(({ id }) => id));
    const mended = [...flaws].filter(([, id]) => {
      const edge = graph.getEdge(id);
      return [id, edge?.source, edge?.target, graph.getNode(id)?.parent].some((each) => changed.has(each!));
    });
    for (const [message] of mended) flaws.delete(message);
    if (mended.length && notes.current.some(({ topic }) => topic === 'flaws')) showFlaws();
  });
  signal.addEventListener('abort', stop);
}
