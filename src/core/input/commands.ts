import type { Point } from '../geometry/box.js';
import type { Way } from '../model/history.js';
import { removalsOf } from '../model/operations.js';
import type { Command, Extension } from './extensions.js';
import { movableSelection, moveNodes, shifted } from './moving.js';
import { selectAllowed } from './selecting.js';
import type { InputContext } from './input-context.js';

const ZOOM_STEP = 1.2;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] } as const;

function arrowKeys(modifier: string, steps: number): Extension['keys'] {
  return Object.fromEntries(
    Object.entries(ARROWS).map(([key, [x, y]]) => [
      modifier + key,
      { command: 'nudge', argument: { x: x * steps, y: y * steps } },
    ]),
  );
}

const KEYS: Extension['keys'] = {
  Delete: 'delete',
  Backspace: 'delete',
  Escape: 'deselect',
  'Mod+A': 'select-all',
  'Mod+Z': 'undo',
  'Mod+Shift+Z': 'redo',
  'Mod+Y': 'redo',
  '+': 'zoom-in',
  '=': 'zoom-in',
  '-': 'zoom-out',
  'Mod++': 'zoom-in',
  'Mod+=': 'zoom-in',
  'Mod+-': 'zoom-out',
  '0': 'zoom-reset',
  'Mod+0': 'zoom-reset',
  F: 'fit',
  ...arrowKeys('', 1),
  ...arrowKeys('Shift+', 10),
};

/** The commands and keys that every canvas starts with. */
export function stockCommands(input: InputContext): Extension {
  const { view } = input;
  const { transactions, scene, selection, camera, navigator } = view;
  const { settings } = view.host;

  /** A locked node also protects the nodes around it, since it would go with them. */
  const isDeletable = (id: string): boolean => {
    const isFree = (each: string): boolean => settings.allows('delete', scene.get(each)!);
    return (
      !!scene.get(id) &&
      isFree(id) &&
      (!transactions.store.hasChildren(id) || [...transactions.store.withDescendants([id])].every(isFree))
    );
  };
  const undoOrRedo = (way: Way): Command => ({
    can: () => !settings.readonly && transactions.canUndoOrRedo(way),
    run: () => input.attempt(() => transactions.undoOrRedo(way)),
  });
  const zoomBy = (factor: number): Command => ({
    can: () => camera.clampZoom(camera.viewport.zoom * factor) !== camera.viewport.zoom,
    run: () => void navigator.zoomTo(camera.viewport.zoom * factor, {}),
  });
  const hasNodes = (): boolean => transactions.current.nodes.size > 0;

  const commands: Record<string, Command> = {
    undo: undoOrRedo('undo'),
    redo: undoOrRedo('redo'),
    'zoom-in': zoomBy(ZOOM_STEP),
    'zoom-out': zoomBy(1 / ZOOM_STEP),
    'zoom-reset': { run: () => void navigator.zoomTo(1, {}) },
    fit: { can: hasNodes, run: () => void navigator.fitView({}) },
    deselect: { can: () => selection.size > 0, run: () => selection.set([]) },
    'select-all': {
      can: hasNodes,
      run() {
        view.updateScene();
        selectAllowed(view, [...scene.nodes.keys(), ...scene.edges.keys()]);
      },
    },
    delete: {
      can() {
        view.updateScene();
        return selection.all().some(isDeletable);
      },
      run() {
        input.attempt(() =>
          transactions.propose('delete', removalsOf(transactions.store, selection.all().filter(isDeletable))),
        );
      },
    },
    nudge: {
      can: () => movableSelection(view).length > 0,
      run(steps) {
        const { x = 0, y = 0 } = (steps ?? {}) as Partial<Point>;
        const by = { x: x * (settings.snap || 1), y: y * (settings.snap || 1) };
        const moves = new Map(movableSelection(view).map((node) => [node, shifted(node.position, by)]));
        input.attempt(() => moveNodes(input, moves));
      },
    },
  };
  return { commands, keys: { ...KEYS } };
}
