import { OPPOSITE_SIDE } from '../../../extend.js';
import type { Connection, End, Level } from './graph.js';

// Once the order is known, an end that is not on its face can tell the better way round its node.

type Round = 'top' | 'bottom';
const ROUNDS: readonly Round[] = ['bottom', 'top'];

/** Costs, in crossings: of an edge that arrives where another leaves, and of one that changes from top to bottom. */
const COST = { sharedSide: 2.5, change: 0.6, farSide: 0.2 };

/** How many of some sorted numbers are below one. */
function countBelow(sorted: readonly number[], value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle]! < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Whether an end may go round either the top or the bottom of its node. */
export const isOpen = ({ choosesSide, side, face }: End): boolean => choosesSide || side === OPPOSITE_SIDE[face];

class SideChooser {
  /** For the ends of a face: the orders of the vertices that those with no choice lead to. */
  private readonly neighbors = new Map<End[], number[]>();
  /** The sides of nodes that edges leave by, and those that they arrive at. */
  private readonly taken = { leaving: new Set<string>(), arriving: new Set<string>() };

  choose({ ends }: Connection): void {
    const [source, target] = [ends[0]!, ends.at(-1)!];
    if (!isOpen(source) && !isOpen(target)) return;
    let [best, least] = [[] as Round[], Infinity];
    for (const out of ROUNDS) {
      for (const into of ROUNDS) {
        const cost =
          this.costOf(source, out, this.taken.arriving) +
          this.costOf(target, into, this.taken.leaving) +
          (out === into || source.vertex.first === target.vertex.first ? 0 : COST.change);
        if (cost < least) [best, least] = [[out, into], cost];
      }
    }
    // Within a layer, the two ends look at each other.
    if (source.vertex.first === target.vertex.first)
      best = source.vertex.order < target.vertex.order ? ['bottom', 'top'] : ['top', 'bottom'];
    this.take(source, best[0]!, this.taken.leaving);
    this.take(target, best[1]!, this.taken.arriving);
  }

  private costOf(end: End, round: Round, takenByOthers: ReadonlySet<string>): number {
    if (!isOpen(end)) return 0;
    const { vertex, other } = end;
    const all = vertex[end.face];
    if (!this.neighbors.has(all)) {
      const orders = all.filter((each) => !isOpen(each)).map((each) => each.other.vertex.order);
      this.neighbors.set(
        all,
        orders.sort((a, b) => a - b),
      );
    }
    const orders = this.neighbors.get(all)!;
    const { order } = other.vertex;
    const crossings = round === 'top' ? countBelow(orders, order) : orders.length - countBelow(orders, order + 0.5);
    const isFar = end.hasPort && end.y < vertex.height / 2 === (round === 'bottom');
    const isShared = end.choosesSide && takenByOthers.has(`${vertex.index} ${round}`);
    const leavesLane = other.vertex.lane !== vertex.lane && other.vertex.lane < vertex.lane === (round === 'bottom');
    return crossings + (isFar ? COST.farSide : 0) + (isShared ? COST.sharedSide : 0) + (leavesLane ? 1 : 0);
  }

  private take(end: End, round: Round, taken: Set<string>): void {
    if (!isOpen(end)) return;
    end.round = round;
    if (!end.choosesSide) return;
    end.side = round;
    taken.add(`${end.vertex.index} ${round}`);
  }
}

/** Has every end that is not on its face go round the top or the bottom of its node. */
export function chooseSides(level: Level): void {
  const chooser = new SideChooser();
  for (const connection of level.connections) chooser.choose(connection);
  for (const { ends } of level.connections)
    for (const end of [ends[0]!, ends.at(-1)!]) if (end.side === 'top' || end.side === 'bottom') end.round = end.side;
}
