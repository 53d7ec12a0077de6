import type { Viewport } from '../../core/geometry/viewport.js';
import type { InputContext } from '../../core/input/input-context.js';
import type { Cause, Change } from '../../core/model/changes.js';
import { changesBetween } from '../../core/model/diff.js';
import { FlowError } from '../../core/model/errors.js';
import { unknownFieldsOf } from '../../core/model/load.js';
import type { Diagram, DiagramInput, EdgeRecord, NodeRecord } from '../../core/model/records.js';
import type { DocumentUpdate, Notice } from '../../core/model/transactions.js';
import type { Loader } from './loader.js';

/** An extension's way to the document as a whole, for work such as saving, sharing and layout. */
export class DocumentApi {
  /** Those of `loadRemote`. Listeners may hear of one only after that has returned. */
  private readonly ownNotices = new WeakSet<Notice>();

  /** @internal */
  constructor(
    private readonly input: InputContext,
    private readonly loader: Loader,
    private readonly signal: AbortSignal,
  ) {}

  /** Goes up with every change, also inside an edit, so that a cache can tell when it is stale. */
  get revision(): number {
    return this.input.view.transactions.store.revision;
  }

  /** How many nodes and edges it has. */
  get size(): number {
    const { nodes, edges } = this.input.view.transactions.store;
    return nodes.size + edges.size;
  }

  /**
   * The document, made of the model's own frozen records, and so cheaper than `canvas.diagram`. With `catchUp: false`
   * it is as of the last change, and reading it cannot cause another: use that in a listener.
   */
  snapshot({ catchUp = true }: { catchUp?: boolean } = {}): Diagram {
    return this.loader.snapshot(catchUp);
  }

  /** Takes in what the page has changed in its markup now, and not with the next frame. */
  catchUp(): void {
    this.input.view.transactions.catchUp();
  }

  /** Makes an edit of a label that is being typed, as leaving its field would. */
  commitTyping(): void {
    this.input.view.layers.world.querySelector<HTMLElement>(':focus')?.blur();
  }

  /**
   * Reads a document or its text without loading it, and reports its bad fields. The records are frozen, and are the
   * canvas's own where they are equal.
   * @throws {FlowError} If it cannot be read.
   */
  read(input: DiagramInput | string): Diagram {
    return this.loader.read(input);
  }

  /** A node's or an edge's record with its defaults filled in, and with no decoration or preview. */
  recordWithDefaults(id: string): Readonly<NodeRecord & EdgeRecord> | undefined {
    const store = this.input.view.transactions.current;
    const kind = store.nodes.has(id) ? 'node' : 'edge';
    const record = store.list(kind).get(id);
    return record && store.complete(kind, record);
  }

  /** Orders ids of one kind as their records are. */
  rankOf(id: string): number {
    const { nodes, edges } = this.input.view.transactions.store;
    return (nodes.has(id) ? nodes : edges).rankOf(id);
  }

  /** Resolves once the page has given the canvas the diagram that it starts with. */
  started(): Promise<void> {
    return this.loader.started();
  }

  /** Calls `listener` after every change, until the returned function is called or the extension is removed. */
  subscribe(listener: (update: DocumentUpdate) => void): () => void {
    const stop = this.input.view.transactions.listen((notice) => this.ownNotices.has(notice) || listener(notice));
    this.signal.addEventListener('abort', stop);
    return stop;
  }

  /**
   * Loads a saved state, as setting `diagram` does, except that a form's reset still goes back to the page's own.
   * A `controlled` canvas asks its app, with the cause `restore`.
   */
  restore(diagram: DiagramInput | string): void {
    this.loader.restore(diagram);
  }

  /**
   * Takes on a state that was reached elsewhere, by remote changes as in `graph.applyRemote`. The history stays, and
   * its `viewport` is not used. This extension's own `subscribe` does not hear of it.
   * @throws {FlowError} If it cannot be read.
   */
  loadRemote(input: DiagramInput | string): void {
    const { transactions, navigator, host } = this.input.view;
    const { store } = transactions;
    const diagram = this.read(input);
    const isUnrelated = !diagram.nodes.some(({ id }) => store.nodes.has(id));
    const changes = store.apply(changesBetween(store.snapshot(), diagram, { keepsOrder: true }));
    store.extras = unknownFieldsOf(diagram);
    if (!changes.length) return;
    const notice = { changes, cause: 'remote' };
    this.ownNotices.add(notice);
    transactions.announce(notice);
    if (isUnrelated) this.input.view.scopes.forgetViews();
    if (isUnrelated && host.settings.fit) navigator.reset();
  }

  /** Sets the document's `viewport`, which is the view of its first page, whichever page is on show. */
  setViewport(viewport: Viewport): void {
    this.input.view.scopes.setViewport(undefined, viewport);
  }

  /** Calls `watcher` after every change and before any listener, to drop a cache. It must not edit or draw. */
  watch(watcher: (notice: Notice) => void): void {
    this.signal.addEventListener('abort', this.input.view.transactions.watch(watcher));
  }

  /** Makes one edit of ready changes, as code and not as a person. Resolves to whether it was allowed. */
  apply(changes: readonly Change[], cause: Cause): Promise<boolean> {
    const { dispatcher, view } = this.input;
    const edit = (): void => changes.forEach((each) => view.transactions.stage(each));
    return new Promise((resolve) => dispatcher.attempt(cause, edit, false, (refusal) => resolve(!refusal)));
  }

  /** Makes an edit, as code, that is undone together with the last one. It is for what only shows once that has been drawn. */
  followUp(cause: Cause, edit: () => void): void {
    const { dispatcher, view } = this.input;
    view.transactions.history.continueLast(() => dispatcher.attempt(cause, edit, false));
  }

  /**
   * Within an `attempt` or an `amend`, adds ready changes to the edit, and asks no connection rule about them. That suits
   * edges which stand for connections that are there already. Their records must come from `readRecord`.
   * @throws {FlowError} Outside an edit.
   */
  stage(changes: readonly Change[]): void {
    const { transactions } = this.input.view;
    if (!transactions.isInBatch) throw new FlowError('no-batch', 'Call doc.stage inside an attempt or an amend.');
    for (const each of changes) transactions.stage(each);
  }

  /** Fills in what the page has left open, such as positions. That is no edit: it has no event and no undo step. */
  fillIn(changes: readonly Change[]): void {
    const { transactions } = this.input.view;
    if (changes.length) transactions.announce({ changes: transactions.store.apply(changes), isLayout: true });
  }
}
