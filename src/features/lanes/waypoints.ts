import { boxAround, encloses, type EdgeRecord, type ExtensionContext, type Waypoint } from '../../extend.js';
import type { LaneTravel } from './pool-draft.js';

/** The edges with waypoints that end in a pool. */
export function bentEdgesIn({ graph }: ExtensionContext, pool: string): Readonly<EdgeRecord>[] {
  const edges = graph.childrenOf(pool, { deep: true }).flatMap(({ id }) => graph.edgesOf(id));
  return [...new Set(edges)].filter(({ waypoints }) => waypoints);
}

/** Each waypoint goes along with the lane that it lies in. */
export function carried(waypoints: readonly Waypoint[], travels: readonly LaneTravel[]): Waypoint[] {
  return waypoints.map((point) => {
    const by = travels.find(({ from }) => encloses(from, boxAround(point)))?.by;
    return by ? { ...point, x: point.x + by.x, y: point.y + by.y } : point;
  });
}
