import type { Scene } from '../scene/scene.js';

/** `whole`: everything has an element. `near`: what is in view has. `far`: the painter draws instead. */
export type Range = 'whole' | 'near' | 'far';

/** Up to this size nothing is culled, so that find-in-page, print and screen readers see it all. */
export function isSmall({ nodes, edges }: Scene): boolean {
  return nodes.size <= 200 && edges.size <= 1000;
}
