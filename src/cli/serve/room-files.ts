import type { Document, Extension, Hocuspocus } from '@hocuspocus/server';
import { createHash } from 'node:crypto';
import { readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { applyUpdate, encodeStateAsUpdate } from 'yjs';
import { messageOf } from '../../core/model/errors.js';
import { serverFault } from './fault.js';

const RETRY_MS = 1000;
/** A shared disk that has gone away makes a write wait, and not fail. */
const LONGEST_WRITE_MS = 10_000;
const EMPTY_ROOM_BYTES = 2;

interface RoomEvent {
  document: Document;
  instance: Hocuspocus;
}

/** Keeps each room in a file. A room that cannot be written stays in memory, and is tried again until it can. */
export class RoomFiles implements Extension {
  /** The names of the rooms whose last write failed. */
  readonly unwritten = new Set<string>();
  /** The server is stopping, so a room gets one more try and is then let go. */
  isClosing = false;
  private readonly retries = new Map<string, NodeJS.Timeout>();

  /** `onHealth` is told when a room enters or leaves `unwritten`. */
  constructor(
    private readonly folder: string,
    private readonly onHealth: (room: Document) => void,
  ) {}

  async onLoadDocument({ document }: RoomEvent): Promise<void> {
    try {
      await this.read(document);
    } catch (error) {
      // Hocuspocus leaves the timer of a room that did not load running.
      document.destroy();
      throw error;
    }
  }

  async onStoreDocument({ document, instance }: RoomEvent): Promise<void> {
    const { name } = document;
    clearTimeout(this.retries.get(name));
    this.retries.delete(name);
    const slow = setTimeout(() => this.setProblem(document, 'the disk does not answer'), LONGEST_WRITE_MS);
    const problem = await this.write(document).then(() => undefined, messageOf);
    clearTimeout(slow);
    this.setProblem(document, problem);
    if (problem === undefined || this.isClosing) return;

    const retry = async (): Promise<void> => {
      await document.saveMutex.runExclusive(() => this.onStoreDocument({ document, instance }));
      await instance.unloadDocument(document);
    };
    this.retries.set(
      name,
      setTimeout(() => void retry(), RETRY_MS),
    );
  }

  /** A rejection keeps the room in memory. With no message, it is not logged. */
  beforeUnloadDocument({ document }: RoomEvent): Promise<void> {
    return this.retries.has(document.name) ? Promise.reject(new Error()) : Promise.resolve();
  }

  /** A room's name may be anything, and a file's may not. */
  private fileOf({ name }: Document): string {
    const hash = createHash('sha256').update(name).digest('hex').slice(0, 24);
    return join(this.folder, `${name.replace(/[^\w-]+/g, '_').slice(0, 40)}.${hash}.yjs`);
  }

  private async read(room: Document): Promise<void> {
    const file = this.fileOf(room);
    const bytes = await readFile(file).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ENOENT') throw serverFault('room-unreadable', `Cannot read ${file}: ${error.message}`);
    });
    if (!bytes) return;
    try {
      applyUpdate(room, bytes);
      // Yjs takes a file of zeros, which a crash can leave, for an empty room.
      if (bytes.length > EMPTY_ROOM_BYTES && encodeStateAsUpdate(room).length === EMPTY_ROOM_BYTES)
        throw new Error('it holds no room');
    } catch (error) {
      const advice = 'Put back a backup, or move it away to have the offline copies fill the room again.';
      throw serverFault('room-damaged', `${file} is damaged (${messageOf(error)}). ${advice}`);
    }
  }

  /** A kill must leave the old file or the new one. */
  private async write(room: Document): Promise<void> {
    const file = this.fileOf(room);
    const draft = `${file}.${process.pid}.tmp`;
    try {
      await writeFile(draft, encodeStateAsUpdate(room), { flush: true });
      await rename(draft, file);
    } catch (error) {
      await rm(draft, { force: true }).catch(() => {});
      throw error;
    }
  }

  private setProblem(room: Document, problem: string | undefined): void {
    const hasFailed = problem !== undefined;
    if (hasFailed === this.unwritten.has(room.name)) return;
    const name = JSON.stringify(room.name);
    if (hasFailed) this.unwritten.add(room.name);
    else this.unwritten.delete(room.name);
    console.error(hasFailed ? `Could not keep room ${name}: ${problem}` : `Room ${name} is kept again.`);
    this.onHealth(room);
  }
}
