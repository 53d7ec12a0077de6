import { ENDS } from '../model/records.js';
import type { SceneItem } from './items.js';
import type { Scene } from './scene.js';

/** False for an item in which `Flaws` would surely find nothing, so that a plain diagram need not load that. */
export function mayBeFlawed(scene: Scene, item: SceneItem): boolean {
  if (item.record.color ?? scene.router ?? scene.shaper) return true;
  if (item.kind === 'node')
    return item.record.parent !== undefined || !!item.record.ports?.some((port) => port.layout ?? port.labelLayout);
  const lacksPort = ENDS.some(
    ({ node, port }) =>
      port in item.record && !item[node]?.record.ports?.some(({ name }) => name === item.record[port]),
  );
  return !item.removed && (item.hidden || lacksPort);
}
