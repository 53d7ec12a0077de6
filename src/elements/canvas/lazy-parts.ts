import type { PartName } from '../../scene/scene.js';
import { loadPart } from '../../model/load-part.js';
import type { Parts } from './parts.js';

type Load = () => Promise<{ install(parts: Parts): void }>;

/** Until one of these has come, the picture is one of stand-ins. */
const SHAPING = {
  edges: () => import('../lazy/edges.js'),
  groups: () => import('../lazy/groups.js'),
  layout: () => import('../lazy/layout.js'),
  places: () => import('../lazy/places.js'),
  ports: () => import('../lazy/ports.js'),
  shapes: () => import('../lazy/shapes.js'),
  sheet: () => import('../lazy/sheet.js'),
  themes: () => import('../lazy/themes.js'),
  tree: () => import('../lazy/tree.js'),
};

const PARTS: Record<PartName, Load> = {
  ...SHAPING,
  checks: () => import('../lazy/checks.js'),
  connect: () => import('../lazy/connect.js'),
  data: () => import('../lazy/data.js'),
  packets: () => import('../lazy/packets.js'),
  painter: () => import('../lazy/painter.js'),
  pictures: () => import('../lazy/pictures.js'),
  tools: () => import('../lazy/tools.js'),
};

/** Loads each of those parts of the kit when the scene first says that it needs it. */
export function loadPartsOnDemand(parts: Parts): void {
  const { view } = parts;
  const { scene } = view;
  const { classList } = view.layers.surface;
  const loads = new Map<PartName, Promise<unknown>>();
  const load = async (name: PartName): Promise<void> => {
    const changesGeometry = name in SHAPING;
    scene.awaitedParts++;
    // The first picture must not be one of plain stand-ins.
    if (!view.isReady && changesGeometry) classList.add('waiting');
    try {
      (await loadPart(name, PARTS[name])).install(parts);
    } finally {
      if (!--scene.awaitedParts) classList.remove('waiting');
      if (changesGeometry && name !== 'layout') view.refresh();
    }
  };
  scene.need = (name) => loads.get(name) ?? loads.set(name, view.wait(load(name))).get(name);
}
