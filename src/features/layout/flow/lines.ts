import { addHop, addVertex, type End, type Level, type Vertex } from './graph/graph.js';

/** How many places a shared line may branch at. It bounds the work of following one edge along it. */
const MOST_BRANCHINGS = 32;
/** A port with this many times the long edges of the port at the other end is a hub, whose line is always shared. */
const HUB_RATIO = 8;

/** An edge from one vertex to the next that it must meet: a node, a gate or its label. */
export interface Stretch {
  from: Vertex;
  to: Vertex;
  lane: number;
  /** The order of its line where nothing else decides. */
  order: number;
  /** Names for the ports that it leaves and arrives at, if it does. */
  ports: [from: string | undefined, to: string | undefined];
  /** The ends of its hops, in pairs, once it has them. */
  ends: End[];
}

const lengthOf = ({ from, to }: Stretch): number => Math.abs(to.first - from.first);

/** Stretches of one port that go the same way may share a line. */
function keysOf({ from, to, lane, ports }: Stretch): (string | undefined)[] {
  return ports.map((port, end) => port && `${end} ${from.first < to.first} ${lane} ${port}`);
}

/** Leads one line from a port past the far ends of its stretches, each of which branches off where it must. */
function addLine(level: Level, stretches: Stretch[], isFork: boolean): void {
  const hub = isFork ? stretches[0]!.from : stretches[0]!.to;
  let tail = hub;
  let reached = hub.first;
  let trunk = [] as End[];
  for (const stretch of stretches.sort((a, b) => lengthOf(a) - lengthOf(b))) {
    const far = isFork ? stretch.to : stretch.from;
    const step = Math.sign(far.first - hub.first);
    if (reached !== far.first - step) {
      if (trunk.length === MOST_BRANCHINGS * 2) [tail, reached, trunk] = [hub, hub.first, []];
      const start = reached + step;
      const finish = far.first - step;
      const line = addVertex(level, 'line', Math.min(start, finish), Math.max(start, finish), stretch.lane);
      line.order = stretch.order;
      trunk.push(...addHop(tail, line));
      tail = line;
      reached = finish;
    }
    stretch.ends = trunk.concat(addHop(tail, far));
    if (!isFork) stretch.ends.reverse();
  }
}

/** Gives stretches their hops. A long one shares its line at that one of its two ports which has more long edges. */
export function addHops(level: Level, stretches: readonly Stretch[]): void {
  const long = new Map<Stretch, (string | undefined)[]>();
  const counts = new Map<string | undefined, number>();
  for (const stretch of stretches) {
    if (lengthOf(stretch) === 1) stretch.ends = addHop(stretch.from, stretch.to);
    else long.set(stretch, keysOf(stretch));
  }
  for (const keys of long.values()) for (const key of keys) if (key) counts.set(key, (counts.get(key) ?? 0) + 1);

  const lines = new Map<string | Stretch, { members: Stretch[]; isFork: boolean }>();
  for (const [stretch, [leaving, arriving]] of long) {
    const forks = counts.get(leaving) ?? 0;
    const joins = counts.get(arriving) ?? 0;
    const isFork = forks > joins;
    // Where many lines fork and join at once, shared ones would hide which leads where.
    const fewer = Math.min(forks, joins);
    const isTangled = fewer > 1 && Math.max(forks, joins) < fewer * HUB_RATIO;
    const key = isTangled ? stretch : ((isFork ? leaving : arriving) ?? stretch);
    if (!lines.get(key)?.members.push(stretch)) lines.set(key, { members: [stretch], isFork });
  }
  for (const { members, isFork } of lines.values()) addLine(level, members, isFork);
}
