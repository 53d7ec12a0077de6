import { OPPOSITE_SIDE } from '../../../../extend.js';
import { inOrder, type Connection, type End, type Level } from '../graph/graph.js';
import { countBelow } from '../graph/sorted.js';

// Once the order is known, an end that is not on its face can tell the better way round its node.

type Round = 'top' | 'bottom';
const ROUNDS: readonly Round[] = ['bottom', 'top'];

/** What a choice of side costs, in crossings. */
const COST = {
  /** An edge arrives where another leaves, or a label or a loop is there. */
  takenSide: 2.5,
  /** The edge changes from top to bottom. */
  change: 0.6,
  /** The other side is nearer to its port, or to where it goes. */
  farSide: 0.2,
};

/** Whether an end may go round either the top or the bottom of its node. */
export const isOpen = ({ choosesSide, side, face }: End): boolean => choosesSide || side === OPPOSITE_SIDE[face];

/** The orders of the vertices that a face's ends with no choice lead to, and of the one that is likely to be level. */
function neighborsOf(ends: readonly End[]): { orders: number[]; ahead: number | undefined } {
  const vertices = inOrder(ends.filter((end) => !isOpen(end)).map(({ other }) => other.vertex));
  const near = vertices.filter(({ kind }) => kind !== 'line');
  return { orders: vertices.map(({ order }) => order), ahead: near[(near.length - 1) >> 1]?.order };
}

const isInOneLayer = ({ ends }: Connection): boolean => ends[0]!.vertex.first === ends.at(-1)!.vertex.first;

class SideChooser {
  private readonly neighbors = new Map<End[], ReturnType<typeof neighborsOf>>();
  /** The sides of nodes that edges leave by, and those that they arrive at. */
  private readonly taken = { leaving: new Set<string>(), arriving: new Set<string>() };

  choose({ ends }: Connection): void {
    const source = ends[0]!;
    const target = ends.at(-1)!;
    if (!isOpen(source) && !isOpen(target)) return;
    let best = [] as Round[];
    let least = Infinity;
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
    if (source.vertex.first !== target.vertex.first) return;
    // It can only go straight across if it has its sides to itself.
    this.take(source, best[0]!, this.taken.arriving);
    this.take(target, best[1]!, this.taken.leaving);
  }

  private costOf(end: End, round: Round, takenByOthers: ReadonlySet<string>): number {
    if (!isOpen(end)) return 0;
    const { vertex, other } = end;
    const all = vertex[end.face];
    if (!this.neighbors.has(all)) this.neighbors.set(all, neighborsOf(all));
    const { orders, ahead } = this.neighbors.get(all)!;
    const { order } = other.vertex;
    const crossings = round === 'top' ? countBelow(orders, order) : orders.length - countBelow(orders, order + 0.5);
    const lead = end.hasPort ? vertex.height / 2 - end.y : (ahead ?? order) - order;
    const isFar = round === 'top' ? lead < 0 : lead > 0;
    const isTaken = end.choosesSide && (vertex.margin[round] > 0 || takenByOthers.has(`${vertex.index} ${round}`));
    const leavesLane = other.vertex.lane !== vertex.lane && other.vertex.lane < vertex.lane === (round === 'bottom');
    return crossings + (isFar ? COST.farSide : 0) + (isTaken ? COST.takenSide : 0) + (leavesLane ? 1 : 0);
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
  // An edge within a layer has no choice, so the others can keep out of its way.
  for (const connection of level.connections) if (isInOneLayer(connection)) chooser.choose(connection);
  for (const connection of level.connections) if (!isInOneLayer(connection)) chooser.choose(connection);
  for (const { ends } of level.connections)
    for (const end of [ends[0]!, ends.at(-1)!]) if (end.side === 'top' || end.side === 'bottom') end.round = end.side;
}
