// Opening and writing IndexedDB, with promises.
import { promisifyRequest } from 'idb-keyval';

/** Resolves once all that `run` asks for is stored. Its first requests are made before this returns. */
export async function write(
  database: IDBDatabase,
  run: (transaction: IDBTransaction) => Promise<void> | void,
): Promise<void> {
  const transaction = database.transaction([...database.objectStoreNames], 'readwrite');
  const done = new Promise((resolve, reject) => {
    transaction.addEventListener('complete', resolve);
    transaction.addEventListener('abort', () => reject(transaction.error ?? new Error('The write was called off.')));
  });
  const work = async (): Promise<void> => {
    await run(transaction);
    // Left to itself, it would commit only once the page had heard back, which a page that is closing does not.
    transaction.commit();
  };
  await Promise.all([
    done,
    work().catch((error: unknown) => {
      transaction.abort();
      throw error;
    }),
  ]);
}

/** With no `create`, a database that does not exist is not made, and the promise rejects. */
export async function openDatabase(name: string, create?: (database: IDBDatabase) => void): Promise<IDBDatabase> {
  const request = indexedDB.open(name);
  request.addEventListener('upgradeneeded', () => (create ? create(request.result) : request.transaction!.abort()));
  // Firefox logs an error that nobody has handled.
  request.addEventListener('error', (event) => event.preventDefault());
  const database = await promisifyRequest(request);
  database.addEventListener('versionchange', () => database.close());
  return database;
}
