import {
  boxAround,
  middleOfSide,
  OPPOSITE_SIDE,
  Polyline,
  routeAround,
  type Box,
  type DrawnEdge,
  type Point,
  type Side,
} from '../../../extend.js';
import type { Route } from '../job/job.js';
import type { Draft, Work } from './draft.js';
import { isEndOf } from './obstacles.js';

// Ways of level and upright pieces, for the edges that no other search has cleared. All lengths are in pixels.

const SIDES: readonly Side[] = ['right', 'bottom', 'left', 'top'];
/** A way is worth this much more for each corner that it saves. */
const CORNER_COST = 40;

type Exit = Point & { side: Side; box: Box };

/** The places where an end of an edge may be, with the way that its line leaves each. */
export function exitsOf(draft: Draft, edge: DrawnEdge, end: 'source' | 'target'): Exit[] {
  const [node, other] = [edge[end]!, edge[end === 'source' ? 'target' : 'source']!];
  const { x, y, side, box } = draft.endsOf(edge)[end];
  if (edge.record[`${end}Port`] !== undefined || edge.record[`${end}Anchor`]) return [{ x, y, side, box }];
  return SIDES.map((each) => {
    const middle = middleOfSide(node.bounds, each);
    if (!other.hasAncestor((above) => above === node)) return { ...middle, side: each, box: node.bounds };
    // A line from inside a group meets its border across from its node.
    const inner = middleOfSide(other.bounds, each);
    const point = each === 'left' || each === 'right' ? { x: middle.x, y: inner.y } : { x: inner.x, y: middle.y };
    return { ...point, side: OPPOSITE_SIDE[each], box: boxAround(point, 0.5) };
  });
}

/** A route for each pair of sides that an edge may take, best first. It keeps `room` from its own nodes, and half that from all else. */
export function* squareWaysOf(draft: Draft, edge: DrawnEdge, room: number): Work<Route[]> {
  const { obstacles } = draft;
  const ends = Object.values(draft.endsOf(edge));
  const obstaclesIn = (area: Box): Box[] =>
    obstacles
      .within(area)
      .filter((each) => !(each.part === 'body' && isEndOf(edge, each.node)) && obstacles.concerns(edge, ends, each))
      .map(({ bounds }) => bounds);
  const lead = { left: room, right: room, top: room, bottom: room };
  const routes: Route[] = [];
  const targets = exitsOf(draft, edge, 'target');
  for (const source of exitsOf(draft, edge, 'source')) {
    for (const target of targets) {
      if (source.x === target.x && source.y === target.y) continue;
      const request = { sources: [source], targets: [target], waypoints: [], lead, clearance: room / 2, obstaclesIn };
      const search = routeAround(request);
      let step = search.next();
      for (; !step.done; step = search.next()) {
        draft.spend('searchStep');
        if (draft.isSpent) return [];
        yield;
      }
      if (step.value) routes.push({ points: step.value.points, sourceSide: source.side, targetSide: target.side });
    }
  }
  const costOf = ({ points }: Route): number => new Polyline(points).length + points.length * CORNER_COST;
  return routes.sort((a, b) => costOf(a) - costOf(b));
}
