import { offsetIn } from '../args.js';
import { centerOf, pointBetween, rotate, type Point } from '../box.js';
import { Polyline } from '../path.js';
import type { ConnectionPoint, EndTarget, StrategyArgs } from '../strategies.js';
import { boundsOfTarget } from './anchors.js';
import { cornersOfBox, EPSILON, meeting, normalOf, pointAhead, segmentsOf, unitVector } from './polylines.js';

type Line = Parameters<ConnectionPoint>[0];

/** A node's border is drawn just outside its outline, and is this wide. */
const BORDER = 1;

/** `offset` moves the point back along the line; as `x` and `y`, also across it. */
function withOffset(point: Point, { from, anchor }: Line, args: StrategyArgs, border = 0): Point {
  const offset = offsetIn(args, 'offset');
  const { x, y } = typeof offset === 'number' ? { x: offset, y: 0 } : offset;
  const back = unitVector(anchor, from);
  return pointAhead(pointAhead(point, back, x + border), normalOf(back), y);
}

/** Where the line first meets a polygon. What it does if it meets none is for the arguments to say. */
function cut(line: Line, polygon: readonly Point[], args: StrategyArgs): Point {
  const { from, anchor } = line;
  const closed = [...polygon, polygon[0]!];
  const hits = segmentsOf(closed)
    .flatMap((piece) => meeting(from, anchor, ...piece) ?? [])
    .sort((a, b) => a - b);
  const behind = hits.filter((t) => t < 0);
  const isInside = behind.length > 0 && hits.at(-1)! > 1;
  const t =
    hits.find((each) => each >= 0 && each <= 1 + EPSILON) ??
    (isInside
      ? args.insideout === false
        ? undefined
        : behind.at(-1)
      : args.extrapolate === true
        ? hits.find((each) => each > 1)
        : undefined);
  if (t !== undefined) return pointBetween(from, anchor, t);
  return args.sticky === true ? new Polyline(closed).nearest(anchor) : anchor;
}

function cutBy(polygonOf: (target: EndTarget) => readonly Point[]): ConnectionPoint {
  return (line, target, args) =>
    withOffset(cut(line, polygonOf(target), args), line, args, args.stroked === true ? BORDER : 0);
}

export const connectionPoints: Readonly<Record<string, ConnectionPoint>> = {
  boundary: cutBy(({ outline }) => outline),
  bbox: cutBy((target) => cornersOfBox(boundsOfTarget(target))),
  rect: cutBy(({ box, nodeBox, rotation }) =>
    cornersOfBox(box).map((corner) => rotate(corner, centerOf(nodeBox), rotation)),
  ),
  anchor: (line, _target, args) => withOffset(line.anchor, line, args),
};
