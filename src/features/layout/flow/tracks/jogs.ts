import { countBelow, follow } from '../graph/sorted.js';
import { NEAR, type Passage, type Trunk, trunkOf } from './trunks.js';

/** How far a jog stays from other level lines, in pixels: the first of these for which there is room. */
const PITCHES = [3 * NEAR, NEAR];

/** Hands out heights at which no other line runs level, within a trunk's own if there are any. */
function freeHeights(passages: readonly Passage[]): (trunk: Trunk) => number {
  // On a grid for each pitch, a line that is taken links to the next.
  const grids = PITCHES.map((pitch) => ({ pitch, taken: new Map<number, number>() }));
  const take = (height: number): number => {
    for (const { pitch, taken } of grids) {
      for (const line of [Math.floor(height / pitch), Math.ceil(height / pitch)]) {
        if (!taken.has(line)) taken.set(line, line + 1);
      }
    }
    return height;
  };
  for (const { from, to } of passages) [from, to].forEach(take);
  return ({ low, high }) => {
    const heights = grids.flatMap(({ pitch, taken }) =>
      [(low + high) / 2, low].map((first) => follow(taken, Math.round(first / pitch)) * pitch),
    );
    return take(heights.find((height) => height < high) ?? heights.at(-1)!);
  };
}

/** A jog bends fewer lines in the smaller trunk. One with no members is a second half, and has had its jog. */
const isBetterToSplit = ({ members }: Trunk, other: Trunk): boolean =>
  members.length > 0 && members.length < other.members.length;

/**
 * Changes the order so that a line that comes in at some height has turned before another goes out at that height.
 * Where that is circular, one trunk becomes two with a jog between them.
 */
export function splitCycles(trunks: Trunk[], passages: readonly Passage[]): Trunk[] {
  const entries = trunks.flatMap((trunk) => trunk.lefts.map((at) => ({ at, trunk }))).sort((a, b) => a.at - b.at);
  const heights = entries.map(({ at }) => at);
  /** Links past the entries whose lines have turned. */
  const passed = new Map<number, number>();
  const order = new Set<Trunk>();
  let freeHeight: ((trunk: Trunk) => number) | undefined;

  /** Another trunk that has to come before one that goes out at this height. */
  const blockerAt = (height: number, trunk: Trunk): Trunk | undefined => {
    let index = countBelow(heights, height - NEAR + 1e-6);
    for (; heights[(index = follow(passed, index))]! < height + NEAR; index++) {
      const other = entries[index]!.trunk;
      if (order.has(other)) passed.set(index, index + 1);
      else if (other !== trunk) return other;
    }
    return undefined;
  };

  /** Puts the trunk's first half in the order, and returns the second. */
  const split = (trunk: Trunk): Trunk => {
    const at = (freeHeight ??= freeHeights(passages))(trunk);
    const to = trunkOf([], [at], trunk.rights);
    order.add(Object.assign(trunk, trunkOf(trunk.members, trunk.lefts, [at]), { jog: { at, to } }));
    return to;
  };

  const waiting = trunks.toReversed();
  /** A depth-first search. Each trunk on its path waits for the next, and is clear at its first `cleared` rights. */
  const path: { trunk: Trunk; cleared: number }[] = [];
  const depths = new Map<Trunk, number>();
  const enter = (trunk: Trunk): unknown => depths.set(trunk, path.push({ trunk, cleared: 0 }) - 1);
  while (path.length || waiting.length) {
    const step = path.at(-1);
    if (!step) {
      const next = waiting.pop()!;
      if (!order.has(next)) enter(next);
      continue;
    }
    const { trunk, cleared } = step;
    if (cleared === trunk.rights.length) {
      order.add(path.pop()!.trunk);
      continue;
    }
    const blocker = blockerAt(trunk.rights[cleared]!, trunk);
    if (!blocker) step.cleared++;
    else if (!depths.has(blocker)) enter(blocker);
    else if (isBetterToSplit(trunk, blocker)) waiting.push(split(path.pop()!.trunk));
    else path[depths.get(blocker)!]!.trunk = split(blocker);
  }
  return [...order];
}
