import { OPPOSITE_SIDE } from '../../../extend.js';
import type { Connection, End, Level } from './graph.js';
import { EDGE_SPACING } from './placing/ends.js';
import type { Neighbors } from './placing/separations.js';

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

const isOpen = ({ choosesSide, side, face }: End): boolean => choosesSide || side === OPPOSITE_SIDE[face];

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

/** The least room between two nodes of a layer that an edge joins directly, and that round its label. */
const DIRECT = { least: 48, besideLabel: 20 };

const countOnSide = ({ vertex, round }: End): number =>
  [...vertex.left, ...vertex.right].filter((end) => end.round === round).length;

/** Lets an edge between two neighbours of one layer go straight across. It then needs no hops. */
export function joinNeighbors({ connections }: Level, neighbors: readonly Neighbors[]): void {
  const inOneLayer = connections.filter(({ ends }) => ends[0]!.vertex.first === ends.at(-1)!.vertex.first);
  const below = new Map(inOneLayer.length ? neighbors.map(({ upper, lower }) => [upper, lower]) : []);
  for (const connection of inOneLayer) {
    const { ends, middle } = connection;
    const [source, target] = [ends[0]!, ends.at(-1)!];
    const [upper, lower] = source.vertex.order < target.vertex.order ? [source, target] : [target, source];
    if (upper.side !== 'bottom' || lower.side !== 'top' || below.get(upper.vertex) !== lower.vertex) continue;
    if (countOnSide(upper) > 1 || countOnSide(lower) > 1) continue;
    const needed = Math.max(DIRECT.least, middle!.height + DIRECT.besideLabel * 2 + source.room + target.room);
    upper.vertex.margin.bottom += needed - EDGE_SPACING;
    for (const end of ends) end.vertex[end.face].splice(end.vertex[end.face].indexOf(end), 1);
    middle!.width = middle!.height = 0;
    connection.ends = [source, target];
    connection.isDirect = true;
  }
}
