import {
  applyChanges,
  loadShapeSets,
  parseDiagram,
  sceneOf,
  splitByScope,
  type Change,
  type Diagram,
  type DiagramInput,
  type DrawnScene,
  type LayoutOptions,
  type Line,
} from '../../extend.js';
import { clearEdges } from './clear-edges.js';
import { besideNotes } from './beside-notes.js';
import { layoutInputFor } from './layout-input.js';
import { loadLanes } from './load-lanes.js';
import { settingsFor } from './options.js';
import { changeFor, patcherFor } from './patches.js';
import { run } from './run.js';
import { inSlices } from './slices.js';

/**
 * The changes that would lay out a scene, such as one from `sceneOf`. It does not make them.
 * @throws {FlowError} If an option cannot be used.
 */
export async function layoutChanges(scene: DrawnScene, options: LayoutOptions = {}): Promise<Change[]> {
  const layoutInput = layoutInputFor(scene, options, await loadLanes(scene));
  const patchesFor = patcherFor(scene, layoutInput, options.routes !== false);
  const arrangement = besideNotes(scene, layoutInput, await run(layoutInput, options));
  const patches = await inSlices(patchesFor(arrangement), options.signal);
  if (options.routes !== false) await clearEdges(scene, layoutInput, arrangement, patches, options.signal);
  return [...patches.nodes, ...patches.edges].flatMap(([item, patch]) => changeFor(scene, item, patch) ?? []);
}

/**
 * A copy of a document with the nodes of each page and each subgraph laid out. It needs no DOM, so a node with no `width` and `height` gets the size
 * that a plain card with its text would have. `line` is that of the canvas that will show it.
 * @throws {FlowError} If the document cannot be read, or an option cannot be used.
 */
export async function layoutDiagram<N = unknown, E = unknown>(
  diagram: DiagramInput<N, E>,
  options: LayoutOptions & { line?: Line } = {},
): Promise<Diagram<N, E>> {
  const { direction } = settingsFor(options, 'right');
  const copy = parseDiagram(diagram);
  await loadShapeSets(copy.nodes);
  const line = options.line ?? undefined;
  const named = options.nodes?.map(String);
  const changes: Change[][] = [];
  const known = new Set(copy.nodes.map(({ id }) => id));
  for (const [scope, part] of splitByScope(copy)) {
    const scene = sceneOf(part, { direction, line, scope });
    // An unknown id stays in, to be complained of.
    const nodes = named?.filter((id) => scene.nodes.has(id) || !known.has(id));
    if (scope === undefined || (nodes?.length ?? scene.nodes.size))
      changes.push(await layoutChanges(scene, { ...options, nodes }));
  }
  return applyChanges(copy, changes.flat()) as Diagram<N, E>;
}
