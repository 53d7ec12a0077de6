// Yjs can merge updates, but not take one apart. This writes its format, in which every count is a variable-length integer.
import * as Y from 'yjs';

type Struct = Y.Item | Y.GC;

interface Deletion {
  client: number;
  clock: number;
  len: number;
}

/** The most that the counts, a client and a clock take around one struct or one deletion. */
const FRAME_BYTES = 32;

/** The size of an update that holds this struct alone, at most. */
export function bytesOf(struct: Struct): number {
  const encoder = new Y.UpdateEncoderV1();
  struct.write(encoder, 0);
  return encoder.toUint8Array().length + FRAME_BYTES;
}

/** `structs` are of one client with no gap between them, and so are `deletions` of one client. */
function encode(structs: readonly Struct[], deletions: readonly Deletion[]): Uint8Array {
  const encoder = new Y.UpdateEncoderV1();
  const write = (...numbers: number[]): void => numbers.forEach((each) => encoder.writeLen(each));
  if (structs[0]) write(1, structs.length, structs[0].id.client, structs[0].id.clock);
  else write(0);
  for (const struct of structs) struct.write(encoder, 0);
  if (deletions[0]) write(1, deletions[0].client, deletions.length);
  else write(0);
  for (const { clock, len } of deletions) write(clock, len);
  return encoder.toUint8Array();
}

/** Groups items in order. A group ends where it would pass `room`, or where the next item does not follow on. */
function batches<Item>(
  items: readonly Item[],
  room: number,
  sizeOf: (item: Item) => number,
  follows: (item: Item, last: Item) => boolean,
): Item[][] {
  const groups: Item[][] = [];
  let used = 0;
  for (const item of items) {
    const [group, size] = [groups.at(-1), sizeOf(item)];
    if (group && used + size <= room && follows(item, group.at(-1)!)) {
      group.push(item);
      used += size;
    } else {
      groups.push([item]);
      used = size;
    }
  }
  return groups;
}

/** Gives updates that together do the same as `update`. Each is within `limit` bytes, unless it is a single value. */
export function splitUpdate(update: Uint8Array, limit: number): Uint8Array[] {
  if (update.length <= limit) return [update];
  // The limit may be only a guess from above. With pieces of half its size, the next guess is much nearer.
  const room = limit / 2;
  const { structs, ds } = Y.decodeUpdate(update);
  const written = structs
    .filter((struct): struct is Struct => !(struct instanceof Y.Skip))
    .map((struct) => {
      // What is deleted still has its key, which may be the part that is too large.
      const isDeleted = struct instanceof Y.Item && struct.content instanceof Y.ContentDeleted;
      return isDeleted && bytesOf(struct) > limit ? new Y.GC(struct.id, struct.length) : struct;
    });
  const deletions = [...ds.clients].flatMap(([client, ranges]) =>
    ranges.map(({ clock, len }): Deletion => ({ client, clock, len })),
  );
  const isNext = ({ id }: Struct, last: Struct): boolean =>
    id.client === last.id.client && id.clock === last.id.clock + last.length;
  const isSameClient = (next: Deletion, last: Deletion): boolean => next.client === last.client;
  // Deletions go last, so that nobody sees a value gone before the one that replaces it has come.
  return [
    ...batches(written, room, bytesOf, isNext).map((batch) => encode(batch, [])),
    ...batches(deletions, room, () => FRAME_BYTES, isSameClient).map((batch) => encode([], batch)),
  ];
}
