import type { Edit } from '../../../extend.js';
import { toRoom } from './first-page.js';
import type { RecordId, Room } from './room.js';
import type { ShownRecords } from './shown-records.js';

/**
 * Two people who detach or unpack one instance at once make the same records. The undo of one would so remove the
 * other's copy too, with what they have done in it since. The other therefore writes their step again.
 */
export class OwnCopies {
  /** For each record that this client has added so, the ids of all that its step changed. */
  private readonly steps = new Map<string, readonly string[]>();

  constructor(
    private readonly room: Room,
    private readonly shown: ShownRecords,
  ) {}

  /** Call it once the edit has been written, in the same transaction. */
  noteOwn({ changes, cause }: Edit): void {
    const { room, steps } = this;
    const step = cause === 'unshare' || cause === 'unnest' ? changes.map(({ id }) => id) : undefined;
    for (const { id, before, after } of changes) {
      if (step && !before) steps.set(id, step);
      else if (!after && steps.delete(id) && cause === 'undo') room.remove(id, false);
    }
  }

  /** What is to be written again, now that somebody else has changed these records. */
  undoneAmong(ids: Iterable<RecordId>): string[] {
    const own = [...ids].filter((id): id is string => this.steps.has(id!) && this.shown.entries.has(id!));
    const undone = new Set(own.filter((id) => this.room.isTakenBack(id)).map((id) => this.steps.get(id)!));
    return [...[...undone].flat(), ...own.filter((id) => this.isPackedAgain(id))];
  }

  /** Makes the room hold these as they are shown. */
  writeAgain(ids: readonly string[]): void {
    const { room } = this;
    for (const id of new Set(ids)) {
      const entry = this.shown.entries.get(id);
      if (entry) room.put(toRoom(entry, room.pageRoles), this.steps.has(id));
      else room.remove(id);
    }
  }

  /** Whether a node that was unpacked here has given way to one that was only detached, and lacks its place and values. */
  private isPackedAgain(id: string): boolean {
    const { room, shown } = this;
    const parent = room.isRemoved(id) ? undefined : room.entryOf(id)?.record.parent;
    if (parent === undefined || !room.isRemoved(parent) || shown.entries.has(parent)) return false;
    return this.steps.get(id)!.includes(parent);
  }
}
