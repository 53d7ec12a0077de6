import { uuidv4 } from 'lib0/random';
import * as Y from 'yjs';
import { messageOf, type Report } from '../../../extend.js';
import { applyUpdates, CopyStore, type Copy, type Denial } from './copy-store.js';
import { isUserKey } from './sign-in.js';
import { readUnownedCopy } from './unowned-copy.js';

/** How many sign-ins or names a copy remembers, and how many denials the store does. */
const MOST_KEYS = 20;
/** A copy of so many updates is merged into one. */
const MOST_UPDATES = 500;
/** Some browsers never answer, and the room must not wait for that. */
const LONGEST_OPEN_MS = 4000;

const withLatest = (list: readonly string[], latest: string): string[] =>
  [...list.filter((each) => each !== latest), latest].slice(-MOST_KEYS);
const idsOf = (copies: readonly Copy[]): string[] => copies.map(({ id }) => id);

/**
 * Keeps a document in IndexedDB for whoever is signed in. Edits from a sign-in that the server has not accepted go
 * to a copy of their own, so that no other sign-in sends them. Its methods never reject, and run one after another.
 */
export class OfflineCopy {
  /** Copies of this person's name with edits that no accepted sign-in has made. */
  held: Copy[] = [];
  /** Whether the last write failed, or there is no store. */
  private isFailing = false;
  private hasEdits = false;
  private store: CopyStore | undefined;
  private queue: Promise<unknown>;
  private key: string | undefined;
  /** Where updates go. A sign-in that is new to the store has none until it edits. */
  private copy: Copy | undefined;
  /** The accepted copy that the document has come from. */
  private home: Copy | undefined;
  /** The copy lacks something, so the next write is the whole document. */
  private isBehind = false;
  private updateCount = 0;
  private isClosed = false;

  constructor(
    private readonly doc: Y.Doc,
    private readonly place: { url: string; room: string },
    private name: string,
    private readonly hooks: { changed: () => void; report: Report },
  ) {
    const timeout = new Promise<never>((_, reject) =>
      setTimeout(() => reject(new Error('IndexedDB does not answer.')), LONGEST_OPEN_MS),
    );
    const opening = CopyStore.open(place.url, place.room).then((store) => void (this.store = store));
    this.queue = Promise.race([opening, timeout]).catch((error: unknown) => this.fail(error));
    doc.on('update', (update: Uint8Array, origin: unknown, _: Y.Doc, { local }: Y.Transaction) => {
      if (origin !== this) this.takeUpdate(update, local);
    });
  }

  /** Whether some of this page's edits are in no copy. */
  get lacksEdits(): boolean {
    return this.hasEdits && (this.isFailing || this.key === undefined);
  }

  /** Opens the copy of this sign-in, if it has one. Gives the server's last answer to it, if that was a denial. */
  signIn(key: string): Promise<Denial | undefined> {
    return this.run(async (store) => {
      if (key === this.key) return undefined;
      const denial = new Map(await store.fact('denials')).get(key);
      if (denial) return denial;
      const own = (await store.copies()).find(({ keys }) => keys.includes(key));
      if (own) this.load(await store.updatesOf([own.id]));
      const [earlier, isFirst] = [this.copy, this.key === undefined];
      this.key = key;
      if (earlier && earlier.standing !== 'accepted') {
        // The document mixes the edits of two sign-ins, and the server will be asked about only one.
        this.copy = { ...earlier, keys: own ? [] : [key], standing: 'held' };
        await store.put(this.copy);
      } else {
        this.copy = own;
        if (own?.standing === 'accepted') this.home = own;
      }
      this.isBehind ||= !isFirst;
      if (isFirst && this.hasEdits) await this.saveAll();
      return undefined;
    });
  }

  /**
   * The server lets this sign-in write, so the document takes in all that its person has left in this browser.
   * Gives `held` if the document has edits that must not be sent. They are stored, and it must be given up.
   */
  async accept(key: string): Promise<'held' | undefined> {
    await this.queue;
    const { copy } = this;
    if (copy?.standing === 'held') {
      await this.run((store) => store.put({ ...copy, keys: [] }));
      return 'held';
    }
    return this.run(async (store) => {
      await this.setDenial(store, key, undefined);
      const [copies, unowned] = await Promise.all([store.copies(), readUnownedCopy(this.place.url, this.place.room)]);
      const home = this.homeAmong(copies, key);
      const unchecked = copies.filter(({ standing, keys }) => standing === 'unchecked' && keys.includes(key));
      this.load([...(unowned?.updates ?? []), ...(await store.updatesOf(idsOf([home, ...unchecked])))]);
      await store.put(home);

      const merged = idsOf(this.copy?.standing === 'unchecked' ? [this.copy, ...unchecked] : unchecked);
      const isWhole = this.copy?.id === home.id && !this.isBehind && !merged.length && !unowned;
      this.key = key;
      this.copy = this.home = home;
      this.held = copies.filter(
        ({ id, standing, names }) => standing !== 'accepted' && names.includes(this.name) && !merged.includes(id),
      );
      if (isWhole && this.updateCount < MOST_UPDATES) return undefined;
      await this.absorb(store, merged);
      await unowned?.clear();
      return undefined;
    });
  }

  /**
   * The server does not let this sign-in write. A refused token may only have run out, so the edits that were made
   * with it are held. A reader's are dropped.
   */
  async deny(key: string, denial: Denial): Promise<void> {
    await this.run(async (store) => {
      await this.setDenial(store, key, denial);
      const { copy } = this;
      if (!copy || copy.standing === 'accepted') return;
      this.copy = this.key = undefined;
      this.hasEdits &&= this.isFailing;
      if (denial === 'read' && copy.standing === 'unchecked') await store.delete([copy.id]);
      else await store.put({ ...copy, keys: [], standing: 'held' });
    });
  }

  /** With no server to say whose it is, the first release's copy is shown, as it was then. It is not sent. */
  async showUnowned(): Promise<void> {
    await this.run(async () => {
      const unowned = await readUnownedCopy(this.place.url, this.place.room);
      if (!unowned) return;
      this.load(unowned.updates);
      this.isBehind = true;
    });
  }

  /** Adds the held edits to the document, or deletes them. */
  async settleHeld(keeps: boolean): Promise<void> {
    await this.run(async (store) => {
      const ids = idsOf(this.held.splice(0));
      if (!keeps) return store.delete(ids);
      this.load(await store.updatesOf(ids));
      await this.absorb(store, ids);
    });
  }

  rename(name: string, isSamePerson: boolean): void {
    this.name = name;
    void this.run(async (store) => {
      const { copy } = this;
      if (!isSamePerson || !copy || copy.names.includes(name)) return;
      copy.names = withLatest(copy.names, name);
      await store.put(copy);
    });
  }

  readLimit(): Promise<number | undefined> {
    return this.run((store) => store.fact('limit'));
  }

  keepLimit(limit: number): void {
    void this.run((store) => store.setFact('limit', limit));
  }

  close(): void {
    this.isClosed = true;
    void this.queue.then(() => this.store?.close());
  }

  private run<Result>(task: (store: CopyStore) => Promise<Result>): Promise<Result | undefined> {
    const result = this.queue
      .then(() => this.store && task(this.store))
      .catch((error: unknown) => void this.fail(error))
      .finally(this.hooks.changed);
    this.queue = result;
    return result;
  }

  /** The accepted copy for a sign-in. A token changes, so with no user's id to go by, the name stands for the person. */
  private homeAmong(copies: readonly Copy[], key: string): Copy {
    const accepted = copies.filter(({ standing }) => standing === 'accepted');
    const found =
      accepted.find(({ id }) => id === this.home?.id) ??
      accepted.find(({ keys }) => keys.includes(key)) ??
      accepted.find(({ keys, names }) => names.includes(this.name) && !keys.some(isUserKey));
    const { id = uuidv4(), keys = [], names = [] } = found ?? {};
    return { id, keys: withLatest(keys, key), names: withLatest(names, this.name), standing: 'accepted' };
  }

  private async setDenial(store: CopyStore, key: string, denial: Denial | undefined): Promise<void> {
    const denials = new Map(await store.fact('denials'));
    if (!denials.delete(key) && !denial) return;
    if (denial) denials.set(key, denial);
    await store.setFact('denials', [...denials].slice(-MOST_KEYS));
  }

  private load(updates: readonly Uint8Array[]): void {
    this.updateCount = updates.length;
    if (this.isClosed || applyUpdates(this.doc, updates, this)) return;
    const message = 'A part of this browser’s offline copy is damaged. Edits that were made offline may be missing.';
    this.hooks.report({ code: 'storage-failed', message });
  }

  private takeUpdate(update: Uint8Array, isOwn: boolean): void {
    const { store, copy } = this;
    this.hasEdits ||= isOwn;
    if (store && copy && !this.isBehind) {
      store.append(copy, update).catch((error: unknown) => this.fail(error));
      if (++this.updateCount === MOST_UPDATES) void this.run(() => this.absorb(store, []));
    } else if (isOwn && store && this.key !== undefined) this.saveAll().catch((error: unknown) => this.fail(error));
    else this.isBehind = true;
  }

  private async saveAll(): Promise<void> {
    this.copy ??= { id: uuidv4(), keys: [this.key!], names: [this.name], standing: 'unchecked' };
    this.isBehind = false;
    await this.store!.append(this.copy, Y.encodeStateAsUpdate(this.doc));
    this.isFailing &&= this.isBehind;
    this.hooks.changed();
  }

  /** The document holds all that the other copies do, so they can go once it is stored. */
  private async absorb(store: CopyStore, others: readonly string[]): Promise<void> {
    const { copy } = this;
    if (!copy) return;
    this.updateCount = 0;
    await this.saveAll();
    await store.merge(copy, others);
  }

  private fail(error: unknown): void {
    const isNews = !this.isFailing && !this.isClosed;
    this.isFailing = this.isBehind = true;
    this.hooks.changed();
    const message = `This browser cannot keep an offline copy, so edits made offline end with the page. ${messageOf(error)}`;
    if (isNews) this.hooks.report({ code: 'storage-failed', message: message.trim() });
  }
}
