import { countBelow } from '../graph/sorted.js';
import { NEAR, type Trunk } from './trunks.js';

/** A trunk is compared with this many on each side of it in the order, so that a crowded gap takes linear time. */
export const REACH = 16;
const MOST_ROUNDS = 2;

/** Trunks sort by these two numbers. That leaves no crossing that can be avoided among single passages, or in a tree. */
function keyOf({ lefts, rights, low, high }: Trunk): [kind: number, place: number] {
  if (!rights.length) return [0, high - low];
  if (!lefts.length) return [5, low - high];
  const top = rights[0]! - lefts[0]!;
  const bottom = rights.at(-1)! - lefts.at(-1)!;
  if (top >= 0 && bottom >= 0) return [2, -low - high];
  if (top <= 0 && bottom <= 0) return [3, low + high];
  // It narrows like a join, or widens like a fork.
  return [top > 0 ? 1 : 4, low + high];
}

/** A first order from left to right. Trunks that are in each other's way stay together in it. */
export function sortTrunks(trunks: Trunk[], room: number): Trunk[] {
  let cluster = 0;
  let end = -Infinity;
  return trunks
    .sort((a, b) => a.low - b.low)
    .map((trunk) => {
      if (trunk.low >= end) cluster++;
      end = Math.max(end, trunk.high + room);
      return { trunk, cluster, key: keyOf(trunk) };
    })
    .sort((a, b) => a.cluster - b.cluster || a.key[0] - b.key[0] || a.key[1] - b.key[1])
    .map(({ trunk }) => trunk);
}

function countWithin(heights: number[], low: number, high: number): number {
  if (heights[0]! >= high || heights[heights.length - 1]! <= low) return 0;
  return heights.length === 1 ? 1 : Math.max(0, countBelow(heights, high) - countBelow(heights, low + 1e-6));
}

function hasNear(some: number[], others: number[]): boolean {
  const isFewer = some.length < others.length;
  for (const at of isFewer ? some : others) if (countWithin(isFewer ? others : some, at - NEAR, at + NEAR)) return true;
  return false;
}

/** The crossings of two trunks' lines with the first on the left. It is infinite if lines would lie on each other. */
function costOf(left: Trunk, right: Trunk): number {
  if (right.jog?.to === left) return Infinity;
  if (left.jog?.to === right) return 0;
  if (hasNear(left.rights, right.lefts)) return Infinity;
  return costOfLines(left.rights, right, right.rights) + costOfLines(right.lefts, left, left.lefts);
}

/** A line that only touches the end of a trunk with branches could seem to feed them, so that costs a little too. */
function costOfLines(heights: number[], { low, high }: Trunk, branches: number[]): number {
  const crossings = countWithin(heights, low, high);
  return branches.length > 1 && countWithin(heights, low - NEAR, high + NEAR) > crossings
    ? crossings + 0.25
    : crossings;
}

/** What it costs to swap two trunks. */
export function swapCost(left: Trunk, right: Trunk): number {
  if (left.low >= right.high + NEAR || right.low >= left.high + NEAR) return 0;
  const swapped = costOf(right, left);
  return swapped === Infinity ? swapped : swapped - costOf(left, right);
}

/** Moves each trunk in turn to the place nearby where it has the fewest crossings. */
export function reduceCrossings(order: Trunk[]): void {
  for (let round = 0, hasMoved = true; hasMoved && round < MOST_ROUNDS; round++) {
    hasMoved = false;
    for (let index = 0; index < order.length; index++) {
      const trunk = order[index]!;
      let best = index;
      let least = 0;
      for (const step of [-1, 1]) {
        let cost = 0;
        for (let at = index + step; order[at] && Math.abs(at - index) <= REACH && cost < Infinity; at += step) {
          cost += step < 0 ? swapCost(order[at]!, trunk) : swapCost(trunk, order[at]!);
          if (cost < least) [best, least] = [at, cost];
        }
      }
      const step = Math.sign(best - index);
      for (let at = index; at !== best; at += step) order[at] = order[at + step]!;
      order[best] = trunk;
      hasMoved ||= best !== index;
    }
  }
}
