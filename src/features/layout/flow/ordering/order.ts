import { compareEnds, FACES, inOrder, setOrder, type End, type Level, type Vertex } from '../graph/graph.js';
import { chooseSides, isOpen } from './sides.js';
import { sift } from './sift.js';
import { setSlots } from './slots.js';
import { Sweeper } from './sweep.js';

// The effort is counted in steps and not in time, so that the same graph always gives the same picture.

/** Each try begins with another order. Their number times the number of vertices stays under `steps`. */
const TRIES = { most: 12, steps: 3000 };
/** The sweeps of one try. It ends when two in a row have not saved this share of the crossings. */
const SWEEPS = { most: 12, gain: 0.02 };
/** A round of sifting takes as many steps as the square of the number of vertices. */
const SIFTING = { most: 4, steps: 3_000_000 };

/** Lets the caller report progress, and call the work off. */
export type Pause = () => Promise<void> | void;

/** A linear congruential generator, for numbers from 0 to 1. */
function seededRandom(): () => number {
  let state = 1;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** The order with the fewest crossings so far. */
class BestOrder {
  crossings = Infinity;
  private orders: number[] = [];

  constructor(private readonly vertices: readonly Vertex[]) {}

  offer(crossings: number): void {
    if (crossings >= this.crossings) return;
    this.crossings = crossings;
    this.orders = this.vertices.map(({ order }) => order);
  }

  restore(): void {
    for (const vertex of this.vertices) vertex.order = this.orders[vertex.index]!;
  }
}

/** Looks for an order of a level with fewer crossings than it has. `total` counts the vertices of all levels. */
async function improve(level: Level, total: number, isOrdered: boolean, pause: Pause): Promise<void> {
  const { vertices } = level;
  const tries = Math.min(Math.ceil(TRIES.steps / total), TRIES.most);
  const rounds = Math.min(Math.floor(SIFTING.steps / (total * vertices.length * tries)), SIFTING.most);
  const sweeper = new Sweeper(level);
  const random = seededRandom();
  const best = new BestOrder(vertices);
  const open = level.connections.flatMap(({ ends }) => [ends[0]!, ends.at(-1)!].filter(isOpen));
  const setOpenSlots = (): void =>
    new Set(open.map(({ vertex }) => vertex)).forEach((vertex) => setSlots(vertex, level));
  // An edge that comes round a node crosses some of that node's other edges, which the sweeps cannot know.
  const countWithSides = (): number => {
    chooseSides(level);
    setOpenSlots();
    return sweeper.count();
  };
  if (isOrdered) best.offer(countWithSides());
  for (let attempt = 0; attempt < tries && best.crossings; attempt++) {
    if (attempt) for (const vertex of vertices) vertex.order = random();
    for (const end of open) end.round = undefined;
    setOpenSlots();
    const found = new BestOrder(vertices);
    // People often write a diagram down in a good order.
    if (!attempt) found.offer(sweeper.count());
    for (let sweep = 0, idle = 0; sweep < SWEEPS.most && idle < 2 && found.crossings; sweep++) {
      const crossings = sweeper.sort(FACES[(sweep + attempt) % 2]!);
      idle = crossings < found.crossings * (1 - SWEEPS.gain) ? 0 : idle + 1;
      found.offer(crossings);
      await pause();
    }
    found.restore();
    let crossings = found.crossings && found.crossings - sift(level, vertices, rounds);
    if (open.length) crossings = countWithSides() - sift(level, vertices, rounds);
    best.offer(crossings);
  }
  best.restore();
}

function bordersOf({ layers }: Level): Vertex[][] {
  return [layers[0]!.left, layers.at(-1)!.left];
}

/** Sorts the gates of each border among the places in the order that they have. */
function sortGates(level: Level, compare: (a: Vertex, b: Vertex) => number): void {
  for (const gates of bordersOf(level)) {
    const orders = inOrder(gates).map(({ order }) => order);
    gates.sort((a, b) => compare(a, b) || a.order - b.order).forEach((gate, place) => (gate.order = orders[place]!));
  }
}

/** Lets the level around a group know the order of its gates. Until it has a size, they lie between 0 and 1. */
export function showGates(level: Level, around: Level): void {
  for (const gates of bordersOf(level))
    inOrder(gates).forEach((gate, place) => (gate.y = (place + 0.5) / gates.length));
  setSlots(level.outer!, around);
}

/** Gives a group's gates the bands in which their edges do not cross outside it. */
function bandGates(level: Level, around: Level): void {
  const wishes = new Map<Vertex, number[]>();
  for (const { gate, other, side, face } of [...level.outer!.left, ...level.outer!.right]) {
    if (!gate) continue;
    const { x, y } = around.axes.pointToFlow(level.axes.pointToDiagram({ x: 0, y: 1 }));
    // On the top, the gate that is nearest to the face has the lowest edge. On the bottom it has the highest.
    const sign = y || x * ((side === 'top') === (face === 'right') ? 1 : -1);
    const wish = (other.vertex.order + other.slot) * sign;
    if (!wishes.get(gate)?.push(wish)) wishes.set(gate, [wish]);
  }
  for (const [gate, all] of wishes) gate.band = all.reduce((sum, wish) => sum + wish) / all.length;
}

const innerEndOf = ({ left, right }: Vertex): End => (left[0] ?? right[0])!.other;

/**
 * Orders the layers of all levels for few crossings. A group is ordered to suit the level around it, then that level
 * to suit the insides of its groups, and then the groups again.
 */
export async function orderLevels(levels: readonly Level[], pause: Pause): Promise<void> {
  const total = levels.reduce((sum, { vertices }) => sum + vertices.length, 0);
  const groupsIn = ({ vertices }: Level): Level[] => vertices.flatMap(({ inner }) => inner ?? []);
  const orderInwards = async (isOrdered: boolean): Promise<void> => {
    for (const around of levels) {
      for (const level of groupsIn(around)) {
        bandGates(level, around);
        sortGates(level, (a, b) => a.band - b.band);
        await improve(level, total, isOrdered, pause);
        showGates(level, around);
      }
    }
  };

  for (const level of levels) {
    for (const vertex of bordersOf(level).flat()) vertex.y = 0.5;
    setOrder(inOrder(level.vertices));
  }
  for (const level of levels) for (const vertex of level.vertices) setSlots(vertex, level);
  await improve(levels[0]!, total, false, pause);
  if (levels.length === 1) return;
  await orderInwards(false);
  for (const around of levels.toReversed()) {
    for (const level of groupsIn(around)) {
      sortGates(level, (a, b) => compareEnds(innerEndOf(a), innerEndOf(b)));
      showGates(level, around);
    }
  }
  await improve(levels[0]!, total, true, pause);
  await orderInwards(true);
}
