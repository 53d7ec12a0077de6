import { builder, type EdgeBuilder, type NodeBuilder } from './builder.js';
import { change, withReorder, type Cause, type Change, type Edit } from './changes.js';
import { FlowError, quote, raise } from './errors.js';
import { randomId } from './ids.js';
import { frozenCopy, merged, thawedCopy, type DeepPartial, type Fields } from './json.js';
import { Transactions } from './transactions.js';
import { load, replace } from './load.js';
import { add, addAll, changeId, remove, removeAll, reorder, update } from './operations.js';
import { addPort, removePort, updatePort } from './port-edits.js';
import { readRecord } from './read-record.js';
import type { Diagram, DiagramInput, EdgeRecord, NodeRecord, PortRecord, Unnamed } from './records.js';
import { RULE_NAMES, type Refusal, type Rule, type RuleName } from './rules.js';
import { share, unshare } from './sharing.js';
import type { Subgraph } from './subgraph.js';
import { dataTypeOf } from './wires.js';

export interface GraphOptions<N = unknown, E = unknown> {
  /** What new and moved edges must obey, besides their ports' `kind`, `dataType` and `max`. */
  rules?: readonly (RuleName | Rule<N, E>)[];
  /** Whether an output's `dataType` may flow into an input's. With no answer, only the same does. `*` fits any, unasked. */
  compatible?(this: void, from: string, to: string): boolean | undefined;
  /** How many steps can be undone. Default: 100. */
  historyLimit?: number;
}

/** The fields to change, or a function from the record to them. `undefined` resets a field. */
export type Patch<R> = Partial<R> | ((record: Readonly<R>) => Partial<R>);

/** The part of `Graph` that reads records, edits them, and keeps their history. */
export class GraphEdits<N, E> {
  /** @internal */
  protected transactions: Transactions;

  constructor(diagram?: DiagramInput<N, E>, options: GraphOptions<N, E> = {}) {
    const rules = (options.rules ?? []) as (RuleName | Rule)[];
    const stranger = rules.find((rule) => typeof rule !== 'function' && !RULE_NAMES.includes(rule));
    if (stranger) throw new FlowError('unknown-rule', `There is no rule ${quote(stranger)}.`);
    this.transactions = new Transactions({ rules, compatible: options.compatible, historyLimit: options.historyLimit });
    if (diagram) load(this.transactions, diagram, raise);
  }

  /** All nodes, in paint order. */
  get nodes(): Readonly<NodeRecord<N>>[] {
    return [...this.transactions.current.nodes] as NodeRecord<N>[];
  }

  /** All edges, in paint order. */
  get edges(): Readonly<EdgeRecord<E>>[] {
    return [...this.transactions.current.edges] as EdgeRecord<E>[];
  }

  /** Whether there is a step to undo. */
  get canUndo(): boolean {
    return this.transactions.canUndoOrRedo('undo');
  }

  /** Whether there is a step to redo. */
  get canRedo(): boolean {
    return this.transactions.canUndoOrRedo('redo');
  }

  /** The name of each step, oldest first, and how many of them are done. A step is named by its edit's `cause`. */
  get history(): { steps: string[]; index: number } {
    const { undo, redo } = this.transactions.history.steps;
    return { steps: [...undo, ...redo.toReversed()].map(({ cause }) => cause), index: undo.length };
  }

  /** Whether a room keeps it in step with other people's. */
  get isShared(): boolean {
    return this.transactions.rooms > 0;
  }

  /** The node with this id, if there is one. */
  getNode(id: string): Readonly<NodeRecord<N>> | undefined {
    return this.transactions.current.nodes.get(String(id)) as NodeRecord<N> | undefined;
  }

  /** The edge with this id, if there is one. */
  getEdge(id: string): Readonly<EdgeRecord<E>> | undefined {
    return this.transactions.current.edges.get(String(id)) as EdgeRecord<E> | undefined;
  }

  /** A port of a node, whether its record, a row or its type gives it. */
  getPort(nodeId: string, name: string): Readonly<PortRecord> | undefined {
    return this.transactions.store.portOf(this.getNode(nodeId), name);
  }

  /** The `dataType` of a node's port. For an edge or a reroute dot, it is that of the port which its wire starts at. */
  dataTypeOf(id: string, port?: string): string | undefined {
    return dataTypeOf(this.transactions.current, String(id), port);
  }

  /** Adds a node, and returns its record. Without an id it gets one. */
  addNode(node: Unnamed<NodeRecord<N>>): Readonly<NodeRecord<N>> {
    return this.batch(() => add(this.transactions, 'node', node)) as NodeRecord<N>;
  }

  /** Changes fields of a node. Edges on ports that it loses are removed. */
  updateNode(id: string, patch: Patch<NodeRecord<N>>): Readonly<NodeRecord<N>> {
    return this.batch(() => update(this.transactions, 'node', id, patch)) as NodeRecord<N>;
  }

  /** Removes a node, the nodes inside it, and their edges. */
  removeNode(id: string): void {
    this.batch(() => remove(this.transactions, 'node', id));
  }

  /** Adds an edge if the rules allow it, and returns its record. Without an id it gets one. */
  addEdge(edge: Unnamed<EdgeRecord<E>>): Readonly<EdgeRecord<E>> {
    return this.batch(() => add(this.transactions, 'edge', edge)) as EdgeRecord<E>;
  }

  /** Changes fields of an edge. If an end moves, the rules are asked again. */
  updateEdge(id: string, patch: Patch<EdgeRecord<E>>): Readonly<EdgeRecord<E>> {
    return this.batch(() => update(this.transactions, 'edge', id, patch)) as EdgeRecord<E>;
  }

  /** Removes an edge. */
  removeEdge(id: string): void {
    this.batch(() => remove(this.transactions, 'edge', id));
  }

  /** Gives a node or an edge another id, and has its edges and its children follow. It is then a new record, painted last. */
  changeId(id: string, newId: string): void {
    this.batch(() => changeId(this.transactions, String(id), newId));
  }

  /** Moves a node or an edge in record order: in front of `beforeId`, or else to the end. Lanes and pages stand in that order. */
  reorder(id: string, beforeId?: string): void {
    this.batch(() => reorder(this.transactions, String(id), beforeId == null ? undefined : String(beforeId)));
  }

  /** Adds a port after the node's others, or at an index among them. With a row's name, it gives that row its rules. */
  addPort(nodeId: string, port: PortRecord, index = Infinity): void {
    this.batch(() => addPort(this.transactions, nodeId, port, index));
  }

  /** Changes fields of a port. Under a new name, a port or a row keeps its edges. */
  updatePort(nodeId: string, name: string, patch: Partial<PortRecord>): void {
    this.batch(() => updatePort(this.transactions, nodeId, name, patch));
  }

  /** Removes a port or a row, and its edges. A port that the node's type renders or works out only loses its edges. */
  removePort(nodeId: string, name: string): void {
    this.batch(() => removePort(this.transactions, nodeId, name));
  }

  /** Makes a subgraph a shared definition, and returns the instance that takes its place, with its edges and its `data`. */
  share(id: string): Readonly<NodeRecord<N>> {
    return this.batch(() => share(this.transactions, String(id))) as NodeRecord<N>;
  }

  /** Makes an instance a subgraph of its own, with a copy of its definition's inside. Maps each id in that to its copy's. */
  unshare(id: string): Map<string, string> {
    return this.batch(() => unshare(this.transactions, String(id)));
  }

  /** Starts a node, as in `graph.node('a').label('Ingress').at(120, 180).port('out').add()`. */
  node(id?: string): NodeBuilder<N> {
    return builder('node', id, (node) => this.addNode(node)) as NodeBuilder<N>;
  }

  /** Starts an edge, as in `graph.edge().from('a', 'out').to('b').add()`. */
  edge(id?: string): EdgeBuilder<E> {
    return builder('edge', id, (edge) => this.addEdge(edge)) as EdgeBuilder<E>;
  }

  /** Adds many nodes and edges as one step. A node may come before its parent. */
  add(records: Pick<DiagramInput<N, E>, 'nodes' | 'edges'>): Subgraph<N, E> {
    return this.batch(() => addAll(this.transactions, records)) as Subgraph<N, E>;
  }

  /** Changes fields of many nodes and edges as one step. */
  update(ids: Iterable<string>, patch: Patch<NodeRecord<N> & EdgeRecord<E>>): void {
    this.batch(() => {
      for (const id of ids) {
        this.transactions.assume(String(id));
        update(this.transactions, this.getEdge(id) ? 'edge' : 'node', id, patch);
      }
    });
  }

  /** Removes many nodes and edges as one step, with all that depends on them. Ids that are gone are skipped. */
  remove(ids: Iterable<string>): void {
    this.batch(() => removeAll(this.transactions, Array.from(ids, String)));
  }

  /** Merges into a node's or an edge's `data`, at any depth. A list is replaced, and `undefined` removes a key. */
  mergeData(id: string, data: DeepPartial<N> | DeepPartial<E>): void {
    this.update([id], (record) => ({ data: merged(record.data, data) as N & E }));
  }

  /** Changes fields of the document's `meta`. */
  updateMeta(patch: Record<string, unknown>): void {
    this.batch(() => {
      const { meta } = this.transactions.store;
      this.transactions.stage(change('meta', 'meta', meta, frozenCopy({ ...meta, ...patch }) as Fields));
    });
  }

  /** Removes every node and edge, as one step. */
  clear(): void {
    this.remove([...this.nodes, ...this.edges].map(({ id }) => id));
  }

  /** Puts another document in place of this one, as one step. The rules are not asked, and its `viewport` is not used. */
  replace(diagram: DiagramInput<N, E>, cause: Cause = 'api'): void {
    replace(this.transactions, diagram, cause, raise);
  }

  /** Makes the edits in `run` one edit and one undo step. If `run` throws, none of them happens. */
  batch<Result>(run: () => Result, cause: Cause = 'api'): Result {
    return this.transactions.transact(cause, run);
  }

  /** Why the rules would refuse this edge, or `undefined` if they would allow it. */
  checkEdge(edge: Unnamed<EdgeRecord<E>>): Refusal | undefined {
    this.transactions.catchUp();
    return this.transactions.rules.check(readRecord('edge', String(edge.id ?? randomId('edge')), edge));
  }

  /** Takes back the last step, and returns whether there was one. */
  undo(): boolean {
    return this.transactions.undoOrRedo('undo');
  }

  /** Makes the last undone step again, and returns whether there was one. */
  redo(): boolean {
    return this.transactions.undoOrRedo('redo');
  }

  /** Undoes or redoes until `history.index` is `index`, as one edit. Returns whether anything changed. */
  goTo(index: number): boolean {
    const ahead = index - this.history.index;
    return !!ahead && this.transactions.undoOrRedo(ahead < 0 ? 'undo' : 'redo', Math.abs(ahead));
  }

  /** Takes back the last step, and leaves nothing to redo. */
  rollBack(): boolean {
    return this.transactions.undoOrRedo('undo', 0);
  }

  /** Gathers edits into one step of this name, until the returned function is called. */
  beginStep(name: string): () => void {
    const [openStep, { openSteps }] = [{ name }, this.transactions.history];
    openSteps.add(openStep);
    return () => void openSteps.delete(openStep);
  }

  /** Leaves edits out of the history, until the returned function is called. */
  pauseHistory(): () => void {
    return this.beginStep(undefined!);
  }

  /** Forgets all steps. */
  clearHistory(): void {
    this.transactions.history.clear();
  }

  /**
   * Calls `listener` after every change, and returns its remover. What a canvas's owner says through
   * markup or `diagram` has the cause `owner`.
   */
  subscribe(listener: (edit: Edit<N, E>) => void): () => void {
    return this.transactions.listen(({ changes, cause = 'owner' }) => listener({ changes, cause } as Edit<N, E>));
  }

  /** A copy of the whole document, free to change. */
  toJSON(): Diagram<N, E> {
    return thawedCopy(this.transactions.current.snapshot()) as Diagram<N, E>;
  }

  /** Makes `isShared` true, until the returned function is called. A form's reset and `persist` then leave it to the room. */
  beginSharing(): () => void {
    let isSharing = true;
    this.transactions.rooms++;
    return () => {
      if (isSharing) this.transactions.rooms--;
      isSharing = false;
    };
  }

  /**
   * Applies changes that were made elsewhere, with the cause `remote`. They have happened already, so no rule, `amend`,
   * `check` or veto sees them, and they are no undo step. A frozen record is trusted to come from a graph.
   * @throws {FlowError} If any other record cannot be read. Nothing has changed then.
   */
  applyRemote(changes: readonly Change<N, E>[]): void {
    const read = ({ kind, id, before, after, precedes, reorder: moved }: Change<N, E>): Change => {
      if (after && !Object.isFrozen(after))
        after = kind === 'meta' ? (frozenCopy(after) as Fields) : (readRecord(kind, id, after) as typeof after);
      return withReorder(change(kind, id, before, after, precedes), moved);
    };
    const applied = this.transactions.current.apply(changes.map(read));
    if (applied.length) this.transactions.announce({ changes: applied, cause: 'remote' });
  }
}
