import { inflate, type Box, type Point } from './box.js';
import { Heap } from './heap.js';

/** After so many places the search gives up on the nearest, and takes ever longer strides. */
const MOST_TRIES = 120;
/** Boxes that are exactly the gap apart leave each other room. */
const SLACK = 0.01;

/**
 * The top left of the nearest place where a box is `gap` away from all that `boxesIn` gives.
 * `reluctance` is what a pixel of travel costs along each axis.
 */
export function nearestFree(
  box: Box,
  gap: number,
  boxesIn: (area: Box) => readonly Box[],
  reluctance: Point = { x: 1, y: 1 },
): Point {
  const { width, height } = box;
  const blockerAt = ({ x, y }: Point): Box | undefined => boxesIn(inflate({ x, y, width, height }, gap - SLACK))[0];
  const queue = new Heap<Point & { rank: number }>();
  /** For each `x`, the `y` of the places that have been offered. */
  const seen = new Map<number, Set<number>>();
  const offer = (x: number, y: number): void => {
    const column = seen.get(x) ?? seen.set(x, new Set()).get(x)!;
    if (column.size < column.add(y).size)
      queue.push({ x, y, rank: Math.hypot((x - box.x) * reluctance.x, (y - box.y) * reluctance.y) });
  };
  let place: Point = box;
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const { x, y } = place;
    const blocker = blockerAt(place);
    if (!blocker) return { x, y };
    offer(x, blocker.y + blocker.height + gap);
    offer(blocker.x + blocker.width + gap, y);
    offer(x, blocker.y - gap - height);
    offer(blocker.x - gap - width, y);
    place = queue.pop() ?? place;
  }
  const away = Math.hypot(place.x - box.x, place.y - box.y);
  const way = away ? { x: (place.x - box.x) / away, y: (place.y - box.y) / away } : { x: 0, y: 1 };
  for (let stride = gap + 1; blockerAt(place); stride *= 1.1)
    place = { x: place.x + way.x * stride, y: place.y + way.y * stride };
  return { x: place.x, y: place.y };
}
