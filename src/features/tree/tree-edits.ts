import { FlowError, problemFrom, quote } from '../../core/model/errors.js';
import { add, existing, remove, update } from '../../core/model/operations.js';
import type { NodeRecord, PortKind } from '../../core/model/records.js';
import type { Refusal } from '../../core/model/rules.js';
import type { Slot } from './slots.js';
import type { TreeLayout } from './tree-layout.js';
import { wordsFor } from '../../core/view/words.js';
import type { InputContext } from '../../core/input/input-context.js';

/** Whether a node may go under a parent, or with none among the roots. Text refuses it, and says why. */
export type Accepts<N = unknown> = (
  node: Readonly<NodeRecord<N>>,
  parent: Readonly<NodeRecord<N>> | undefined,
) => boolean | string;

/** The edits of a tree. */
export class TreeEdits {
  accepts: Accepts | undefined;

  constructor(
    private readonly input: InputContext,
    private readonly tree: TreeLayout,
  ) {}

  /** Puts a node in a slot, as one edit. One that the diagram lacks is added. Throws if that cannot be. */
  attach(node: NodeRecord, slot: Slot): void {
    this.input.view.transactions.transact('attach', () => this.stage(node, slot));
  }

  /** Why a person may not put a node in a slot, if they may not. */
  refusalFor(node: NodeRecord, slot: Slot): Refusal | undefined {
    const { transactions, host, scene } = this.input.view;
    const refused = (message = wordsFor(host, 'cannot-attach')): Refusal => ({ code: 'refused', message });
    const parent = scene.nodes.get(slot.parent!)?.record;
    if (host.settings.readonly || parent?.locked) return refused();
    const answer = this.accepts?.(node, parent) ?? true;
    if (answer !== true) return refused(answer || undefined);
    try {
      return void transactions.dryRun({ cause: 'attach' }, () => this.stage(node, slot));
    } catch (error) {
      const { code, message } = problemFrom(error);
      return { code, message: message.replace(/^\w+ "[^"]*": /, '') };
    }
  }

  /** The same as `attach`, on a person's behalf. `done` hears of a refusal. */
  attempt(node: NodeRecord, slot: Slot, done?: (refusal?: Refusal) => void): void {
    const refusal = this.refusalFor(node, slot);
    if (refusal) done?.(refusal);
    else this.input.attempt('attach', () => this.stage(node, slot), done);
  }

  toggle(id: string): void {
    const { transactions, host, navigator } = this.input.view;
    const folded = !this.tree.isFolded(id);
    navigator.steady();
    if (host.settings.readonly) return this.tree.peek(id, folded);
    this.input.attempt(folded ? 'fold' : 'unfold', () => update(transactions, 'node', id, { folded }));
  }

  private stage(node: NodeRecord, { parent, before }: Slot): void {
    const { transactions } = this.input.view;
    const { store } = transactions;
    const { forest } = this.tree;
    const { id } = node;
    for (let above = parent; above !== undefined; above = forest.parentOf(above)) {
      if (existing(store, 'node', above).id === id)
        throw new FlowError('parent-cycle', `Node ${quote(id)} cannot go below itself.`, id);
    }
    const portOn = (owner: string, unfit: PortKind): string | undefined =>
      store.portsOf(store.nodes.get(owner)!).find(({ kind }) => kind !== unfit)?.name;
    const stem = forest.stems.get(id);
    const isNew = !store.nodes.has(id);
    if (isNew) add(transactions, 'node', node);
    if (parent !== stem?.source) {
      const start = parent === undefined ? undefined : { source: parent, sourcePort: portOn(parent, 'in') };
      if (!start) remove(transactions, 'edge', stem!.id);
      else if (stem) update(transactions, 'edge', stem.id, start);
      else add(transactions, 'edge', { ...start, target: id, targetPort: portOn(id, 'out') });
      if (start) update(transactions, 'node', start.source, { folded: false });
    }
    const now = forest.childrenOf(parent);
    const others = now.filter((each) => each !== id);
    const place = before === undefined ? -1 : others.indexOf(before);
    const siblings = others.toSpliced(place < 0 ? others.length : place, 0, id);
    if (siblings.every((each, index) => each === now[index])) return;
    siblings.forEach((each, order) => update(transactions, 'node', each, { order }));
  }
}
