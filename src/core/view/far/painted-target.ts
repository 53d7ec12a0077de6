import { boxAround, encloses, type Point } from '../../geometry/box.js';
import { edgeAt, nodeAt, portsNear, rowDotNear } from '../../scene/hit-test.js';
import type { SceneItem } from '../../scene/items.js';
import type { View } from '../view.js';

/** In screen pixels. */
const TOLERANCE = 5;

/** Far out a node is hardly bigger than a pointer's aim, so its ports are taken from just outside it. */
export function paintedTarget({ scene, camera }: View, point: Point): { item?: SceneItem; port?: string } {
  const tolerance = TOLERANCE / camera.viewport.zoom;
  const node = nodeAt(scene, point, tolerance / 2);
  const reach = node ? Math.min(tolerance, node.width / 8) : tolerance;
  const near = portsNear(scene, point, reach).find(({ port }) => !port.row);
  if (near && (!node || node === near.node || !encloses(near.node, boxAround(point)))) {
    return { item: near.node, port: near.port.record.name };
  }
  const row = rowDotNear(scene, point, tolerance);
  if (row) return row;
  const edge = edgeAt(scene, point, tolerance / 2);
  return { item: edge && (!node || scene.byStacking(edge, node) > 0) ? edge : node };
}
