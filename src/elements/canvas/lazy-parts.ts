import type { Workspace } from '../../input/workspace.js';
import type { PartName } from '../../scene/scene.js';
import { lazily } from '../../view/lazy.js';

const PARTS: Record<PartName, () => Promise<{ install(workspace: Workspace): void }>> = {
  edges: () => import('../lazy/edges.js'),
  shapes: () => import('../lazy/shapes.js'),
  ports: () => import('../lazy/ports.js'),
  tools: () => import('../lazy/tools.js'),
};

/** Loads each of those parts of the kit when the scene first says that it needs it. */
export function loadPartsOnDemand(workspace: Workspace): void {
  const { view } = workspace;
  const { scene } = view;
  const { classList } = view.layers.surface;
  const loads = new Map<PartName, Promise<unknown>>();
  const load = async (name: PartName): Promise<void> => {
    scene.awaitedParts++;
    // The first picture must not be one of plain stand-ins.
    if (!view.isReady) classList.add('waiting');
    try {
      (await lazily(name, PARTS[name]())).install(workspace);
    } finally {
      if (!--scene.awaitedParts) classList.remove('waiting');
      if (name !== 'tools') view.refresh();
    }
  };
  scene.need = (name) => loads.get(name) ?? loads.set(name, view.wait(load(name))).get(name);
}
