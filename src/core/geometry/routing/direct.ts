import { inflate, type Box, type Point } from '../box.js';
import { Dogleg } from './dogleg.js';
import type { SearchSpace } from './search-area.js';
import { EPSILON, hullOf } from './polylines.js';
import { BEND_COST, type Found, type SearchEnd } from './search.js';
import { OTHER_AXIS } from '../flow.js';

// Most edges need no search. Routes of up to three pieces are few enough to try, and a longer one has two more bends.

/** Routes whose costs differ by less than this many pixels are equally good. What settles ties adds less. */
export const NEAR_ENOUGH = 1;
/** A route that strays further than this from its ends is too long to be sure of. */
const DIRECT_REACH = BEND_COST + NEAR_ENOUGH;

/** Two ends, and the best route between them in an empty diagram. */
interface Pair<G> {
  start: G;
  goal: G;
  bends: number;
  cost: number;
}

function bendsBetween(start: SearchEnd, goal: SearchEnd): number {
  const ahead = start.axis === 'x' ? goal.x - start.x : goal.y - start.y;
  const aside = start.axis === 'x' ? goal.y - start.y : goal.x - start.x;
  const isBehind = ahead * start.way < -EPSILON;
  if (start.axis !== goal.axis) return isBehind || aside * goal.way < -EPSILON ? 3 : 1;
  const isInLine = Math.abs(aside) < EPSILON;
  if (start.way !== goal.way) return isInLine ? 4 : 2;
  return isBehind ? 4 : isInLine ? 0 : 2;
}

/** The pairs that a route of three pieces could be the best for, cheapest first, and the most that it may then cost. */
function pairsOf<G extends SearchEnd>(starts: readonly G[], goals: readonly G[]): { pairs: Pair<G>[]; most: number } {
  const pairs: Pair<G>[] = [];
  let most = Infinity;
  starts.forEach((start) =>
    goals.forEach((goal) => {
      const length = start.cost + goal.cost + Math.abs(goal.x - start.x) + Math.abs(goal.y - start.y);
      if (length >= most) return;
      const bends = bendsBetween(start, goal);
      const cost = length + bends * BEND_COST;
      if (cost >= most) return;
      most = Math.min(most, cost + (bends > 2 ? 0 : BEND_COST * 2) + NEAR_ENOUGH);
      pairs.push({ start, goal, bends, cost });
    }),
  );
  return { pairs: pairs.sort((a, b) => a.cost - b.cost), most };
}

/** What a route would cost with nothing in the way. */
export function leastBetween(starts: readonly SearchEnd[], goals: readonly SearchEnd[]): number {
  return pairsOf(starts, goals).pairs[0]!.cost;
}

export interface Direct<G extends SearchEnd> extends Found<G> {
  /** It holds all the ends. */
  span: Box;
  /** What the nodes in its way add to its cost. */
  excess: number;
  /** No search could find a better one. */
  isSure: boolean;
}

/** A route of at most three pieces, if there is one near the ends. */
export function directRoute<G extends SearchEnd>(
  starts: readonly G[],
  goals: readonly G[],
  favoured: Point,
  searchSpace: SearchSpace,
): Direct<G> | undefined {
  const { pairs, most } = pairsOf(starts, goals);
  const span = hullOf(starts.concat(goals));
  const area = inflate(span, DIRECT_REACH);
  const obstacles = searchSpace.obstaclesIn(area);
  let best: Dogleg<G> | undefined;
  for (let index = 0; index < pairs.length && pairs[index]!.cost < (best?.cost ?? Infinity); index++) {
    const { start, goal, bends } = pairs[index]!;
    const dogleg = new Dogleg(start, goal, bends > 2 ? OTHER_AXIS[start.axis] : start.axis, favoured, area, obstacles);
    if (bends < 2) dogleg.turnAtGoal();
    else dogleg.turnAnywhere();
    if (dogleg.cost < (best?.cost ?? Infinity)) best = dogleg;
  }
  if (!best) return undefined;
  const { start, goal, points, cost } = best;
  return { start, goal, points, cost, span, excess: cost - pairs[0]!.cost, isSure: cost < most };
}
