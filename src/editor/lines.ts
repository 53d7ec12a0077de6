import { getField, type Change } from '../extend.js';
import type { FlowCanvas, Line } from '../index.js';
import { attempt } from '../widgets/base/adding.js';
import { contextOf } from '../widgets/base/canvas-state.js';
import { withLine } from '../widgets/base/copy-style.js';

/** The causes of a whole new document. */
const LOADING = ['owner', 'open', 'reopen', 'new', 'reset', 'replace', 'remote'];

/** The line for each canvas's new edges, once it is known. */
const usualLines = new WeakMap<FlowCanvas, Line>();

/** The value that occurs most often. Of several, the first. */
export function commonest<Value>(values: readonly Value[]): Value | undefined {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/**
 * The line that a new edge gets: the one that was last chosen for the whole diagram, or else the one that most edges had
 * when it was loaded. Restyling some edges leaves it as it is.
 */
export function lineOf(canvas: FlowCanvas): Line {
  const known = usualLines.get(canvas);
  if (known) return known;
  const lines = canvas.graph.edges.map(({ line }) => line ?? canvas.line);
  // The canvas's own line wins a tie, so that of two edges, one that was restyled does not decide.
  const [own, others] = [true, false].map((isOwn) => lines.filter((each) => (each === canvas.line) === isOwn));
  const line = commonest([...own!, ...others!]);
  if (line) usualLines.set(canvas, line);
  // A flowchart that is begun from nothing wants square lines that go round its nodes.
  return line ?? (canvas.line === 'bezier' && !canvas.hasAttribute('line') ? 'avoid' : canvas.line);
}

/** Works `lineOf` out again after a load, and after an undo or a redo of a restyling, until `signal` aborts. */
export function followLines(canvas: FlowCanvas, signal: AbortSignal): void {
  const comesOrGoes = ({ kind, before, after }: Change): boolean => kind === 'edge' && !(before && after);
  const isRestyled = ({ kind, before, after }: Change): boolean =>
    kind === 'edge' && !!before && !!after && getField(before, 'line') !== getField(after, 'line');
  const forget = (): void => void usualLines.delete(canvas);
  const stop = canvas.graph.subscribe(({ cause, changes }) => {
    if (/^(undo|redo|remote)$/.test(cause) && changes.some(isRestyled)) forget();
    else if (LOADING.includes(cause) && changes.some(comesOrGoes)) forget();
  });
  const stopOptions = canvas.use({ optionChanged: (name) => name === 'line' && forget() });
  for (const each of [stop, stopOptions, forget]) signal.addEventListener('abort', each);
}

/** The line of the selected edges, unless they differ. With none selected, that of new edges. */
export function selectedLineOf(canvas: FlowCanvas): Line | undefined {
  const { doc } = contextOf(canvas);
  const lines = new Set(canvas.selection.edges.map((id) => doc.recordWithDefaults(id)?.line ?? canvas.line));
  return lines.size > 1 ? undefined : ([...lines][0] ?? lineOf(canvas));
}

/** Restyles the selected edges, or with none, all edges on the page and those to come. */
export function setLine(canvas: FlowCanvas, line: Line): void {
  const { graph } = canvas;
  const selected = canvas.selection.edges.map((id) => graph.getEdge(id)!);
  const all = [...contextOf(canvas).scene.edges.keys()].map((id) => graph.getEdge(id)!);
  const isForAll = !selected.length || (selected.length > 1 && selected.length === all.length);
  const ids = (selected.length ? selected : all).filter(({ locked }) => !locked).map(({ id }) => id);
  const edit = (): void => graph.update(ids, (edge) => withLine(canvas, edge, line));
  if (!isForAll) return attempt(canvas, 'line', edit);
  const before = lineOf(canvas);
  usualLines.set(canvas, line);
  attempt(canvas, 'line', edit, (refusal) => refusal && ids.length && usualLines.set(canvas, before));
}
