import { choiceIn, sidesIn, sizeIn } from '../args.js';
import { centerOf, union, type Box, type Point } from '../box.js';
import { EXIT_SIDE, facingSide, middleOfSide, OPPOSITE_SIDE, OUTWARD, stepOut, type Side } from '../sides.js';
import type { RouterContext, StrategyArgs } from '../strategies.js';
import { axisOf } from './search-area.js';
import { pointAhead, segmentsOf, unitVector, withoutStraightPoints } from './polylines.js';

// The routers that need no search. `orth`, `manhattan`, `metro` and `avoid` are built on `orthogonal.ts`.

export const SIDES: readonly Side[] = Object.values(EXIT_SIDE);

/** A router that also decides by which sides its edge leaves the two nodes. */
export interface SidedRouter {
  sidesOf(from: Box, to: Box, args: StrategyArgs): [Side, Side];
  route(waypoints: readonly Point[], args: StrategyArgs, context: RouterContext): Point[];
}

const oneSide: SidedRouter = {
  sidesOf(_from, _to, args) {
    const side = choiceIn(args, 'side', SIDES) ?? 'bottom';
    return [side, side];
  },
  route(_waypoints, args, { source, target }) {
    const [side] = this.sidesOf(source.box, target.box, args);
    const padding = sidesIn(args, 'padding', 20)[side];
    const axis = axisOf(side);
    const beyond = stepOut(middleOfSide(union(source.box, target.box), side), side, padding)[axis];
    // A port that looks another way is left that way first.
    const [a, b] = [source, target].map((end) =>
      axisOf(end.side) === axis ? end : stepOut(end, end.side, padding),
    ) as [Point, Point];
    return [a, { ...a, [axis]: beyond }, { ...b, [axis]: beyond }, b];
  },
};

const ER_SIDES = { T: 'top', B: 'bottom', L: 'left', R: 'right' } as const;

const er: SidedRouter = {
  sidesOf(from, to, args) {
    const direction = choiceIn(args, 'direction', ['T', 'B', 'L', 'R', 'H', 'V']);
    const [a, b] = [centerOf(from), centerOf(to)];
    const sides = { ...ER_SIDES, H: a.x <= b.x ? 'right' : 'left', V: a.y <= b.y ? 'bottom' : 'top' } as const;
    const side = direction ? sides[direction] : facingSide(from, to);
    return [side, OPPOSITE_SIDE[side]];
  },
  route(waypoints, args, { source, target }) {
    const axis = axisOf(source.side);
    const gap = (target[axis] - source[axis]) * OUTWARD[source.side][axis];
    const wanted =
      args.offset === 'center' ? gap / 2 : Math.min(sizeIn(args, 'offset', 32), gap > 0 ? gap / 2 : Infinity);
    const stub = Math.max(wanted, sizeIn(args, 'min', 16));
    return [stepOut(source, source.side, stub), ...waypoints, stepOut(target, target.side, stub)];
  },
};

export const sidedRouters: Readonly<Record<string, SidedRouter>> = { oneSide, er };

/** The shortest diagonal that is worth drawing. */
const LEAST_CUT = 4;

/**
 * Cuts the corners of an orthogonal route with diagonals, each as long as `isFree` and `longest` allow. `lead` stays straight
 * at each end, and so does the route at a waypoint.
 */
export function cutCorners(
  points: readonly Point[],
  waypoints: readonly Point[],
  lead: number,
  isFree: (a: Point, b: Point) => boolean,
  longest = Infinity,
): Point[] {
  const pieces = segmentsOf(points);
  const roomOn = (index: number, corner: Point): number => {
    const [a, b] = pieces[index]!;
    const away = ({ x, y }: Point): number => Math.abs(x - corner.x) + Math.abs(y - corner.y);
    const length = away(a) + away(b);
    const onIt = waypoints.filter(({ x, y }) => (x - a.x) * (x - b.x) <= 0 && (y - a.y) * (y - b.y) <= 0);
    // A piece between two corners gives each of them half.
    return Math.min(index === 0 || index === pieces.length - 1 ? length - lead : length / 2, ...onIt.map(away));
  };
  const cutPoints = points.slice(1, -1).flatMap((corner, index) => {
    for (let cut = Math.min(roomOn(index, corner), roomOn(index + 1, corner), longest); cut >= LEAST_CUT; cut *= 0.75) {
      const diagonal = [points[index]!, points[index + 2]!].map((end) =>
        pointAhead(corner, unitVector(corner, end), cut),
      ) as [Point, Point];
      if (isFree(...diagonal)) return diagonal;
    }
    return corner;
  });
  return withoutStraightPoints([points[0]!, ...cutPoints, points.at(-1)!]);
}
