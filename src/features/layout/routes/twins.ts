import { OPPOSITE_SIDE } from '../../../extend.js';
import type { Route } from '../job/job.js';

/**
 * The routes, with those that make one step between the same two places moved onto one. As curves or straight lines they
 * would lie on each other, whereas edges with the same route are drawn side by side.
 */
export function withTwinsJoined(routes: readonly (Route | undefined)[]): (Route | undefined)[] {
  const twins = new Map<string, number[]>();
  routes.forEach((route, index) => {
    if (route?.points.length !== 4 || route.label || route.sourceSide !== OPPOSITE_SIDE[route.targetSide]) return;
    const ends = [route.points[0]!, route.points[3]!].map(({ x, y }) => `${x} ${y}`);
    const key = ends.sort().join();
    if (!twins.get(key)?.push(index)) twins.set(key, [index]);
  });
  const joined = [...routes];
  for (const indexes of twins.values()) {
    if (indexes.length < 2) continue;
    const { sourceSide } = routes[indexes[0]!]!;
    const axis = sourceSide === 'left' || sourceSide === 'right' ? 'x' : 'y';
    const mean = indexes.reduce((sum, index) => sum + routes[index]!.points[1]![axis], 0) / indexes.length;
    for (const index of indexes) {
      const route = routes[index]!;
      const points = route.points.map((point, at) => (at === 1 || at === 2 ? { ...point, [axis]: mean } : point));
      joined[index] = { ...route, points };
    }
  }
  return joined;
}
