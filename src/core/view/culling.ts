import { inflate, type Box } from '../geometry/box.js';
import { strategyName } from '../model/records.js';
import { isSized } from '../scene/estimate.js';
import type { SceneItem, SceneNode } from '../scene/items.js';
import { INLINE } from '../scene/ports.js';
import type { Scene } from '../scene/scene.js';
import type { Camera } from './camera.js';

// For diagrams that are too large to have an element for everything.

/** `whole`: everything has an element. `near`: what is in view has. `far`: the painter draws instead. */
export type Range = 'whole' | 'near' | 'far';

/** The most that elements show at a zoom where text is small, and at any zoom. */
const CROWDED = { nodes: 250, edges: 750 };
const OVERRUN = { nodes: 1500, edges: 4000 };
const SMALL_TEXT_ZOOM = 0.5;
/** Coming back from far takes this much less, so that the two do not flicker at the threshold. */
const HYSTERESIS = 0.8;
/** Room for ports, labels and shadows that reach out of their box, in diagram units. */
const OVERHANG = 24;
/** The most nodes to wake in one go only to measure them. */
const MOST_TO_MEASURE = 60;

export function rangeFor(scene: Scene, camera: Camera, current: Range): Range {
  // Elements take a while to make, so they wait until the view is at rest.
  if (current === 'far' && camera.isMoving) return 'far';
  const slack = current === 'far' ? HYSTERESIS : 1;
  const most = camera.viewport.zoom * slack < SMALL_TEXT_ZOOM ? CROWDED : OVERRUN;
  const [nodes, edges] = [most.nodes * slack, most.edges * slack];
  const { visible } = camera;
  return scene.nodesIn(visible, nodes).length > nodes || scene.edgesNear(visible, edges).length > edges
    ? 'far'
    : 'near';
}

/** Whether the edges on a node would shift once it had been rendered. */
function isGuessed(scene: Scene, { measured, record, knownSize }: SceneNode): boolean {
  if (measured) return false;
  const hasInlinePort = record.ports?.some((port) => strategyName(port.layout) === INLINE) ?? false;
  return !isSized(knownSize) || hasInlinePort || !scene.store.knowsPortsOf(record);
}

/** The items that should have an element, for a view of `visible`. A canvas with no box has no view. */
export function itemsToShow(scene: Scene, visible: Box | undefined, range: Range): Set<SceneItem> {
  const items = new Set<SceneItem>();
  if (!visible) return items;
  const toMeasure = [...scene.estimates.wanted, ...scene.estimates.samples.values()].filter(
    (node) => !node.hidden && !node.measured,
  );
  if (range === 'near') {
    const area = inflate(visible, OVERHANG);
    for (const node of scene.nodesIn(area)) items.add(node);
    for (const edge of scene.edgesIn(area)) {
      // An edge must keep its shape when its far end comes into view, so that end is measured now.
      for (const end of [edge.source, edge.target])
        if (end && !items.has(end) && isGuessed(scene, end)) toMeasure.push(end);
      items.add(edge);
    }
  }
  for (const node of toMeasure.slice(0, MOST_TO_MEASURE)) items.add(node);
  return items;
}
