import {
  boxAround,
  flowOf,
  middleOn,
  SIZE_KEY,
  topLeftFor,
  type Axis,
  type Box,
  type Point,
  type Size,
} from '../../../extend.js';
import type { JobContainer, JobNode, Route } from '../job/job.js';
import { spansOf } from './spans.js';

/** A node that is directly in a lane. */
export interface Member {
  index: number;
  node: JobNode;
  /** Its own box, and then those of the nodes in it. */
  boxes: Box[];
  /** The same as they were before the layout. */
  before: Box[];
}

/** The inside of a pool as `flow` has laid it out, from the pool's top left. It is changed in place. */
export interface Inside {
  container: JobContainer;
  members: Member[];
  /** Each with the room that its label takes. */
  routes: { route: Route; label?: Size }[];
  laneSizes: number[];
  phaseSizes: number[];
}

/** A member's box with its margin. */
export function roomOf({ node: { margin }, boxes: [box] }: Member): Box {
  const { x, y, width, height } = box!;
  const { left = 0, right = 0, top = 0, bottom = 0 } = margin ?? {};
  return { x: x - left, y: y - top, width: width + left + right, height: height + top + bottom };
}

export function pointsOf({ points, label }: Route): Point[] {
  return label ? [...points, label] : points;
}

/** All that takes room: members, labels, and the corners of routes. */
export function roomsIn({ members, routes }: Inside): Box[] {
  const labels = routes.flatMap(({ route, label }) =>
    label && route.label ? { ...label, ...topLeftFor(label, route.label) } : [],
  );
  return [...members.map(roomOf), ...labels, ...routes.flatMap(({ route }) => route.points.map((it) => boxAround(it)))];
}

export function moveMember({ boxes }: Member, axis: Axis, by: number): void {
  for (const box of boxes) box[axis] += by;
}

/** Moves everything along an axis, each thing as far as `wayAt` says for the place where it is. */
export function stretch({ members, routes }: Inside, axis: Axis, wayAt: (place: number) => number): void {
  for (const member of members) moveMember(member, axis, wayAt(middleOn(member.boxes[0]!, axis)));
  for (const { route } of routes) for (const point of pointsOf(route)) point[axis] += wayAt(point[axis]);
}

/** The pool's size. */
export function sizeOf({ container: { pool, direction }, laneSizes, phaseSizes }: Inside): Partial<Box> {
  const { along, across } = flowOf(direction!);
  return {
    [SIZE_KEY[across]]: spansOf(pool!.lanes, laneSizes).at(-1)!.end,
    [SIZE_KEY[along]]: spansOf(pool!.phases!, phaseSizes).at(-1)!.end,
  };
}
