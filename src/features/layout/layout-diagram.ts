import type { Line } from '../../core/geometry/lines.js';
import type { Change } from '../../core/model/changes.js';
import { raise } from '../../core/model/errors.js';
import { thawedCopy } from '../../core/model/json.js';
import { Transactions } from '../../core/model/transactions.js';
import { load } from '../../core/model/load.js';
import type { Diagram, DiagramInput } from '../../core/model/records.js';
import { isSized } from '../../core/scene/estimate.js';
import { Scene } from '../../core/scene/scene.js';
import { naturalSize } from '../../core/scene/typeset.js';
import { layoutInputFor } from './layout-input.js';
import { settingsFor, type LayoutOptions } from './options.js';
import { changeFor, patcherFor } from './patches.js';
import { run } from './run.js';

/** Lays out a scene that no canvas shows, and gives the changes that its store has had. */
export async function arrangeScene(scene: Scene, options: LayoutOptions): Promise<readonly Change[]> {
  const { store } = scene;
  const layoutInput = layoutInputFor(scene, options);
  const patchesFor = patcherFor(scene, layoutInput, options.routes !== false);
  const { nodes, edges } = patchesFor(await run(layoutInput, options));
  return store.apply([...nodes, ...edges].flatMap(([item, patch]) => changeFor(store, item, patch) ?? []));
}

/**
 * A copy of a document with its nodes laid out. It needs no DOM, so a node with no `width` and `height` gets the size
 * that a plain card with its text would have. `line` is that of the canvas that will show it.
 * @throws {FlowError} If the document cannot be read, or an option cannot be used.
 */
export async function layoutDiagram<N = unknown, E = unknown>(
  diagram: DiagramInput<N, E>,
  options: LayoutOptions & { line?: Line } = {},
): Promise<Diagram<N, E>> {
  const { direction } = settingsFor(options, 'right');
  const transactions = new Transactions({ rules: [], historyLimit: 0 });
  const { viewport } = load(transactions, diagram, raise);
  const scene = new Scene(transactions.store, { direction, line: options.line ?? 'bezier' });
  scene.refreshAll();
  for (const node of scene.nodes.values()) if (!isSized(node.record)) node.measured = naturalSize(node.record);
  scene.update();
  await arrangeScene(scene, options);
  return thawedCopy({ ...transactions.store.snapshot(), ...(viewport && { viewport }) }) as Diagram<N, E>;
}
