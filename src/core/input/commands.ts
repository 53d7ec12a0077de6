import { shifted, type Point } from '../geometry/box.js';
import type { Way } from '../model/history.js';
import { removeAll } from '../model/operations.js';
import type { Command } from './extensions.js';
import { arrangeCommands } from './arrange.js';
import { detachCommand } from './detach.js';
import { movableSelection, stageMoves } from './moving.js';
import { selectAllowed } from './selecting.js';
import type { InputContext } from './input-context.js';

const ZOOM_STEP = 1.2;

/** The commands that every canvas starts with. */
export function stockCommands(input: InputContext): Record<string, Command> {
  const { view } = input;
  const { transactions, scene, selection, camera, navigator } = view;
  const { settings } = view.host;

  /** A locked node also protects the nodes around it, since it would go with them. */
  const isDeletable = (id: string): boolean => {
    const { store } = transactions;
    // What is in a subgraph has no item.
    const isFree = (each: string): boolean =>
      settings.allows('delete', scene.get(each) ?? { record: store.complete('node', store.nodes.get(each)!) });
    return !!scene.get(id) && isFree(id) && (!store.hasChildren(id) || [...store.withDescendants([id])].every(isFree));
  };
  const undoOrRedo = (way: Way): Command => ({
    can: () => !settings.readonly && transactions.canUndoOrRedo(way),
    run: () => input.dispatcher.settle(() => transactions.undoOrRedo(way)),
  });
  const zoomBy = (factor: number): Command => ({
    can: () => camera.clampZoom(camera.viewport.zoom * factor) !== camera.viewport.zoom,
    run: () => void navigator.zoomTo(camera.viewport.zoom * factor, {}),
  });
  const hasNodes = (): boolean => (transactions.catchUp(), scene.nodes.size > 0);

  return {
    ...arrangeCommands(input),
    detach: detachCommand(input),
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
        const ids = selection.all().filter(isDeletable);
        input.attempt('delete', () => removeAll(transactions, ids));
      },
    },
    nudge: {
      can: () => movableSelection(view).length > 0,
      run(steps) {
        const { x = 0, y = 0 } = (steps ?? {}) as Partial<Point>;
        const by = { x: x * (settings.snap || 1), y: y * (settings.snap || 1) };
        const moves = new Map(movableSelection(view).map((node) => [node, shifted(node.position, by)]));
        input.attempt('move', () => stageMoves(view, moves));
      },
    },
  };
}
