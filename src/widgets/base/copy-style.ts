import { getField, type DrawnItem, type EdgeRecord, type Fields, type FlowCanvas } from '../../extend.js';
import { attempt, isEditable, templateOf } from './adding.js';
import { contextOf } from './canvas-state.js';
import { say } from './words.js';

type Kind = DrawnItem['kind'];

const COLORS = ['fill', 'borderColor', 'textColor'];
const TEXT = [
  'fontFamily',
  'fontSize',
  'fontWeight',
  'fontStyle',
  'textDecoration',
  'textColor',
  'textAlign',
  'verticalAlign',
];
/** The fields that make up a style. A node's shape, size, icon and link say what it is, and so are none of them. */
const STYLE: Readonly<Record<Kind, readonly string[]>> = {
  node: ['color', 'stroke', 'fill', 'borderColor', 'borderWidth', 'opacity', ...TEXT],
  // prettier-ignore
  edge: ['color', 'stroke', 'width', 'line', 'router', 'connector', 'markerStart', 'markerMid', 'markerEnd', 'gradient', 'layers', 'animated'],
};

/** What was last copied in this page, by any canvas. It is kept apart from the clipboard, which it must not empty. */
let copied: { kind: Kind; fields: Fields } | undefined;
const listeners = new Set<() => void>();

/** The built-in fields that a type keeps people from. Hiding `color` hides the exact colours too, and `label` the text's look. */
export function hiddenFieldsOf(canvas: FlowCanvas, kind: Kind, type: string | undefined): readonly string[] {
  if (type === undefined) return [];
  const named =
    canvas[`${kind}Types`][type]?.hideFields ??
    templateOf(canvas, type)?.getAttribute('hide-fields')?.split(/\s+/) ??
    [];
  return [...named, ...(named.includes('color') ? COLORS : []), ...(named.includes('label') ? TEXT : [])];
}

/** The fields that give an edge a line. A layout's route suits any line, but waypoints that it made for a curve go. */
export function withLine(canvas: FlowCanvas, edge: EdgeRecord, line: EdgeRecord['line']): Partial<EdgeRecord> {
  const usual = canvas.edgeTypes[edge.type!]?.defaults?.line ?? canvas.edgeDefaults?.line ?? canvas.line;
  if ((edge.line ?? usual) === line) return {};
  return {
    line: line === usual ? undefined : line,
    waypoints:
      edge.waypoints?.every(({ auto }) => auto) && edge.waypoints.some(({ along }) => along)
        ? undefined
        : edge.waypoints,
  };
}

/** A stored node may keep a list or an object of the app's own under the name of a field that came later. */
const isAppsOwn = (kind: Kind, value: unknown): boolean => kind === 'node' && typeof value === 'object';

function copyStyle(canvas: FlowCanvas): void {
  const { input, doc } = contextOf(canvas);
  const { kind, id } = input.selected[0]!;
  const record = { line: canvas.line, ...doc.recordWithDefaults(id) };
  const entries = STYLE[kind].map((name) => [name, getField(record, name)] as const);
  copied = { kind, fields: Object.fromEntries(entries.filter(([, value]) => !isAppsOwn(kind, value))) };
  input.announce(say(canvas, 'style-copied'));
  for (const listener of listeners) listener();
}

function pasteStyle(canvas: FlowCanvas): void {
  const { input } = contextOf(canvas);
  const { fields } = copied!;
  const targets = input.selected.filter(({ record }) => !record.locked);
  const paste = ({ kind, id, record }: DrawnItem): void => {
    const hidden = hiddenFieldsOf(canvas, kind, record.type);
    canvas.graph.update([id], (own) => {
      // Between a node and an edge, only what both have is pasted.
      const names = STYLE[kind].filter(
        (name) => STYLE[copied!.kind].includes(name) && !hidden.includes(name) && !isAppsOwn(kind, getField(own, name)),
      );
      const patch = Object.fromEntries(names.filter((name) => name !== 'line').map((name) => [name, fields[name]]));
      return { ...patch, ...(names.includes('line') && withLine(canvas, own, fields.line as EdgeRecord['line'])) };
    });
  };
  attempt(
    canvas,
    'paste-style',
    () => targets.forEach(paste),
    (refusal) => refusal ?? input.announce(say(canvas, 'style-pasted', { count: targets.length })),
  );
}

/** Adds the commands `copy-style` and `paste-style` until `signal` aborts. `onCopy` hears that there is a style to paste. */
export function useStyleCommands(canvas: FlowCanvas, signal: AbortSignal, onCopy?: () => void): void {
  const { input } = contextOf(canvas);
  const canPaste = (): boolean => !!copied && isEditable(canvas) && input.selected.some(({ record }) => !record.locked);
  const stop = canvas.use({
    commands: {
      'copy-style': { can: () => input.selected.length > 0, run: () => copyStyle(canvas) },
      'paste-style': { can: canPaste, run: () => pasteStyle(canvas) },
    },
    keys: { 'Mod+Alt+C': 'copy-style', 'Mod+Alt+V': 'paste-style' },
  });
  signal.addEventListener('abort', stop);
  if (!onCopy) return;
  listeners.add(onCopy);
  signal.addEventListener('abort', () => listeners.delete(onCopy));
}
