import { createStore, get, promisifyRequest, set } from 'idb-keyval';
import type { PersistStore } from '../../extend.js';

/** What local storage holds in place of a text that is in IndexedDB. It is no diagram, so no version misreads it. */
const POINTER = '{"storedIn":"IndexedDB"';

const database = createStore('flow-elements diagrams', 'diagrams');

export function isQuotaError(error: unknown): boolean {
  return (error as Partial<Error> | undefined)?.name === 'QuotaExceededError';
}

/** Another tab may have put a newer text there, and be about to point to it. */
function deleteIfStill(key: string, text: string): Promise<void> {
  return database('readwrite', async (store) => {
    if ((await promisifyRequest<unknown>(store.get(key))) === text) store.delete(key);
  });
}

/** Local storage, which can be written even while the page closes, and IndexedDB for a text that does not fit there. */
export class BrowserStore implements PersistStore {
  /** The text that was last in IndexedDB. Each write has a new pointer, which also tells the other tabs. */
  private large: { pointer: string; text: string } | undefined;

  constructor(private readonly page: Window) {}

  getItem(key: string): string | null | Promise<string> {
    const local = this.page.localStorage.getItem(key);
    if (!local?.startsWith(POINTER)) return local;
    if (local === this.large?.pointer) return this.large.text;
    // A pointer to nothing is handed on, to be reported as damaged.
    return get<string>(key, database).then((text = local) => (this.large = { pointer: local, text }).text);
  }

  setItem(key: string, text: string): Promise<void> | undefined {
    try {
      this.page.localStorage.setItem(key, text);
    } catch (error) {
      if (isQuotaError(error)) return this.setLarge(key, text, error);
      throw error;
    }
    // What stays behind if this fails is never read.
    if (this.large) deleteIfStill(key, this.large.text).catch(() => {});
    return (this.large = undefined);
  }

  private async setLarge(key: string, text: string, quotaError: unknown): Promise<void> {
    try {
      await set(key, text, database);
    } catch {
      // Whatever is wrong with IndexedDB, room in local storage would do.
      throw quotaError;
    }
    const pointer = `${POINTER},"write":"${Math.random().toFixed(12).slice(2)}"}`;
    this.page.localStorage.setItem(key, pointer);
    this.large = { pointer, text };
  }
}
