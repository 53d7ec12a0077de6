import type { Line } from '../geometry/lines.js';
import type { Change } from '../model/changes.js';
import { raise } from '../model/errors.js';
import { thawedCopy } from '../model/json.js';
import { Ledger } from '../model/ledger.js';
import { load } from '../model/load.js';
import type { Diagram, DiagramInput } from '../model/records.js';
import { isSized } from '../scene/estimate.js';
import { Scene } from '../scene/scene.js';
import { naturalSize } from '../scene/typeset.js';
import { briefFor } from './brief.js';
import { settingsFor, type LayoutOptions } from './options.js';
import { changeFor, patcherFor } from './patches.js';
import { run } from './run.js';

/** Lays out a scene that no canvas shows, and gives the changes that its store has had. */
export async function arrangeScene(scene: Scene, options: LayoutOptions): Promise<readonly Change[]> {
  const { store } = scene;
  const brief = briefFor(scene, options);
  const patchesFor = patcherFor(scene, brief, options.routes !== false);
  const { nodes, edges } = patchesFor(await run(brief, options));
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
  const ledger = new Ledger({ rules: [], historyLimit: 0 });
  const { viewport } = load(ledger, diagram, raise);
  const scene = new Scene(ledger.store, { direction, line: options.line ?? 'bezier' });
  scene.refreshAll();
  for (const node of scene.nodes.values()) if (!isSized(node.record)) node.measured = naturalSize(node.record);
  scene.update();
  await arrangeScene(scene, options);
  return thawedCopy({ ...ledger.store.snapshot(), ...(viewport && { viewport }) }) as Diagram<N, E>;
}
