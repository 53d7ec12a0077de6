import { listThemes, messageOf, type ExtensionContext } from '../extend.js';
import { listFormats } from '../formats.js';
import type { Direction, Extension, FlowCanvas, Line, Side } from '../index.js';
import { isEditable } from '../widgets/base/adding.js';
import { LINES } from '../widgets/base/stock.js';
import type { Item } from '../widgets/base/items.js';
import { remembered } from '../widgets/base/remembered.js';
import { say } from '../widgets/base/words.js';
import type { Backup } from './backups.js';
import type { Files } from './files.js';
import type { Notes } from './notes.js';
import type { Replacer } from './replacer.js';

export type Panel = 'palette' | 'inspector';

export interface EditorHooks {
  files: Files;
  notes: Notes;
  replacer: Replacer;
  setTheme(name: string): void;
  togglePanel(panel: Panel): void;
}

const PICTURES = ['png', 'jpeg', 'webp', 'svg', 'svg-html'];
const OUTWARD: Readonly<Record<Side, Direction>> = { right: 'right', bottom: 'down', left: 'left', top: 'up' };
const LAYOUTS = ['layered', 'tree', 'radial', 'organic', 'grid', 'circular'];

const lastEdgeOf = remembered(
  ({ graph }) => graph.edges.at(-1),
  ({ kind }) => kind === 'edge',
);
export const nodeCountOf = remembered(
  ({ graph }) => graph.nodes.length,
  ({ before, after }) => !before || !after,
);

/** The line that the diagram's edges have: that of its last, since a new edge takes it too. */
export function lineOf(canvas: FlowCanvas): Line {
  return lastEdgeOf(canvas)?.line ?? canvas.line;
}

/** The way that most edges leave their ports. */
function directionOf(canvas: FlowCanvas): Direction {
  const ways = canvas.graph.edges.map(({ source, sourcePort }) => {
    const side = canvas.graph.getPort(source!, sourcePort!)?.side;
    return side ? OUTWARD[side] : canvas.direction;
  });
  const count = (direction: Direction): number => ways.filter((way) => way === direction).length;
  return Object.values(OUTWARD).reduce((most, each) => (count(each) > count(most) ? each : most), canvas.direction);
}

export function editorCommands(canvas: FlowCanvas, hooks: EditorHooks): Extension {
  const { graph } = canvas;
  const { files, notes, replacer } = hooks;
  let attempt: ExtensionContext['attempt'];
  const backupOf = (id: unknown): Backup | undefined => replacer.backups.find((backup) => backup.id === id);
  const canEdit = (): boolean => isEditable(canvas);
  const hasNodes = (): boolean => nodeCountOf(canvas) > 0;
  const layOut = (algorithm: unknown): void => {
    const selection = canvas.selection.nodes.length > 1;
    notes.removeTopic('layout');
    canvas
      .layOut({ algorithm: String(algorithm), direction: directionOf(canvas), selection })
      .catch((error: unknown) => notes.add({ topic: 'layout', text: messageOf(error), isError: true }));
    if (!selection) void canvas.fitView();
  };
  const setLine = (line: unknown): void => {
    const { edges } = canvas.selection;
    const records = edges.length ? edges.map((id) => graph.getEdge(id)!) : graph.edges;
    // A layout's waypoints were made for the line that the edge had then.
    attempt('line', () =>
      graph.update(
        records.filter(({ locked }) => !locked).map(({ id }) => id),
        ({ waypoints }) => ({
          line: line === canvas.line ? undefined : (line as Line),
          waypoints: waypoints?.every(({ auto }) => auto) ? undefined : waypoints,
        }),
      ),
    );
  };
  return {
    name: 'editor',
    setup: (context) => void ({ attempt } = context),
    commands: {
      new: { can: () => replacer.canReplace && hasNodes(), run: () => void replacer.startNew() },
      open: { can: () => replacer.canReplace, run: () => files.choose() },
      reopen: { can: (id) => replacer.canReplace && !!backupOf(id), run: (id) => void replacer.reopen(backupOf(id)!) },
      save: () => files.save(),
      export: { can: hasNodes, run: (kind) => void files.export(String(kind)) },
      'copy-image': {
        can: () => hasNodes() && 'ClipboardItem' in globalThis,
        run: () => void files.copyImage(),
      },
      print: { can: hasNodes, run: () => files.print() },
      'lay-out': { can: () => canEdit() && nodeCountOf(canvas) > 1, run: layOut },
      line: { can: () => canEdit() && !!lastEdgeOf(canvas), run: setLine },
      theme: (name) => hooks.setTheme(String(name)),
      palette: { can: canEdit, run: () => hooks.togglePanel('palette') },
      inspector: () => hooks.togglePanel('inspector'),
    },
    keys: { 'Mod+O': 'open', 'Mod+S': 'save' },
    newEdge: () => (lineOf(canvas) === canvas.line ? undefined : { line: lineOf(canvas) }),
  };
}

const choices = (command: string, names: readonly string[], current?: string): Item[] =>
  names.map((argument) => ({ command, argument, checked: current === undefined ? undefined : argument === current }));

export function exportPicker(): Item {
  // The kit's own format is what Save writes.
  const formats = listFormats()
    .filter(({ name, canWrite }) => canWrite && name !== 'flow')
    .map(({ name, label }) => ({ command: 'export', argument: name, label }));
  return {
    command: 'export',
    items: [...choices('export', PICTURES), '|', ...formats, '|', 'copy-image', 'print'],
  };
}

export function backupPicker(canvas: FlowCanvas, backups: readonly Backup[]): Item {
  const format = new Intl.DateTimeFormat(undefined, {
    month: 'short',
    day: 'numeric',
    hour: 'numeric',
    minute: '2-digit',
  });
  const itemFor = ({ id, name, summary, nodeCount: count, replacedAt }: Backup): Item => ({
    command: 'reopen',
    argument: id,
    label: say(canvas, count === 1 ? 'backup-of-one' : 'backup', {
      name: name ?? (summary || say(canvas, 'untitled')),
      count,
      time: format.format(replacedAt),
    }),
  });
  return { command: 'reopen', items: backups.map(itemFor) };
}

export function layoutPicker(_canvas: FlowCanvas, text: boolean): Item {
  return { command: 'lay-out', text, items: choices('lay-out', LAYOUTS) };
}

export function linePicker(canvas: FlowCanvas, text: boolean): Item {
  return { command: 'line', text, items: choices('line', LINES, lineOf(canvas)) };
}

export function themePicker(canvas: FlowCanvas): Item {
  const themesOf = (wanted?: string): Item[] => {
    const names = listThemes().flatMap(({ name, scheme }) => (scheme === wanted ? name : []));
    return choices('theme', names, canvas.theme ?? '');
  };
  const more = (scheme: string): Item => ({ label: say(canvas, `option-${scheme}-themes`), items: themesOf(scheme) });
  return { command: 'theme', items: [...themesOf(), '|', more('light'), more('dark')] };
}
