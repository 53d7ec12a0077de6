// The first release kept one copy of a room for everybody who used the browser, in y-indexeddb's format.
import { promisifyRequest } from 'idb-keyval';
import { openDatabase, write } from './database.js';

export interface UnownedCopy {
  updates: Uint8Array[];
  /** Deletes those updates. A tab that still runs that release may have added others since. */
  clear(): Promise<void>;
}

async function using<Result>(name: string, run: (database: IDBDatabase) => Promise<Result>): Promise<Result> {
  const database = await openDatabase(name);
  return run(database).finally(() => database.close());
}

export async function readUnownedCopy(url: string, room: string): Promise<UnownedCopy | undefined> {
  const name = `flow-elements ${url} ${room}`;
  const read = (database: IDBDatabase): Promise<[Uint8Array[], IDBValidKey[]]> => {
    const store = database.transaction('updates').objectStore('updates');
    return Promise.all([
      promisifyRequest(store.getAll() as IDBRequest<Uint8Array[]>),
      promisifyRequest(store.getAllKeys()),
    ]);
  };
  const [updates, keys] = await using(name, read).catch(() => []);
  if (!updates?.length) return undefined;
  const erase = (transaction: IDBTransaction): void =>
    void transaction.objectStore('updates').delete(IDBKeyRange.upperBound(keys.at(-1)));
  return { updates, clear: () => using(name, (database) => write(database, erase)) };
}
