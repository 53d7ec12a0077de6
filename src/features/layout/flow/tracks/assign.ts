import { splitCycles } from './jogs.js';
import { reduceCrossings, sortTrunks } from './order.js';
import { packTrunks } from './pack.js';
import { isLevel, NEAR, type Passage, trunksOf } from './trunks.js';

// Orthogonal routes in the gap between two layers, after Sander. The flow runs right, and heights are in pixels.

export type { Passage };

/**
 * It runs upright on `track`, counted from the left from 0. With `jog`, it runs on `track` only to the height `jog.at`,
 * then level to `jog.track`, and upright there to `to`.
 */
export interface Way {
  track: number;
  jog?: { at: number; track: number };
}

/** A level passage gets no way. `clearance` is the least room in pixels between two upright pieces on one track. */
export function assignTracks(
  passages: readonly Passage[],
  clearance: number,
): { count: number; ways: (Way | undefined)[] } {
  if (passages.every(isLevel)) return { count: 0, ways: passages.map(() => undefined) };
  const room = Math.max(clearance, NEAR);
  const order = splitCycles(sortTrunks(trunksOf(passages), room), passages);
  reduceCrossings(order);
  const count = packTrunks(order, room);
  const ways: (Way | undefined)[] = passages.map(() => undefined);
  for (const { members, track, jog } of order) {
    const way: Way = jog ? { track, jog: { at: jog.at, track: jog.to.track } } : { track };
    for (const member of members) ways[member] = way;
  }
  return { count, ways };
}
