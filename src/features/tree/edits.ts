import { FlowError, quote, type ExtensionContext, type NodeRecord, type Refusal } from '../../extend.js';
import type { TreeChecks } from './checks.js';
import type { TreeLayout } from './layout.js';
import { TreeQueries } from './queries.js';
import type { Slot } from './slots.js';

/** One canvas's tree, as its gestures and commands see it. */
export interface Tree {
  context: ExtensionContext;
  layout: TreeLayout;
  edits: TreeEdits;
}

/** Attaches and folds. */
export class TreeEdits {
  constructor(
    private readonly context: ExtensionContext,
    private readonly layout: TreeLayout,
    private readonly checks: TreeChecks,
  ) {}

  /** Puts a node in a slot, as one edit. One that the diagram lacks is added. Throws if that cannot be. */
  attach(node: NodeRecord, slot: Slot): void {
    this.context.graph.batch(() => this.stage(node, slot), 'attach');
  }

  /** Why a person may not put a node in a slot, if they may not. */
  refusalOf(node: NodeRecord, slot: Slot): Refusal | undefined {
    const { refusalOf } = this.context;
    if (slot.above !== undefined) return refusalOf('splice', () => this.stageAbove(node, slot.above!));
    return this.checks.ifAccepted(node, slot.parent, () => refusalOf('attach', () => this.stage(node, slot)));
  }

  /** The same as `attach`, on a person's behalf. `done` hears whether it was made: later, if the app takes its time. */
  attempt(node: NodeRecord, slot: Slot, done?: (isAttached: boolean) => void): void {
    const { attempt, input } = this.context;
    if (slot.above !== undefined)
      return attempt(
        'splice',
        () => this.stageAbove(node, slot.above!),
        (late) => done?.(!late),
      );
    const stage = (): void => this.stage(node, slot);
    const refusal = this.checks.ifAccepted(
      node,
      slot.parent,
      () => void attempt('attach', stage, (late) => done?.(!late)),
    );
    if (!refusal) return;
    input.showReason(refusal.message);
    done?.(false);
  }

  toggleFold(id: string): void {
    const { graph, view, input, attempt } = this.context;
    const folded = !this.layout.isFolded(id);
    view.stopFitting();
    if (input.isReadonly) this.layout.foldOnScreen(id, folded);
    else attempt(folded ? 'fold' : 'unfold', () => graph.updateNode(id, { folded }));
  }

  /** A new node goes on its parent's page, and a new root on the one that it names, or else on the one on show. */
  scopeFor(node: NodeRecord, parent: string | undefined): string | undefined {
    const { graph, canvas } = this.context;
    const known = [parent, node.id].find((id) => id !== undefined && graph.getNode(id));
    return known === undefined ? (node.parent ?? canvas.scope) : graph.scopeOf(known);
  }

  /** Puts a node that has no children into the edge that another hangs on. The tree's `amend` gives it that one's place. */
  private stageAbove(node: NodeRecord, child: string): void {
    const { graph, input } = this.context;
    const tree = new TreeQueries(this.context);
    const link = tree.linkOf(child);
    if (!link) throw new FlowError('unknown-edge', this.context.message('cannot-attach'));
    if (graph.getNode(node.id)) graph.remove(tree.linksTo(node.id).map(({ id }) => id));
    else graph.addNode({ ...node, parent: node.parent ?? graph.scopeOf(child) });
    input.splice(link.id, node.id);
  }

  private stage(node: NodeRecord, { parent, before }: Slot): void {
    const { graph, doc } = this.context;
    const tree = new TreeQueries(this.context);
    const { id } = node;
    const scope = this.scopeFor(node, parent);
    const portOn = (owner: string, unfit: 'in' | 'out'): string | undefined =>
      doc.recordWithDefaults(owner)?.ports?.find(({ kind }) => kind !== unfit)?.name;
    const now = tree.childrenOf(parent, scope).map((each) => each.id);
    // Of several edges to it, the one that moves is the one that it is drawn on.
    const drawn = this.layout.cachedForest?.parentEdges.get(id);
    const link = tree.linksTo(id).find((each) => each.id === drawn?.id) ?? tree.linkOf(id);
    if (!graph.getNode(id)) graph.addNode({ ...node, parent: node.parent ?? scope });
    if (parent === undefined) {
      if (link) graph.removeEdge(link.id);
    } else if (parent !== link?.source) {
      graph.updateNode(parent, { folded: false });
      if (tree.isInBranch(parent, id))
        throw new FlowError('parent-cycle', `Node ${quote(id)} cannot go below itself.`, id);
      const start = { source: parent, sourcePort: portOn(parent, 'in') };
      if (link) graph.updateEdge(link.id, start);
      else graph.addEdge({ ...start, target: id, targetPort: portOn(id, 'out') });
    }
    const others = now.filter((each) => each !== id);
    const place = before === undefined ? -1 : others.indexOf(before);
    const siblings = others.toSpliced(place < 0 ? others.length : place, 0, id);
    if (siblings.some((each, index) => each !== now[index]))
      siblings.forEach((each, order) => graph.updateNode(each, { order }));
  }
}
