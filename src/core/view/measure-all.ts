import { isSized } from '../scene/estimate.js';
import type { SceneItem } from '../scene/items.js';
import { isPageLoading } from './host.js';
import { edgesToMeasure, measureLabels } from './measure-labels.js';
import type { View } from './view.js';

/** How many items are given an element in one frame, only to be measured. */
const BATCH = 25;
/** Past this many, the rest keep the size that is guessed from their type or their text. */
const MOST_TO_MEASURE = 2000;

/** A framework fills its nodes after the frame that made them. */
async function contentOf({ elementFactory }: View['virtualizer'], frames: View['frames']): Promise<void> {
  await elementFactory.filled?.then(() => frames.next());
}

/** Resolves once the scene has the real size of every node and label, as far as the canvas has a box to measure them in. */
export async function measureAll(view: View, signal: AbortSignal): Promise<void> {
  const { scene, frames, virtualizer, camera, host } = view;
  const { element } = host;
  await element.ownerDocument.fonts.ready;
  do await frames.next();
  while (element.isConnected && (scene.awaitedParts || isPageLoading(element)));
  await contentOf(virtualizer, frames);
  // What has just come may only now have asked for a font.
  if (element.ownerDocument.fonts.status === 'loading')
    await element.ownerDocument.fonts.ready.then(() => frames.next());
  const edges = edgesToMeasure(view);
  measureLabels(view, edges);
  const unknown: SceneItem[] = [
    [...scene.nodes.values()].filter((node) => !node.hidden && !node.measured && !isSized(node.knownSize)),
    edges.filter(({ measured }) => !measured),
  ].flatMap((items): SceneItem[] => items.slice(0, MOST_TO_MEASURE));
  try {
    for (let start = 0; start < unknown.length && camera.hasSize; start += BATCH) {
      signal.throwIfAborted();
      scene.estimates.wanted = unknown.slice(start, start + BATCH);
      virtualizer.isVisibleStale = true;
      await frames.next();
      await contentOf(virtualizer, frames);
      measureLabels(view, unknown.slice(start, start + BATCH));
    }
  } finally {
    scene.estimates.wanted = [];
  }
}
