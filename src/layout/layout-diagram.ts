import type { Line } from '../geometry/lines.js';
import { raise } from '../model/errors.js';
import { thawedCopy } from '../model/json.js';
import { Ledger } from '../model/ledger.js';
import { load } from '../model/load.js';
import type { Diagram, DiagramInput } from '../model/records.js';
import { Grouper } from '../scene/groups/grouper.js';
import { Scene } from '../scene/scene.js';
import { briefFor } from './brief.js';
import { settingsFor, type LayoutOptions } from './options.js';
import { changeFor, patcherFor } from './patches.js';
import { run } from './run.js';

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
  scene.grouper = new Grouper(scene);
  scene.refreshAll();
  scene.update();
  const brief = briefFor(scene, options);
  const patchesFor = patcherFor(scene, brief, options.routes !== false);
  const patches = patchesFor(await run(brief, options));
  const { store } = ledger;
  store.apply([...patches.nodes, ...patches.edges].flatMap(([item, patch]) => changeFor(store, item, patch) ?? []));
  return thawedCopy({ ...store.snapshot(), ...(viewport && { viewport }) }) as Diagram<N, E>;
}
