import type { InputContext } from '../../core/input/input-context.js';
import type { Cause, Change } from '../../core/model/changes.js';
import type { Diagram, EdgeRecord, NodeRecord } from '../../core/model/records.js';
import type { Notice } from '../../core/model/transactions.js';
import type { Loader } from './loader.js';
import { started } from './started.js';

/** An extension's way to the document as a whole, for work such as saving, sharing and layout. */
export class DocumentApi {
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

  /** The document, made of the model's own frozen records, and so cheaper than `canvas.diagram`. */
  snapshot(): Diagram {
    return this.loader.snapshot();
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
    return started(this.input.view, this.loader);
  }

  /** Calls `listener` after every change, with where that came from. */
  subscribe(listener: (notice: Notice) => void): void {
    this.signal.addEventListener('abort', this.input.view.transactions.listen(listener));
  }

  /** Calls `watcher` after every change and before any listener, to drop a cache. It must not edit or draw. */
  watch(watcher: () => void): void {
    this.signal.addEventListener('abort', this.input.view.transactions.watch(watcher));
  }

  /** Makes one edit of ready changes, as code and not as a person. Resolves to whether it was allowed. */
  apply(changes: readonly Change[], cause: Cause): Promise<boolean> {
    const { dispatcher, view } = this.input;
    const edit = (): void => changes.forEach((each) => view.transactions.stage(each));
    return new Promise((resolve) => dispatcher.attempt(cause, edit, false, (refusal) => resolve(!refusal)));
  }

  /** Fills in what the page has left open, such as positions. That is no edit: it has no event and no undo step. */
  fillIn(changes: readonly Change[]): void {
    const { transactions } = this.input.view;
    if (changes.length) transactions.announce({ changes: transactions.store.apply(changes), isLayout: true });
  }
}
