import { boxBetween, union, type Box, type Point } from '../box.js';
import { cutsBox, EPSILON } from './polylines.js';
import { BEND_COST, TIE_COST, type Found, type Gate } from './search.js';
import { ACROSS, type Axis } from './visibility.js';

// Most edges need no search: the route that would be best in an empty diagram is free.

/** What it costs to run along `axis` to `turn`, then across it, then along it again. */
function costOf(start: Gate, goal: Gate, axis: Axis, turn: number, favoured: Point): number {
  const across = ACROSS[axis];
  let cost = start.cost + goal.cost;
  let { axis: heading, way } = start;
  for (let piece = 0; piece < 4; piece++) {
    // The fourth piece has no length. It only faces the way of the goal.
    const along = piece === 3 ? goal.axis : piece === 1 ? across : axis;
    const length =
      piece === 0
        ? turn - start[axis]
        : piece === 1
          ? goal[across] - start[across]
          : piece === 2
            ? goal[axis] - turn
            : 0;
    if (piece < 3 && Math.abs(length) < EPSILON) continue;
    const next = piece === 3 ? goal.way : Math.sign(length);
    const at = piece === 1 ? turn : (piece ? goal : start)[ACROSS[along]];
    if (along !== heading) cost += BEND_COST + Math.abs(at - favoured[ACROSS[along]]) * TIE_COST;
    else if (next !== way) return Infinity;
    cost += Math.abs(length);
    heading = along;
    way = next;
  }
  return cost;
}

/** The route that a search would find, if that has at most three pieces and costs no more than `least`, which none can beat. */
export function directRoute<G extends Gate>(
  starts: readonly G[],
  goals: readonly G[],
  favoured: Point,
  least: number,
  obstaclesIn: (area: Box) => Box[],
): Found<G> | undefined {
  let best: { start: G; goal: G; axis: Axis; turn: number } | undefined;
  // What settles ties adds less than a pixel.
  let cost = least + 1;
  for (const start of starts) {
    for (const goal of goals) {
      if (start.cost + goal.cost + Math.abs(goal.x - start.x) + Math.abs(goal.y - start.y) > cost) continue;
      for (let shape = 0; shape < 4; shape++) {
        const axis = shape % 2 ? 'y' : 'x';
        const turn = (shape < 2 ? goal : favoured)[axis];
        const price = costOf(start, goal, axis, turn, favoured);
        if (price >= cost) continue;
        cost = price;
        best = { start, goal, axis, turn };
      }
    }
  }
  if (!best) return undefined;
  const { start, goal, axis, turn } = best;
  const cornerBy = ({ x, y }: Point): Point => (axis === 'x' ? { x: turn, y } : { x, y: turn });
  const [first, second] = [cornerBy(start), cornerBy(goal)];
  const isBlocked = obstaclesIn(union(boxBetween(start, first), boxBetween(second, goal))).some(
    (box) => cutsBox(start, first, box) || cutsBox(first, second, box) || cutsBox(second, goal, box),
  );
  return isBlocked ? undefined : { start, goal, points: [start, first, second, goal], cost };
}
