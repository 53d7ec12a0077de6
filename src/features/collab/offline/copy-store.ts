// The stored format of a room's offline copies, which docs/collab.md describes.
import { promisifyRequest } from 'idb-keyval';
import * as Y from 'yjs';
import { openDatabase, write } from './database.js';

/** What the server has answered to somebody who may not write. */
export type Denial = 'read' | 'refused';

/** One person's copy of the room. */
export interface Copy {
  id: string;
  /** The sign-ins that open it, the latest last. */
  keys: string[];
  /** The names that its person has gone by. A page may clear the name as they sign out, so the earlier ones count too. */
  names: string[];
  /**
   * `accepted`: the server has let its person write. `unchecked`: the server has not been asked about its sign-in yet.
   * `held`: it has edits from a sign-in that was never accepted, so only a writer's choice sends them.
   */
  standing: 'accepted' | 'unchecked' | 'held';
}

interface Facts {
  /** The server's, in bytes, as last heard. */
  limit: number;
  /** By sign-in, the latest last. */
  denials: [key: string, denial: Denial][];
}

interface Row {
  copy: string;
  update: Uint8Array;
}

function createStores(database: IDBDatabase): void {
  database.createObjectStore('copies', { keyPath: 'id' });
  database.createObjectStore('updates', { autoIncrement: true }).createIndex('copy', 'copy');
  database.createObjectStore('facts');
}

/** Applies updates as one. Returns whether all of them could be read. */
export function applyUpdates(doc: Y.Doc, updates: readonly Uint8Array[], origin?: unknown): boolean {
  let isSound = true;
  const applyEach = (): void => {
    for (const update of updates) {
      try {
        Y.applyUpdate(doc, update);
      } catch {
        isSound = false;
      }
    }
  };
  Y.transact(doc, applyEach, origin, false);
  return isSound;
}

async function updatesIn(transaction: IDBTransaction, ids: readonly string[]): Promise<Uint8Array[]> {
  const index = transaction.objectStore('updates').index('copy');
  const rows = await Promise.all(ids.map((id) => promisifyRequest(index.getAll(id) as IDBRequest<Row[]>)));
  return rows.flat().map(({ update }) => update);
}

async function erase(transaction: IDBTransaction, ids: readonly string[]): Promise<void> {
  const updates = transaction.objectStore('updates');
  for (const id of ids) {
    transaction.objectStore('copies').delete(id);
    for (const key of await promisifyRequest(updates.index('copy').getAllKeys(id))) updates.delete(key);
  }
}

/** Each method is one transaction, so the tabs of a browser can share the store. */
export class CopyStore {
  private constructor(private readonly database: IDBDatabase) {}

  static async open(url: string, room: string): Promise<CopyStore> {
    return new CopyStore(await openDatabase(`flow-elements-copies ${url} ${room}`, createStores));
  }

  async copies(): Promise<Copy[]> {
    return promisifyRequest(this.database.transaction('copies').objectStore('copies').getAll() as IDBRequest<Copy[]>);
  }

  async updatesOf(ids: readonly string[]): Promise<Uint8Array[]> {
    return updatesIn(this.database.transaction('updates'), ids);
  }

  async fact<Name extends keyof Facts>(name: Name): Promise<Facts[Name] | undefined> {
    return promisifyRequest(
      this.database.transaction('facts').objectStore('facts').get(name) as IDBRequest<Facts[Name]>,
    );
  }

  setFact<Name extends keyof Facts>(name: Name, value: Facts[Name]): Promise<void> {
    return write(this.database, (transaction) => void transaction.objectStore('facts').put(value, name));
  }

  put(copy: Copy): Promise<void> {
    return write(this.database, (transaction) => void transaction.objectStore('copies').put(copy));
  }

  append(copy: Copy, update: Uint8Array): Promise<void> {
    return write(this.database, (transaction) => {
      // Another tab may have merged it away. An accepted one never is, and that tab may have added a key to it.
      if (copy.standing !== 'accepted') transaction.objectStore('copies').put(copy);
      transaction.objectStore('updates').add({ copy: copy.id, update } satisfies Row);
    });
  }

  /** Makes one update of all that `copy` and the `others` hold, and deletes the others. */
  merge(copy: Copy, others: readonly string[]): Promise<void> {
    return write(this.database, async (transaction) => {
      const ids = [copy.id, ...others];
      const stored = await promisifyRequest(
        transaction.objectStore('copies').get(copy.id) as IDBRequest<Copy | undefined>,
      );
      // Unlike `mergeUpdates`, a document lets go of the values that have been overwritten.
      const doc = new Y.Doc();
      applyUpdates(doc, await updatesIn(transaction, ids));
      await erase(transaction, ids);
      transaction.objectStore('copies').put(stored ?? copy);
      transaction.objectStore('updates').add({ copy: copy.id, update: Y.encodeStateAsUpdate(doc) } satisfies Row);
    });
  }

  delete(ids: readonly string[]): Promise<void> {
    return write(this.database, (transaction) => erase(transaction, ids));
  }

  /** Writes that are under way still finish. */
  close(): void {
    this.database.close();
  }
}
