import { REACH, swapCost } from './order.js';
import { countBelow } from '../graph/sorted.js';
import type { Trunk } from './trunks.js';

/** Keeps the first free track at each height, in a segment tree whose leaves are the trunks' low ends. */
function outlineOf(trunks: Trunk[], room: number): { add(trunk: Trunk): void; firstFree(trunk: Trunk): number } {
  const lows = trunks.map(({ low }) => low).sort((a, b) => a - b);
  const size = lows.length;
  // What holds for all of a node's leaves, and the most for any of them.
  const all = new Int32Array(2 * size);
  const any = new Int32Array(2 * size);
  const visit = ({ low, high }: Trunk, inside: (node: number) => void, above: (node: number) => void): void => {
    let first = size + countBelow(lows, low);
    let end = size + countBelow(lows, high + room);
    // Of two ranges that overlap, one has the first leaf of the other.
    for (let node = first; node; node >>= 1) above(node);
    for (; first < end; first >>= 1, end >>= 1) {
      if (first & 1) inside(first++);
      if (end & 1) inside(--end);
    }
  };
  return {
    add(trunk) {
      const raise = (tracks: Int32Array) => (node: number) => (tracks[node] = Math.max(tracks[node]!, trunk.track + 1));
      visit(trunk, raise(all), raise(any));
    },
    firstFree(trunk) {
      let track = 0;
      const read = (tracks: Int32Array) => (node: number) => (track = Math.max(track, tracks[node]!));
      visit(trunk, read(any), read(all));
      return track;
    },
  };
}

/** Gives each trunk the first track that is free and adds no crossing to those of the order. Returns how many are used. */
export function packTrunks(order: Trunk[], room: number): number {
  // Trunks that are out of reach simply stay on the left.
  const outline = order.length > REACH ? outlineOf(order, room) : undefined;
  let count = 0;
  order.forEach((trunk, index) => {
    if (index >= REACH) outline!.add(order[index - REACH]!);
    let track = outline?.firstFree(trunk) ?? 0;
    const taken: number[] = [];
    for (let at = Math.max(0, index - REACH + 1); at < index; at++) {
      const other = order[at]!;
      if (other.low >= trunk.high + room || trunk.low >= other.high + room) continue;
      if (swapCost(other, trunk) > 0) track = Math.max(track, other.track + 1);
      else taken.push(other.track);
    }
    while (taken.includes(track)) track++;
    trunk.track = track;
    count = Math.max(count, track + 1);
  });
  return count;
}
