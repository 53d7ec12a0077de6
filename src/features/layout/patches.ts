import { readRecord, sameJson, type Change, type DrawnItem, type DrawnScene } from '../../extend.js';
import type { Work } from './clearing/draft.js';
import { edgePatchesFor, type EdgePatches } from './edge-patches.js';
import type { Arrangement } from './job/job.js';
import type { LayoutInput } from './layout-input.js';
import { nodePatcherFor, type NodePatches } from './node-patches.js';

/** The fields that a layout changes. */
export interface Patches {
  nodes: NodePatches;
  edges: EdgePatches;
}

/**
 * Notes where things are now, and gives the function that turns the job's outcome into patches. The scene is free to
 * change in between.
 */
export function patcherFor(
  scene: DrawnScene,
  layoutInput: LayoutInput,
  routes: boolean,
): (done: Arrangement) => Work<Patches> {
  const patchPools = layoutInput.lanes?.poolPatcherFor(scene, layoutInput.stacks, layoutInput.nodes, routes);
  const nodePatchesFor = nodePatcherFor(scene, layoutInput);
  return function* (done) {
    const nodes = nodePatchesFor(done);
    const patches: Patches = { nodes, edges: yield* edgePatchesFor(scene, layoutInput, done, routes) };
    patchPools?.(done, patches);
    return patches;
  };
}

/** The change that a patch makes to a record. It is checked, but asks no rule, since it rewires nothing. */
export function changeFor({ records }: DrawnScene, { kind, id }: DrawnItem, patch: object): Change | undefined {
  const before = (kind === 'node' ? records.nodes : records.edges).get(id);
  if (!before) return undefined;
  const after = readRecord(kind, id, { ...before, ...patch });
  return sameJson(before, after) ? undefined : { kind, id, before, after };
}
