import { boxBetween, centerOf, inflate, unionOf, type Point } from '../../geometry/box.js';
import { endOf } from '../../geometry/flow.js';
import { cutsBox, runsThrough } from '../../geometry/routing/polylines.js';
import type { Waypoint } from '../../model/records.js';
import type { SceneNode } from '../items.js';
import { liesIn } from '../loose-ends.js';
import type { EdgeEnd, EndPlace } from './edge-end.js';
import { planRoute, pointsOf, referencesOf, type Plan, type RouteInput } from './plan.js';
import type { Title } from './titles.js';
import { isLaidOut } from '../waypoints.js';

// A line that does not search for its way is led past the end of a title, and then into its node.

/** What it keeps from the title and the group's border, and the least that it runs before it turns into a side. */
const CLEARANCE = 12;
const LEAST_RUN = 20;

interface Passage {
  /** Where it comes down beside the title. */
  x: number;
  place: EndPlace;
}

/** Of a layout's waypoints, in order towards a node, those before the line turns down to it or comes to `top`. */
function beforeDescent(waypoints: readonly Waypoint[], node: SceneNode, top: number): Waypoint[] {
  const last = waypoints.findLastIndex(({ x, y }) => y < top - LEAST_RUN && Math.abs(x - centerOf(node).x) > 1);
  return waypoints.slice(0, last + 1);
}

/** The input for a search, without the anchor and the waypoints by which a layout leads the line down through a title. */
export function freedOfTitles(routeInput: RouteInput): RouteInput {
  const { titles, edgeEnds, waypoints, fittedEnds } = routeInput;
  if (!titles.length || !isLaidOut(waypoints)) return routeInput;
  const planned = fittedEnds && pointsOf({ ends: fittedEnds, via: waypoints });
  if (planned && !titles.some(({ box }) => runsThrough(planned, box))) return routeInput;
  for (const [index, end] of edgeEnds.entries()) {
    const descent = end.endFacing(referencesOf(routeInput)[index]!, 'orthogonal');
    const over = titles.filter(
      ({ group, box }) =>
        descent.side === 'top' &&
        liesIn(end.node, group) &&
        cutsBox(descent, { x: descent.x, y: group.y }, inflate(box, CLEARANCE)),
    );
    if (!over.length) continue;
    const kept = beforeDescent(
      index ? waypoints : waypoints.toReversed(),
      end.node!,
      Math.min(...over.map(({ group }) => group.y)),
    );
    return {
      ...routeInput,
      edgeEnds: index ? [edgeEnds[0], end.loosened()] : [end.loosened(), edgeEnds[1]],
      waypoints: index ? kept : kept.toReversed(),
    };
  }
  return routeInput;
}

/** The way past one end of the titles: 1 for their right, -1 for their left. */
function passageAt(way: number, titles: readonly Title[], end: EdgeEnd): Passage {
  const { bounds } = end.node!;
  const words = unionOf(titles.map(({ box }) => box))!;
  const middle = centerOf(bounds).x;
  let x = centerOf(words).x + way * (words.width / 2 + CLEARANCE);
  // Out of the top, the right hand is towards higher x.
  const isOverTop = !end.isOnCorner && Math.abs(x - middle) <= end.slackOn('top');
  if (isOverTop) return { x, place: { side: 'top', shift: { side: 'top', by: x - middle } } };
  const side = x > middle ? 'right' : 'left';
  const out = x > middle ? 1 : -1;
  if (out === way) x = middle + out * Math.max((x - middle) * out, bounds.width / 2 + LEAST_RUN);
  for (const { group } of titles.toSorted((a, b) => b.group.depth - a.group.depth)) {
    const border = way > 0 ? endOf(group, 'x') : group.x;
    if (Math.abs(border - x) < CLEARANCE) x = border + way * CLEARANCE;
  }
  return { x, place: { side } };
}

/** A plan that crosses the upright headers of a pool where none of them has text. */
function pastUprightTitles(routeInput: RouteInput, { ends }: Plan, crossed: readonly Title[]): Plan | undefined {
  const { edgeEnds, waypoints } = routeInput;
  const words = unionOf(crossed.map(({ box }) => box))!;
  const [left, right] = ends[0].x < ends[1].x ? ends : [ends[1], ends[0]];
  if (!isLaidOut(waypoints) || left.x >= words.x || right.x <= endOf(words, 'x')) return undefined;
  const between = routeInput.titles.filter(
    ({ group, box }) => group.laneHeader?.side === 'left' && box.x > left.x && endOf(box, 'x') < right.x,
  );
  const boxes = between.map(({ box }) => inflate(box, CLEARANCE));
  const band = unionOf(boxes);
  const lengthOf = (y: number): number => Math.abs(left.y - y) + Math.abs(right.y - y) * 1.01;
  const [y] = boxes
    .flatMap((box) => [box.y, endOf(box, 'y')])
    .filter((level) => boxes.every((box) => level <= box.y || level >= endOf(box, 'y')))
    .sort((a, b) => lengthOf(a) - lengthOf(b));
  if (!band || y === undefined) return undefined;
  const stops = [band.x, endOf(band, 'x')].map((x): Waypoint => ({ x, y, along: 'x' }));
  const [source, target] = edgeEnds.map((end, index) => end.placedAt({ ...end.place, side: ends[index]!.side }));
  return planRoute({
    ...routeInput,
    edgeEnds: [source!, target!],
    waypoints: ends[0].x < ends[1].x ? stops : stops.toReversed(),
    detour: undefined,
  });
}

/** Another plan for one whose line crosses these titles on its way down to a node, if there is a free way past them. */
export function pastTitles(routeInput: RouteInput, plan: Plan, titles: readonly Title[]): Plan | undefined {
  if (titles.every(({ group }) => group.laneHeader?.side === 'left'))
    return pastUprightTitles(routeInput, plan, titles);
  const { ends, isOrthogonal } = plan;
  const { edgeEnds, waypoints } = routeInput;
  const isUnder = (node: SceneNode | undefined): boolean =>
    titles.every(({ group, box }) => node?.hasAncestor((above) => above === group) && node.y >= endOf(box, 'y'));
  const index = edgeEnds.findIndex(({ node }) => isUnder(node));
  const end = edgeEnds[index]?.loosened();
  if (!end?.isLoose || routeInput.within || !isLaidOut(waypoints)) return undefined;

  const words = unionOf(titles.map(({ box }) => box))!;
  const [top, bottom] = [Math.min(...titles.map(({ group }) => group.y)), endOf(words, 'y')];
  const far = ends[1 - index]!;
  // From here on, points are in order from the far end to the node.
  const before = beforeDescent(index ? waypoints : waypoints.toReversed(), end.node!, top);
  const start: Point = before.at(-1) ?? far;
  if (start.y >= top) return undefined;
  const middle = centerOf(end.node!);
  const isFree = ({ x, place }: Passage): boolean => {
    if (place.side !== 'top' && Math.abs(x - middle.x) < end.node!.bounds.width / 2 + CLEARANCE) return false;
    const points = [{ x, y: top }, { x, y: middle.y }, ...(place.side === 'top' ? [] : [middle])];
    const isOwn = (id: string): boolean => id === end.node!.id || end.node!.hasAncestor((above) => above.id === id);
    const near = routeInput.nodesIn(inflate(boxBetween(points[0]!, middle), CLEARANCE));
    return near.every((other) => isOwn(other.id) || !runsThrough(points, inflate(other, 2)));
  };
  const lengthOf = ({ x }: Passage): number => Math.abs(start.x - x) + Math.abs(middle.x - x);
  const [best] = [1, -1]
    .map((way) => passageAt(way, titles, end))
    .filter(isFree)
    .sort((a, b) => lengthOf(a) - lengthOf(b));
  if (!best) return undefined;

  const beside = [top, bottom].map((y): Waypoint => ({ x: best.x, y, along: 'y' }));
  // A layout's last corner has given the line a level of its own to cross over on.
  const corner = before.at(-1);
  const stops = [...before, ...(corner && isOrthogonal ? [{ x: best.x, y: corner.y }] : []), ...beside];
  const other = edgeEnds[1 - index]!;
  const pair = [other.placedAt({ ...other.place, side: far.side }), end.placedAt(best.place)] as const;
  return planRoute({
    ...routeInput,
    edgeEnds: index ? pair : [pair[1], pair[0]],
    waypoints: index ? stops : stops.toReversed(),
    detour: undefined,
  });
}
