import { inflate, type Box, type Point } from '../box.js';
import { cutsBox, EPSILON } from './polylines.js';
import { BEND_COST, TIE_COST, type Found, type Gate } from './search.js';
import { ACROSS, type Axis } from './visibility.js';

// Most edges need no search. Routes of up to three pieces are few enough to try, and a longer one has two more bends.

/** Two gates, and the best route between them in an empty diagram. */
interface Pair<G> {
  start: G;
  goal: G;
  bends: number;
  cost: number;
}

function bendsBetween(start: Gate, goal: Gate): number {
  const ahead = start.axis === 'x' ? goal.x - start.x : goal.y - start.y;
  const aside = start.axis === 'x' ? goal.y - start.y : goal.x - start.x;
  const isBehind = ahead * start.way < -EPSILON;
  if (start.axis !== goal.axis) return isBehind || aside * goal.way < -EPSILON ? 3 : 1;
  const isInLine = Math.abs(aside) < EPSILON;
  if (start.way !== goal.way) return isInLine ? 4 : 2;
  return isBehind ? 4 : isInLine ? 0 : 2;
}

/** The pairs that a route of three pieces could be the best for, cheapest first, and the most that it may then cost. */
function pairsOf<G extends Gate>(starts: readonly G[], goals: readonly G[]): { pairs: Pair<G>[]; most: number } {
  const pairs: Pair<G>[] = [];
  let most = Infinity;
  starts.forEach((start) =>
    goals.forEach((goal) => {
      const length = start.cost + goal.cost + Math.abs(goal.x - start.x) + Math.abs(goal.y - start.y);
      if (length >= most) return;
      const bends = bendsBetween(start, goal);
      const cost = length + bends * BEND_COST;
      if (cost >= most) return;
      // What settles ties adds less than a pixel.
      most = Math.min(most, cost + (bends > 2 ? 0 : BEND_COST * 2) + 1);
      pairs.push({ start, goal, bends, cost });
    }),
  );
  return { pairs: pairs.sort((a, b) => a.cost - b.cost), most };
}

/** What it costs to run along `axis` to `turn`, then across it, then along it again. */
function costOf(start: Gate, goal: Gate, axis: Axis, turn: number, favoured: Point): number {
  const across = ACROSS[axis];
  let cost = start.cost + goal.cost;
  let { axis: heading, way } = start;
  const go = (along: Axis, length: number, at: number, next = Math.sign(length)): void => {
    if (along !== heading) cost += BEND_COST + Math.abs(at - favoured[ACROSS[along]]) * TIE_COST;
    else if (next !== way) cost = Infinity;
    cost += Math.abs(length);
    heading = along;
    way = next;
  };
  if (Math.abs(turn - start[axis]) > EPSILON) go(axis, turn - start[axis], start[across]);
  if (Math.abs(goal[across] - start[across]) > EPSILON) go(across, goal[across] - start[across], turn);
  if (Math.abs(goal[axis] - turn) > EPSILON) go(axis, goal[axis] - turn, goal[across]);
  go(goal.axis, 0, goal[ACROSS[goal.axis]], goal.way);
  return cost;
}

/** What a route would cost with nothing in the way. */
export function leastBetween(starts: readonly Gate[], goals: readonly Gate[]): number {
  return pairsOf(starts, goals).pairs[0]!.cost;
}

/** `excess` is what the nodes in its way add to its cost. */
type Direct<G extends Gate> = Found<G> & { excess: number };

/** The route that a search would find, if that has at most three pieces. `span` holds all the gates. */
export function directRoute<G extends Gate>(
  starts: readonly G[],
  goals: readonly G[],
  favoured: Point,
  span: Box,
  obstaclesIn: (area: Box) => Box[],
): Direct<G> | undefined {
  const { pairs, most } = pairsOf(starts, goals);
  // A route that strays further than this is too long to be sure of.
  const obstacles = obstaclesIn(inflate(span, BEND_COST + 1));
  let found: Direct<G> | undefined;
  let best = most;
  const attempt = ({ start, goal }: Pair<G>, axis: Axis, turn: number): boolean => {
    const cost = costOf(start, goal, axis, turn, favoured);
    if (cost >= best) return false;
    const first = axis === 'x' ? { x: turn, y: start.y } : { x: start.x, y: turn };
    const second = axis === 'x' ? { x: turn, y: goal.y } : { x: goal.x, y: turn };
    if (
      obstacles.some((box) => cutsBox(start, first, box) || cutsBox(first, second, box) || cutsBox(second, goal, box))
    )
      return false;
    best = cost;
    found = { start, goal, points: [start, first, second, goal], cost, excess: cost - pairs[0]!.cost };
    return true;
  };
  pairs.forEach((pair) => {
    if (pair.cost >= best) return;
    const { start, goal, bends } = pair;
    const axis = bends > 2 ? ACROSS[start.axis] : start.axis;
    if (bends < 2) return void attempt(pair, axis, goal[axis]);
    if (attempt(pair, axis, favoured[axis]) && best < pair.cost + 1) return;
    attempt(pair, axis, goal[axis]);
    attempt(pair, axis, start[axis]);
    obstacles.forEach((box) => {
      attempt(pair, axis, box[axis]);
      attempt(pair, axis, axis === 'x' ? box.x + box.width : box.y + box.height);
    });
  });
  return found;
}
