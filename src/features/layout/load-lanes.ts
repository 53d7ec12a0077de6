import { loadPart, type DrawnScene } from '../../extend.js';

export type Lanes = typeof import('./lanes/index.js');

/** The code that lays out pools, if a scene has any. */
export async function loadLanes(scene: DrawnScene): Promise<Lanes | undefined> {
  for (const { laneHeader } of scene.nodes.values())
    if (laneHeader) return loadPart('laying out lanes', () => import('./lanes/index.js'));
  return undefined;
}
