import { strategyName, type NodeRecord } from '../core/model/records.js';
import { isNeverDrawn, isPage, rowsOf } from '../core/model/structure.js';
import { addTo, onBoth, Pairs, type Both, type KeyOf, type Side } from './pairs.js';
import { inIdOrder, type Version } from './version.js';

/** The ids that readers count out for what has no name in its file. They shift when one is inserted. */
const COUNTED = /^(?:note|node|topic)(?:-\d+)?$|^cluster[-_]?\d*$|^subGraph\d+$|_region\d+(?:_start|_end)?$/;
/** What a match tells of its neighbours is passed on this many times. */
const ROUNDS = 3;
/** With so many edges to the same nodes, a node is the same one, whatever it is now called. */
const TELLING_EDGES = 3;
/** An edge that more nodes have alike tells none of them apart. */
const MOST_RIVALS = 8;
/** Of a label, in characters, to tell whether it is like another. */
const LONGEST_COMPARED = 200;

const json = (...parts: unknown[]): string => JSON.stringify(parts);

/** As for a state, a class or a topic: renaming it changes its id. */
function isNamedByLabel({ id, label }: NodeRecord): boolean {
  return (
    !!label && label.replace(/\s/g, ' ').startsWith(id.replace(/-\d+$/, '')) && id.length >= Math.min(label.length, 30)
  );
}

/** Whether two labels share half of their pairs of letters. */
function areAlike(...labels: [string | undefined, string | undefined]): boolean {
  const [one, other] = labels.map((label = '') => {
    const text = label.slice(0, LONGEST_COMPARED).toLowerCase();
    return new Set(Array.from({ length: text.length - 1 }, (_, index) => text.slice(index, index + 2)));
  }) as [Set<string>, Set<string>];
  const shared = [...one].filter((pair) => other.has(pair)).length;
  return shared > 0 && shared * 4 >= one.size + other.size;
}

class NodeMatcher {
  readonly pairs: Pairs<NodeRecord>;
  /** Ids that the readers have numbered, since several nodes have one label. */
  private readonly repeated = new Set<string>();

  constructor(private readonly versions: Both<Version>) {
    this.pairs = new Pairs(onBoth((side) => inIdOrder(versions[side].nodes.values())));
    for (const node of [...versions.before.nodes.values(), ...versions.after.nodes.values()])
      if (isNamedByLabel(node) && node.id !== node.label && /-\d+$/.test(node.id))
        this.repeated.add(node.id).add(node.id.replace(/-\d+$/, ''));
  }

  match(trusts: 'ids' | 'labels'): void {
    const { pairs } = this;
    const ownId = this.onPage((node) => (this.isCounted(node) ? undefined : node.id));
    this.matchPages();
    pairs.by(this.onPage((node) => (this.isCounted(node) ? undefined : json(node.id, node.label))));
    if (trusts === 'ids') pairs.by(ownId);
    pairs.byUnique(this.onPage(({ label, group }) => label && json(label, group)));
    for (let round = 0; round < ROUNDS; round++) this.matchBySurroundings();
    pairs.by(ownId);
    for (let round = 0; round < ROUNDS; round++) this.matchRenamed();
    // What is left cannot be told apart by anything around it.
    const look = (node: NodeRecord, side: Side): string =>
      json(node.label, strategyName(node.shape), node.group, this.nameOf(this.versions[side].parentOf(node), side));
    pairs.by(this.onPage((node, side) => (node.x === undefined ? undefined : json(look(node, side), node.x, node.y))));
    pairs.by(this.onPage((node, side) => (this.isCounted(node) ? json(look(node, side), node.id) : undefined)));
    pairs.by(this.onPage((node, side) => (node.label || this.isCounted(node) ? look(node, side) : undefined)));
    // Two groups that have none of their nodes in common share a counted id only by chance.
    pairs.byUnique(
      this.onPage(({ id }) => json(id)),
      (before, after) =>
        !this.versions.before.childrenOf(before).length || !this.versions.after.childrenOf(after).length,
    );
  }

  private isCounted({ id }: NodeRecord): boolean {
    return COUNTED.test(id) || this.repeated.has(id);
  }

  private matchPages(): void {
    const { pairs, versions } = this;
    const ofPages =
      (keyOf: KeyOf<NodeRecord>): KeyOf<NodeRecord> =>
      (node, side) => {
        const key = isNeverDrawn(node) ? keyOf(node, side) : undefined;
        return key && json(isPage(node), key);
      };
    pairs.by(ofPages(({ id, label }) => json(id, label)));
    pairs.byUnique(ofPages(({ label }) => label));
    pairs.by(ofPages(({ id }) => id));
    pairs.by(ofPages((node, side) => (node === versions[side].firstPage ? 'first' : undefined)));
  }

  /** Keeps a key to one page. A node that went to another is removed from the one and added to the other. */
  private onPage(keyOf: KeyOf<NodeRecord>): KeyOf<NodeRecord> {
    return (node, side) => {
      const key = isNeverDrawn(node) ? undefined : keyOf(node, side);
      const page = key === undefined ? undefined : this.versions[side].pageOf(node);
      return key && `${page ? (this.pairs.indexOf(page, side) ?? side) : ''} ${key}`;
    };
  }

  /** The same for a node and its partner. One that has none yet goes by its label. */
  private nameOf(node: NodeRecord | undefined, side: Side): number | string {
    return this.pairs.indexOf(node, side) ?? node?.label ?? '';
  }

  private neighboursOf(node: NodeRecord, side: Side, way?: 'in'): string[] {
    const version = this.versions[side];
    return version
      .edgesOf(node)
      .filter(({ target }) => !way || target === node.id)
      .map(({ source, target }) =>
        json(...[source, target].map((id) => (id === node.id ? true : this.nameOf(version.nodes.get(id), side)))),
      )
      .sort();
  }

  /** For nodes that share a label, or have none. */
  private matchBySurroundings(): void {
    const { pairs, versions } = this;
    const byLabelAnd = (around: (node: NodeRecord, side: Side) => string[]): void =>
      pairs.byUnique(
        this.onPage((node, side) => {
          const names = around(node, side);
          return names.length ? json(node.label, strategyName(node.shape), names) : undefined;
        }),
      );
    this.matchGroups((before, after) => before.label === after.label);
    byLabelAnd((node, side) => this.neighboursOf(node, side));
    byLabelAnd((node, side) => this.neighboursOf(node, side, 'in'));
    byLabelAnd((node, side) => {
      const parent = pairs.indexOf(versions[side].parentOf(node), side);
      return parent !== undefined && this.isCounted(node) ? [String(parent)] : [];
    });
  }

  /** Pairs two groups if each has most of the nodes that remain of the other. */
  private matchGroups(accepts: (before: NodeRecord, after: NodeRecord) => boolean): void {
    const { pairs, versions } = this;
    const keyOf: KeyOf<NodeRecord> = (group, side) => {
      const other = versions[side === 'before' ? 'after' : 'before'];
      const partners = versions[side].childrenOf(group).flatMap((child) => pairs.partnerOf(child, side) ?? []);
      const counts = new Map<string | undefined, number>();
      for (const { parent } of partners) counts.set(parent, (counts.get(parent) ?? 0) + 1);
      const heir = other.nodes.get([...counts].find(([, count]) => count * 2 > partners.length)?.[0]);
      return heir && (side === 'before' ? json(group.id, heir.id) : json(heir.id, group.id));
    };
    pairs.byUnique(this.onPage(keyOf), accepts);
  }

  /** For nodes whose id says nothing, or went with their old label. */
  private matchRenamed(): void {
    const { pairs } = this;
    const hasNoOwnId = (node: NodeRecord): boolean => this.isCounted(node) || isNamedByLabel(node);
    const among = (keyOf: KeyOf<NodeRecord>): KeyOf<NodeRecord> =>
      this.onPage((node, side) => (hasNoOwnId(node) ? keyOf(node, side) : undefined));
    this.matchGroups((before, after) => hasNoOwnId(before) && hasNoOwnId(after));
    pairs.byUnique(among((node) => (rowsOf(node)?.[1] ? json(node.rows!.map(({ cells }) => cells)) : undefined)));
    this.matchByEdges(hasNoOwnId);
    this.matchBySurroundings();
  }

  /** Pairs two nodes if each shares more of its edges with the other than with any third, and those are enough. */
  private matchByEdges(takesPart: (node: NodeRecord) => boolean): void {
    const { pairs } = this;
    const links = onBoth((side) => {
      const nodes = pairs.unpaired(side).filter(takesPart);
      const kindOf = ({ shape }: NodeRecord): string => (strategyName(shape) === 'note' ? 'note' : '');
      const ofNode = new Map(
        nodes.map((node) => [node, new Set(this.neighboursOf(node, side).map((link) => kindOf(node) + link))]),
      );
      const holders = new Map<string, NodeRecord[]>();
      for (const [node, own] of ofNode) for (const link of own) addTo(holders, link, node);
      return { ofNode, holders };
    });
    const keyOf: KeyOf<NodeRecord> = (node, side) => {
      const [own = new Set<string>(), other] = [
        links[side].ofNode.get(node),
        links[side === 'before' ? 'after' : 'before'],
      ];
      const counts = new Map<NodeRecord, number>();
      for (const link of own) {
        const holders = other.holders.get(link) ?? [];
        if (holders.length <= MOST_RIVALS) for (const each of holders) counts.set(each, (counts.get(each) ?? 0) + 1);
      }
      const isEnough = ([each, shared]: [NodeRecord, number]): boolean =>
        shared * 2 > own.size &&
        (shared >= TELLING_EDGES ||
          [node, each].every(({ id }) => COUNTED.test(id)) ||
          areAlike(node.label, each.label));
      const [best, next] = [...counts].filter(isEnough).sort((a, b) => b[1] - a[1]);
      if (!best || best[1] === next?.[1]) return undefined;
      return side === 'before' ? json(node.id, best[0].id) : json(best[0].id, node.id);
    };
    pairs.byUnique(this.onPage(keyOf));
  }
}

/** Which node is which. `trusts` says what decides where an id leads to one node and a label to another. */
export function matchNodes(versions: Both<Version>, trusts: 'ids' | 'labels'): Pairs<NodeRecord> {
  const matcher = new NodeMatcher(versions);
  matcher.match(trusts);
  return matcher.pairs;
}
