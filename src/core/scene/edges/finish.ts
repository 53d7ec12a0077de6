import { isStockRouter } from '../edge-style.js';
import type { FullRoute } from '../routing.js';
import { pastTitles } from './past-title.js';
import { connect, pointsOf, type Plan, type RouteInput } from './plan.js';
import { crosses, gapsAt } from './titles.js';

function routeOf(routeInput: RouteInput, plan: Plan): FullRoute {
  const { ends, isOrthogonal } = plan;
  const { fan, faults, edgeEnds, labelSpots } = routeInput;
  return {
    source: ends[0],
    target: ends[1],
    path: connect(routeInput, plan),
    points: pointsOf(plan),
    isOrthogonal,
    waypoints: plan.curve ? plan.via : routeInput.waypoints,
    labelSpots,
    fan,
    inner: edgeEnds[0].isInner ? 'source' : edgeEnds[1].isInner ? 'target' : undefined,
    strays: edgeEnds[0].isStray || edgeEnds[1].isStray ? edgeEnds.map(({ isStray }) => isStray) : undefined,
    faults,
  };
}

/** A plan as it is drawn. It goes past a group's title if it can, and otherwise behind it. */
export function finish(routeInput: RouteInput, plan: Plan): FullRoute {
  const { titles, router } = routeInput;
  const route = routeOf(routeInput, plan);
  const crossed = titles.filter((title) => crosses(route.path, title));
  if (!crossed.length) return route;
  const other =
    isStockRouter(router, 'normal', 'orth') &&
    pastTitles({ ...routeInput, waypoints: route.waypoints! }, plan, crossed);
  const passing = other && routeOf(routeInput, other);
  return passing && !titles.some((title) => crosses(passing.path, title))
    ? passing
    : { ...route, gaps: gapsAt(route.path, crossed) };
}
