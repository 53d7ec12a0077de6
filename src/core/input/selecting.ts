import type { SceneItem, SceneNode } from '../scene/items.js';
import type { View } from '../view/view.js';
import { APP_PATIENCE_MS } from './edit-dispatcher.js';

/** Selects those of `ids` that a person may select. Of too many, the last is kept. */
export function selectAllowed({ selection, scene, host: { settings } }: View, ids: Iterable<string>): void {
  const allowed = [...ids].filter((id) => {
    const item = scene.get(id);
    return item && !item.hidden && settings.allows('select', item);
  });
  selection.set(settings.selectMode === 'single' ? allowed.slice(-1) : allowed);
}

export function selectedItems(view: View): SceneItem[] {
  view.updateScene();
  return view.selection.all().flatMap((id) => view.scene.get(id) ?? []);
}

export function selectedNodes(view: View): SceneNode[] {
  return selectedItems(view).filter((item) => item.kind === 'node');
}

/** Selects what an edit has added. An app that owns the data may add it only later. */
export function selectOnceAdded(view: View, ids: readonly string[]): void {
  const { transactions } = view;
  const tryNow = (): boolean => {
    view.updateScene();
    const areThere = ids.some((id) => transactions.store.has(id));
    if (areThere) selectAllowed(view, ids);
    return areThere;
  };
  if (tryNow()) return;
  const stop = transactions.listen(() => tryNow() && stop());
  setTimeout(stop, APP_PATIENCE_MS);
}
