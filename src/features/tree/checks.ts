import {
  messageOf,
  sameJson,
  type Change,
  type EdgeRecord,
  type ExtensionContext,
  type NodeRecord,
  type PendingEdit,
  type Refusal,
} from '../../extend.js';
import { TreeDiff, TreeQueries } from './queries.js';

/** Whether a node may go under a parent, or with none among the roots. Text refuses it, and says why. */
export type Accepts<N = unknown> = (
  node: Readonly<NodeRecord<N>>,
  parent: Readonly<NodeRecord<N>> | undefined,
) => boolean | string;

/** Keeps people from breaking a tree. Only what an edit makes worse is refused, so an odd diagram can be mended. */
export class TreeChecks {
  /** The node that `accepts` has just allowed to be attached. */
  private accepted: string | undefined;

  constructor(
    private readonly context: ExtensionContext,
    private readonly acceptsOf: () => Accepts | undefined,
  ) {}

  /** Runs `attach` unless the parent refuses the node. `accepts` is asked before that edit opens, and not again in it. */
  ifAccepted(node: NodeRecord, parent: string | undefined, attach: () => Refusal | undefined): Refusal | undefined {
    const above = parent === undefined ? undefined : this.context.scene.nodes.get(parent)?.record;
    const reason = above?.locked ? this.say('is-locked', parent) : this.ask(node, above);
    if (reason) return { code: 'refused', message: reason };
    this.accepted = node.id;
    try {
      return attach();
    } finally {
      this.accepted = undefined;
    }
  }

  /** Gives the first reason to refuse an edit, if there is one. */
  check(edit: PendingEdit): string | undefined {
    // These leave each step hanging as it did, in another scope.
    if (edit.cause === 'nest') return this.whyNotPacked(edit);
    if (edit.cause === 'unnest') return undefined;
    if (edit.byPerson) for (const reason of this.reasons(edit)) if (reason) return reason;
    return undefined;
  }

  /** A new subgraph is one step, so only one edge may enter it, and none from below it. */
  private whyNotPacked({ changes }: PendingEdit): string | undefined {
    const tree = new TreeQueries(this.context);
    const breaksTree = ({ kind, id, before }: Change): boolean => {
      const links = kind === 'node' && !before && tree.isMember(id) ? tree.linksTo(id) : [];
      return links.length > 1 || links.some(({ source }) => tree.isInBranch(source, id));
    };
    return changes.some(breaksTree) ? this.say('nest-in-tree') : undefined;
  }

  private *reasons({ changes, cause, graph }: PendingEdit): Iterable<string | undefined> {
    const diff = new TreeDiff(this.context, changes);
    const { before: was, after: is } = diff;
    for (const { kind, id, before, after } of changes) {
      if (kind === 'edge' && is.looseEndsOf(graph.getEdge(id)) > was.looseEndsOf(before))
        yield this.say('tree-loose-edge');
      if (kind !== 'node' || !after) continue;
      if (was.isMember(id) ? !is.isOutermost(after) : cause === 'group' && is.isMember(id))
        yield this.say('tree-group');
      if (!was.isMember(id) || !is.isMember(id)) continue;
      if (before!.x !== after.x || before!.y !== after.y) yield this.say('tree-position');
      if (!sameJson(contentOf(before!), contentOf(after))) yield* this.reasonsForNewContent(id, diff);
    }
    for (const id of diff.touched) {
      const [links, oldLinks] = [is.linksTo(id), was.linksTo(id)];
      const added = links.filter(({ source }) => !oldLinks.some((old) => old.source === source));
      if (added.some(({ source }) => is.isInBranch(source, id))) yield this.say('tree-cycle', id);
      if (links.length > Math.max(oldLinks.length, 1)) yield this.say('tree-two-parents', id);
    }
    for (const id of diff.arrivals) {
      const [link, oldLink] = [is.linkOf(id), was.linkOf(id)];
      // To delete a node's parent, or the edge from it, is not to put the node anywhere.
      if (id === this.accepted || (!link && oldLink && !graph.getEdge(oldLink.id))) continue;
      const parent = link && this.context.doc.recordWithDefaults(link.source);
      if (parent?.locked) yield this.say('is-locked', parent.id);
      if (was.node(id) && this.context.doc.recordWithDefaults(id)!.locked) yield this.say('is-locked', id);
      yield this.askWithout(link, is.node(id)!, parent);
    }
  }

  /** A node with another type, label or data must still suit its parent and its children, as far as it did. */
  private *reasonsForNewContent(id: string, { before, after, touched }: TreeDiff): Iterable<string | undefined> {
    for (const child of this.acceptsOf() ? [after.node(id)!, ...after.childrenOf(id)] : []) {
      if (touched.has(child.id)) continue;
      const link = after.linkOf(child.id);
      const parent = link && this.context.doc.recordWithDefaults(link.source);
      const reason = this.askWithout(link, child, parent);
      const oldParent = link && this.context.scene.nodes.get(link.source)?.record;
      if (reason && !this.askWithout(link, before.node(child.id)!, oldParent)) yield reason;
    }
  }

  /** `accepts` may count the parent's children, so it is asked with the node's edge taken away for the moment. */
  private askWithout(
    link: EdgeRecord | undefined,
    node: NodeRecord,
    parent: NodeRecord | undefined,
  ): string | undefined {
    const { graph, refusalOf } = this.context;
    let reason: string | undefined;
    refusalOf('attach', () => {
      if (link) graph.removeEdge(link.id);
      reason = this.ask(node, parent);
    });
    return reason;
  }

  private ask(node: NodeRecord, parent: NodeRecord | undefined): string | undefined {
    try {
      const answer = this.acceptsOf()?.(node, parent) ?? true;
      return answer === true ? undefined : answer || this.say('cannot-attach');
    } catch (error) {
      this.context.report({ code: 'rule-failed', message: `<flow-tree>: accepts failed: ${messageOf(error)}` });
      return this.say('cannot-attach');
    }
  }

  private say(key: Parameters<ExtensionContext['message']>[0], id?: string): string {
    const { scene, view, graph, message } = this.context;
    const node = scene.nodes.get(id!);
    return message(key, { name: node ? view.nameOf(node) : (graph.getNode(id!)?.label ?? id) });
  }
}

const contentOf = (node: NodeRecord): NodeRecord => ({ ...node, order: 0, folded: false });
