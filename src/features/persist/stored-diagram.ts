import {
  changesBetween,
  checkTextSize,
  FlowError,
  mergeChanges,
  messageOf,
  quote,
  type Change,
  type Diagram,
  type FlowCanvas,
  type PersistStore,
  type Report,
} from '../../extend.js';
import { BrowserStore, isQuotaError } from './browser-store.js';
import { OtherTabs } from './other-tabs.js';
import { mayChangeFirstPage } from './page-merge.js';
import { removedBy, withSoundSubgraphs } from './subgraph-merge.js';

export interface PersistOptions {
  key: string;
  scope: FlowCanvas['persistScope'];
  store: PersistStore | undefined;
}

const PAGES_MIXED = {
  code: 'pages-mixed',
  message: 'Two tabs saved at the same moment, while the first page changed. Check that everything is on its page.',
  isLoss: true,
};

/**
 * Calls the store, and goes on at once unless that gives a promise. Local storage must be read and written within the
 * event that says that the page is closing, after which an `await` may never return.
 */
function call<Value>(
  method: () => Value | PromiseLike<Value>,
  onDone: (value: Value) => void,
  explain: (error: unknown) => FlowError,
): Promise<void> | undefined {
  let result;
  try {
    result = method();
  } catch (error) {
    throw explain(error);
  }
  if (typeof (result as Partial<PromiseLike<Value>> | undefined)?.then !== 'function')
    return void onDone(result as Value);
  return Promise.resolve(result).then(onDone, (error: unknown) => Promise.reject(explain(error)));
}

/** One key of a store, which other tabs may write to as well. Its methods give a promise only if the store does. */
export class StoredDiagram {
  /** As last read or written. */
  diagram: Diagram | undefined;
  /** The text that the last read found, if that is no diagram. */
  unreadable: string | undefined;
  /** Another tab's write has left out a recent change, so the store is to be written again. */
  lacksChanges = false;
  /** The browser's storage had a diagram, and has lost it. */
  isCleared = false;

  private text: string | undefined;
  private writtenText: string | undefined;
  private isStale = true;
  private readonly store: PersistStore;
  private readonly otherTabs: OtherTabs;

  constructor(
    private readonly page: Window,
    private readonly options: PersistOptions,
    private readonly parse: (text: string) => Diagram,
    private readonly report: Report,
  ) {
    const kind = options.store ? 'app' : 'browser';
    this.store = options.store ?? new BrowserStore(page);
    this.otherTabs = new OtherTabs(`flow-elements ${kind} ${options.scope} ${options.key}`, kind);
  }

  /** Calls `listener` whenever somebody else may have written. */
  watch(listener: () => void, signal: AbortSignal): void {
    const { page, options } = this;
    const onWrite = (): void => {
      this.isStale = true;
      listener();
    };
    this.otherTabs.listen(onWrite, signal);
    // No key means that all were cleared.
    const isOurs = ({ key }: StorageEvent): boolean => (key ?? options.key) === options.key;
    if (!options.store) page.addEventListener('storage', (event) => isOurs(event) && onWrite(), { signal });
  }

  /**
   * Hands `onNews` the stored diagram, with all tabs' recent changes, if it may have changed. An app's store may be
   * slow, so it is read only once another tab has written.
   * @throws {FlowError} If the store refuses, or holds no diagram.
   */
  read(onNews: (diagram: Diagram) => void): Promise<void> | undefined {
    const { key, store } = this.options;
    const { isStale } = this;
    if (store && !isStale) return undefined;
    const startedAt = Date.now();
    this.isStale = false;
    const take = (given: string | null | undefined): void => {
      const text = given ?? undefined;
      this.unreadable = undefined;
      this.isCleared = !store && text === undefined && !!this.diagram;
      if (text !== this.writtenText || text === undefined) this.otherTabs.noteRead(startedAt);
      if (text === undefined || (text === this.text && !isStale)) return;
      const earlier = this.diagram;
      if (text !== this.text) this.diagram = this.readText(text);
      this.text = text;
      onNews(this.withRecentChanges(this.diagram!, earlier));
    };
    return call(
      () => this.store.getItem(key),
      take,
      (error) => {
        this.isStale = true;
        return new FlowError('storage-failed', this.explain('cannot be read, so nothing is saved', error));
      },
    );
  }

  /**
   * `changes` are those that are this tab's own.
   * @throws {FlowError} If the store refuses, or the text is too large to be read again.
   */
  write(diagram: Diagram, text: string, changes: readonly Change[], onDone: () => void): Promise<void> | undefined {
    checkTextSize(text);
    const failure = (code: string, error: unknown): FlowError =>
      new FlowError(code, this.explain('was not saved, and keeps its last state', error));
    const noteWrite = (answer: unknown): void => {
      // A store that hands back what `fetch` gave does not reject when its server refuses.
      if (answer instanceof Response && !answer.ok)
        throw failure('storage-failed', `The server answered ${answer.status}.`);
      this.diagram = diagram;
      this.text = this.writtenText = text;
      this.unreadable = undefined;
      this.lacksChanges = this.isCleared = false;
      this.otherTabs.forgetOld();
      this.otherTabs.noteWrite(changes);
      onDone();
    };
    return call(
      () => this.store.setItem(this.options.key, text),
      noteWrite,
      (error) => failure(isQuotaError(error) ? 'storage-full' : 'storage-failed', error),
    );
  }

  explain(what: string, error: unknown = ''): string {
    return `The diagram stored as ${quote(this.options.key)} ${what}. ${messageOf(error)}`.trim();
  }

  private readText(text: string): Diagram {
    try {
      return this.parse(text);
    } catch (error) {
      this.isStale = true;
      this.unreadable = text;
      throw new FlowError('storage-corrupt', this.explain('is left as it is, and nothing is saved', error));
    }
  }

  /** `earlier` is what the store held before. */
  private withRecentChanges(stored: Diagram, earlier = stored): Diagram {
    if (!this.lacksChanges) this.otherTabs.forgetOld();
    const { recentChanges } = this.otherTabs;
    const merged = mergeChanges(stored, recentChanges);
    const replayed =
      merged === stored ? stored : withSoundSubgraphs(merged, [stored, earlier, removedBy(recentChanges)]);
    const isNews = !this.lacksChanges;
    this.lacksChanges = replayed !== stored && changesBetween(stored, replayed).length > 0;
    // A change does not tell which page was the first when it was made.
    if (isNews && this.lacksChanges && [recentChanges, changesBetween(earlier, stored)].some(mayChangeFirstPage))
      this.report(PAGES_MIXED);
    return this.lacksChanges ? replayed : stored;
  }
}
