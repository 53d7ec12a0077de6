import type { Link } from '../job/blocks.js';
import type { Route } from '../job/job.js';

// An edge whose target is to come first is laid out from there, and its route is then turned round.

export function turnedLink(link: Link): Link {
  return {
    ...link,
    source: link.target,
    target: link.source,
    sourcePort: link.targetPort,
    targetPort: link.sourcePort,
    sourceRoom: link.targetRoom,
    targetRoom: link.sourceRoom,
    sourceMark: link.targetMark,
    targetMark: link.sourceMark,
    course: link.course?.toReversed(),
  };
}

export function turnedRoute(route: Route | undefined): Route | undefined {
  return (
    route && { ...route, points: route.points.toReversed(), sourceSide: route.targetSide, targetSide: route.sourceSide }
  );
}
