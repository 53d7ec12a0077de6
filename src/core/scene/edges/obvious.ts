import { boxBetween, copyPoint, inflate, type Box, type Point } from '../../geometry/box.js';
import { NEAR_ENOUGH } from '../../geometry/routing/direct.js';
import type { Routed } from '../../geometry/routing/orthogonal.js';
import { runsThrough } from '../../geometry/routing/polylines.js';
import { BEND_COST } from '../../geometry/routing/search.js';
import { isUpright, OPPOSITE_SIDE, type Side } from '../../geometry/sides.js';
import { levelBetween, slideTo, type AttachedEnd } from './edge-end.js';
import type { EdgeRequest } from './request.js';

// Most edges join two plain boxes by a straight line or one bend. Those are found without weighing every pair of sides.

type Obvious = Routed<AttachedEnd> | undefined;

function ifClear(request: EdgeRequest, source: AttachedEnd, target: AttachedEnd, corner?: Point): Obvious {
  const [from, to] = [copyPoint(source), copyPoint(target)];
  const points = corner ? [from, corner, to] : [from, to];
  const { clearance } = request;
  const near = request.obstaclesIn(inflate(boxBetween(from, to), clearance));
  for (let index = 0; index < near.length; index++)
    if (runsThrough(points, inflate(near[index]!, clearance))) return undefined;
  return { source, target, points, region: undefined };
}

function reaches({ x, y, side, edgeEnd }: AttachedEnd, level: number): boolean {
  return Math.abs(level - (isUpright(side) ? y : x)) <= edgeEnd.slackOn(side);
}

function elbow(request: EdgeRequest, out: Side, onward: Side): Obvious {
  const [from, to] = [request.facing![0], request.facing![1]];
  const source = from.side === out ? from : from.edgeEnd.endFacing(to.box, 'orthogonal', out);
  const target =
    to.side === OPPOSITE_SIDE[onward] ? to : to.edgeEnd.endFacing(from.box, 'orthogonal', OPPOSITE_SIDE[onward]);
  return ifClear(request, source, target, isUpright(out) ? { x: target.x, y: source.y } : { x: source.x, y: target.y });
}

function withOneBend(request: EdgeRequest, a: Box, b: Box): Obvious {
  const { lead } = request;
  const [right, down] = [b.x - a.x + (b.width - a.width) / 2, b.y - a.y + (b.height - a.height) / 2];
  const [level, plumb] = [Math.abs(right), Math.abs(down)];
  const sideways = right > 0 ? 'right' : 'left';
  const upOrDown = down > 0 ? 'bottom' : 'top';
  // What each kind of route saves on the way from middle to middle.
  const [levelFirst, plumbFirst] = [(a.width + b.height) / 2, (a.height + b.width) / 2];
  const twoBends = Math.max(a.width + b.width, a.height + b.height) / 2 - BEND_COST + NEAR_ENOUGH;
  const most = Math.max(levelFirst, plumbFirst, twoBends);
  const mayStartLevel =
    levelFirst === most &&
    level >= a.width / 2 + lead[sideways] &&
    plumb >= b.height / 2 + lead[OPPOSITE_SIDE[upOrDown]];
  const mayStartPlumb =
    plumbFirst === most &&
    plumb >= a.height / 2 + lead[upOrDown] &&
    level >= b.width / 2 + lead[OPPOSITE_SIDE[sideways]];
  // Of two that are as good, the one with its long piece last is tried first.
  return (
    (mayStartLevel && level < plumb ? elbow(request, sideways, upOrDown) : undefined) ??
    (mayStartPlumb ? elbow(request, upOrDown, sideways) : undefined) ??
    (mayStartLevel && level >= plumb ? elbow(request, sideways, upOrDown) : undefined)
  );
}

/** A route of at most one bend that no search would better, if one is plain to see. */
export function obviousRoute(request: EdgeRequest): Obvious {
  const { facing } = request;
  if (!facing) return undefined;
  const [source, target] = [facing[0], facing[1]];
  const level = levelBetween(source.box, target.box, source.side);
  return reaches(source, level) && reaches(target, level)
    ? ifClear(request, slideTo(source, level), slideTo(target, level))
    : withOneBend(request, source.box, target.box);
}
