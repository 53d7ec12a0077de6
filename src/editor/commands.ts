import { listThemes, messageOf, ownDirectionOf } from '../extend.js';
import { listFormats } from '../formats.js';
import type { Extension, FlowCanvas, Line, NodeRecord } from '../index.js';
import { isEditable } from '../widgets/base/adding.js';
import { contextOf } from '../widgets/base/canvas-state.js';
import { LINES } from '../widgets/base/stock.js';
import type { Item } from '../widgets/base/items.js';
import { canShareLayer, DIRECTIONS, shareLayer, takesDirection } from '../widgets/base/layout-fields.js';
import { remembered } from '../widgets/base/remembered.js';
import { say } from '../widgets/base/words.js';
import type { Backup } from './backups.js';
import type { Files } from './files.js';
import { watchFrames } from './frames.js';
import { toggleLayer } from './layers.js';
import { directGroups, fit, layOut, selectedNodesOf, toggleSameLayer } from './layout.js';
import { followLines, lineOf, selectedLineOf, setLine } from './lines.js';
import type { Notes } from './notes.js';
import type { Replacer } from './replacer.js';

export type Panel = 'palette' | 'inspector' | 'source';

export interface EditorHooks {
  files: Files;
  notes: Notes;
  replacer: Replacer;
  setTheme(name: string): void;
  togglePanel(panel: Panel): void;
  /** Whether it offers the panel with the Mermaid text. */
  hasSource(): boolean;
  /** Has the editor render again. */
  update(): void;
}

const PICTURES = ['png', 'jpeg', 'webp', 'svg', 'svg-html'];
const ARROWS = {
  down: 'M12 5v14M7 14l5 5 5-5',
  right: 'M5 12h14M14 7l5 5-5 5',
  up: 'M12 19V5M7 10l5-5 5 5',
  left: 'M19 12H5M10 7l-5 5 5 5',
};
const OTHER_LAYOUTS = ['layered', 'tree', 'radial', 'organic', 'grid', 'circular'];

export const nodeCountOf = remembered(
  ({ graph }) => graph.nodes.length,
  ({ before, after }) => !before || !after,
);

export function editorCommands(canvas: FlowCanvas, hooks: EditorHooks): Extension {
  const { files, notes, replacer } = hooks;
  const backupOf = (id: unknown): Backup | undefined => replacer.backups.find((backup) => backup.id === id);
  const canEdit = (): boolean => isEditable(canvas);
  const hasNodes = (): boolean => nodeCountOf(canvas) > 0;
  const shownCount = (): number => contextOf(canvas).scene.nodes.size;
  const runLayout =
    (work: typeof layOut) =>
    (choice: unknown = 'flow'): void => {
      notes.removeTopic('layout');
      work(canvas, String(choice)).then(watchFrames(canvas, notes), (error: unknown) =>
        notes.add({ topic: 'layout', text: messageOf(error), isError: true }),
      );
    };
  const canEditSelected = (fits: (node: Readonly<NodeRecord>) => boolean = () => true): boolean => {
    const { nodes } = canvas.selection;
    const isOpen = (node: Readonly<NodeRecord> | undefined): boolean => !!node && !node.locked && fits(node);
    return canEdit() && nodes.length > 0 && nodes.every((id) => isOpen(contextOf(canvas).doc.recordWithDefaults(id)));
  };
  const canToggleLayer = (): boolean => {
    const nodes = selectedNodesOf(canvas);
    return shareLayer(nodes) || canShareLayer(canvas, nodes);
  };
  const runLine = (line: unknown): void => {
    setLine(canvas, line as Line);
    hooks.update();
  };
  return {
    name: 'editor',
    setup: ({ signal }) => followLines(canvas, signal),
    commands: {
      new: { can: () => replacer.canReplace && hasNodes(), run: () => void replacer.startNew() },
      open: { can: () => replacer.canReplace, run: () => files.choose() },
      reopen: { can: (id) => replacer.canReplace && !!backupOf(id), run: (id) => void replacer.reopen(backupOf(id)!) },
      save: () => files.save(),
      export: { can: hasNodes, run: (kind) => void files.export(String(kind)) },
      'export-pages': { can: hasNodes, run: (kind) => void files.exportPages(typeof kind === 'string' ? kind : 'png') },
      'copy-image': {
        can: () => hasNodes() && 'ClipboardItem' in globalThis,
        run: () => void files.copyImage(),
      },
      print: { can: hasNodes, run: () => void files.print() },
      // The browser's own Print cannot wait for the other pages to be drawn.
      'print-pages': { can: () => canvas.graph.pages.length > 0, run: () => void files.print() },
      fit: { can: () => shownCount() > 0, run: () => void fit(canvas) },
      'lay-out': { can: () => canEdit() && shownCount() > 1, run: runLayout(layOut) },
      'group-direction': {
        can: () => canEditSelected((node) => takesDirection(canvas, node)),
        run: runLayout(directGroups),
      },
      'same-layer': { can: () => canEditSelected() && canToggleLayer(), run: runLayout(toggleSameLayer) },
      line: { can: canEdit, run: runLine },
      layers: { can: canEdit, run: (name) => toggleLayer(canvas, name) },
      theme: (name) => hooks.setTheme(String(name)),
      palette: { can: canEdit, run: () => hooks.togglePanel('palette') },
      inspector: () => hooks.togglePanel('inspector'),
      source: { can: () => hooks.hasSource(), run: () => hooks.togglePanel('source') },
    },
    keys: { 'Mod+O': 'open', 'Mod+S': 'save', 'Mod+P': 'print-pages', 'Alt+X': 'source' },
    newEdge: () => (lineOf(canvas) === canvas.line ? undefined : { line: lineOf(canvas) }),
  };
}

const choices = (command: string, names: readonly string[], current?: string): Item[] =>
  names.map((argument) => ({ command, argument, checked: current === undefined ? undefined : argument === current }));

export function exportPicker(canvas: FlowCanvas): Item {
  // The kit's own format is what Save writes.
  const formats = listFormats()
    .filter(({ name, canWrite }) => canWrite && name !== 'flow')
    .map(({ name, label }) => ({ command: 'export', argument: name, label }));
  const command = 'export-pages';
  const kinds = ['png', 'svg'].map((argument) => ({
    command,
    argument,
    label: say(canvas, 'pages-as', { format: say(canvas, `option-${argument}`) }),
  }));
  const allPages = canvas.graph.pages.length ? [{ command, items: kinds }] : [];
  return {
    command: 'export',
    items: [...choices('export', PICTURES), ...allPages, '|', ...formats, '|', 'copy-image', 'print'],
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

export function layoutPicker(canvas: FlowCanvas, text: boolean): Item {
  const directions = DIRECTIONS.map((argument) => ({
    command: 'lay-out',
    argument,
    label: say(canvas, `option-flow-${argument}`),
    icon: ARROWS[argument],
  }));
  const nodes = selectedNodesOf(canvas);
  const ofGroups = [undefined, ...DIRECTIONS].map((direction) => ({
    command: 'group-direction',
    argument: direction ?? 'around',
    label: say(canvas, `option-flow-${direction ?? 'around'}`),
    checked: nodes.length > 0 && nodes.every((node) => ownDirectionOf(node) === direction),
  }));
  const ofSelection = [
    { command: 'group-direction', items: ofGroups },
    { command: 'same-layer', label: shareLayer(nodes) ? say(canvas, 'leave-layer') : undefined },
  ];
  const [own, others] = [choices('lay-out', ['flow', 'tidy']), choices('lay-out', OTHER_LAYOUTS)];
  return { command: 'lay-out', text, items: [...own, '|', ...directions, '|', ...ofSelection, '|', ...others] };
}

export function linePicker(canvas: FlowCanvas, text: boolean): Item {
  return { command: 'line', text, items: choices('line', LINES, selectedLineOf(canvas) ?? '') };
}

export function themePicker(canvas: FlowCanvas): Item {
  const themesOf = (wanted?: string): Item[] => {
    const names = listThemes().flatMap(({ name, scheme }) => (scheme === wanted ? name : []));
    return choices('theme', names, canvas.theme ?? '');
  };
  const more = (scheme: string): Item => ({ label: say(canvas, `option-${scheme}-themes`), items: themesOf(scheme) });
  return { command: 'theme', items: [...themesOf(), '|', more('light'), more('dark')] };
}
