import type { EdgeRecord } from '../../extend.js';

/** Whether an edge has a waypoint or an anchor that a layout gave it. */
export function hasLayoutMark({ waypoints, sourceAnchor, targetAnchor }: EdgeRecord): boolean {
  return [waypoints?.[0], sourceAnchor, targetAnchor].some(
    (each) => typeof each === 'object' && each.auto === true && !each.imported,
  );
}
