import type { Change, Edit, Problem } from '../../../extend.js';
import { differences, keyOf } from './room.js';

/** What an entry of the room takes in an update besides its key and its value, at most. */
export const ENTRY_BYTES = 80;
/** A record's kind and rank. */
const RECORD_BYTES = 56;

export const byteLength = (text: string): number => new TextEncoder().encode(text).length;

export function sizeText(bytes: number): string {
  return bytes < 2 ** 20 - 1024 ? `${Math.round(bytes / 1024)} kB` : `${Number((bytes / 2 ** 20).toFixed(1))} MB`;
}

/** The size of each entry that a change writes to the room. */
function sizesOf({ kind, id, before, after }: Change): number[] {
  const sizeOf = (key: string, value: unknown): number => byteLength(key + (JSON.stringify(value) ?? ''));
  if (kind !== 'meta' && !after) return [byteLength(id)];
  if (kind !== 'meta' && !before) return [sizeOf(id, after) + RECORD_BYTES];
  return differences(before ?? {}, after ?? {}, kind !== 'meta').map(([path, value]) => sizeOf(keyOf(id, path), value));
}

/**
 * Why an edit cannot go to a server that takes `limit` bytes, if it cannot. An undo or a redo only brings back what
 * the room has had, and refusing it would lose that, so it may take several messages.
 */
export function checkSize({ changes, cause }: Edit, limit: number): Problem | undefined {
  if (limit === Infinity) return undefined;
  const sizes = changes.flatMap(sizesOf);
  const mayBeSplit = cause === 'undo' || cause === 'redo';
  const bytes = sizes.reduce((total, size) => (mayBeSplit ? Math.max(total, size) : total + size), 0) + ENTRY_BYTES;
  if (bytes <= limit) return undefined;
  const message = `The edit was not made: at ${sizeText(bytes)}, it is larger than the server takes (${sizeText(limit)}).`;
  return { code: 'too-large', message };
}
