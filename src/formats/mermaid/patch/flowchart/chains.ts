import type { Link, Vertex } from '../../flowchart/parse.js';
import type { Edits } from '../text/edits.js';
import { groupBy } from '../text/lists.js';
import type { Block } from '../text/sheet.js';
import type { Form, LinkForm } from './form.js';
import { linesOf, merged, nameAt, withGaps, type End, type Hop } from './hops.js';
import { Membership } from './membership.js';
import type { ChainEntry, ChartSheet } from './scan.js';
import { changedLink, newLink, type Habits } from './spelling.js';

export interface ChainPatching {
  /** As it was before any subgraph changed. */
  before: Form;
  /** The links that the text has now, in its order. */
  links: readonly LinkForm[];
  wanted: Form;
  /** What each of `links` is to become. */
  partners: ReadonlyMap<LinkForm, LinkForm>;
  habits: Habits;
}

/** A chain that changes. */
interface Remains {
  entry: ChainEntry;
  hops: Hop[];
}

const saysMore = ({ id, start, end }: Vertex): boolean => end - start > id.length;
const isSameLink = (one: LinkForm, other: LinkForm): boolean =>
  (['from', 'to', 'arrow', 'words'] as const).every((field) => one[field] === other[field]) &&
  (one.edge.color === 'transparent') === (other.edge.color === 'transparent');

/** Makes the chains have the links that are wanted, and mention each node in its subgraph and in no other. */
class ChainPatcher {
  /** The ids of the links that are gone. */
  readonly goneIds = new Set<string>();
  private readonly membership: Membership;
  /** By a node's name, the blocks that will mention it. */
  private readonly mentioned = new Map<string, Set<Block | undefined>>();
  private readonly added: { block: Block | undefined; line: string; isLink?: boolean }[] = [];
  /** The declarations that have left a subgraph along with a link. */
  private readonly carried = new Set<Vertex>();
  private linkCount = 0;
  private idCount = 0;

  constructor(
    private readonly sheet: ChartSheet,
    private readonly edits: Edits,
    private readonly patching: ChainPatching,
  ) {
    this.membership = new Membership(sheet.parts, patching.wanted);
  }

  patch(): void {
    const { sheet, edits, patching } = this;
    const { wanted, partners, habits } = patching;
    for (const { id, opening } of sheet.parts.blocks) this.note(id, opening.block);
    const changed = sheet.parts.chains.flatMap((entry) => this.remainsOf(entry) ?? []);
    const written = new Set(partners.values());
    for (const link of wanted.links)
      if (!written.has(link)) this.addLink(link, this.idFor(link) + newLink(link, habits));
    for (const { entry, hops } of changed)
      edits.rewrite(entry, linesOf(edits.text, entry.statement, hops, this.aloneIn(entry, hops)));
    for (const name of wanted.nodes.keys()) if (!this.isAtHome(name)) this.addNode(name, name);

    for (const [block, added] of groupBy(this.added, (each) => each.block)) {
      const lines = added.sort((a, b) => Number(!!a.isLink) - Number(!!b.isLink)).map(({ line }) => line + habits.end);
      sheet.append(edits, block, lines);
    }
    for (const [id, mentions] of sheet.parts.mentions)
      if (this.goneIds.has(id) && !wanted.nodes.has(id))
        for (const { entry } of mentions) if (entry.isLook) edits.remove(entry);
  }

  private note(name: string, block: Block | undefined): void {
    this.mentioned.set(name, (this.mentioned.get(name) ?? new Set<Block | undefined>()).add(block));
  }

  private isAtHome(name: string): boolean {
    const [home, blocks] = [this.membership.homeOf(name), this.mentioned.get(name)];
    return home ? [...(blocks ?? [])].some((block) => block?.id === home.id) : !!blocks;
  }

  private addNode(name: string, line: string): void {
    const block = this.membership.homeOf(name);
    this.note(name, block);
    this.added.push({ block, line });
  }

  private addLink({ from, to }: LinkForm, link: string, [source, target] = [from, to]): void {
    const [block, { gap }] = [this.membership.blockFor(from, to), this.patching.habits];
    for (const name of [from, to]) this.note(name, block);
    this.added.push({ block, line: source + withGaps(gap, link, gap, to) + target, isLink: true });
  }

  /** What stands before an arrow. Only a link that has an id can have a class or be animated. */
  private idFor(link: LinkForm, own?: string, old?: LinkForm): string {
    if (own) return `${own}@`;
    if (!link.classes.length && (!link.isAnimated || old?.isAnimated)) return '';
    const { linkIds, mentions } = this.sheet.parts;
    const isTaken = (id: string): boolean => [linkIds, mentions, this.patching.wanted.nodes].some((ids) => ids.has(id));
    while (isTaken(`e${++this.idCount}`));
    return `e${this.idCount}@`;
  }

  private isGone(name: string): boolean {
    const { before, wanted } = this.patching;
    return before.nodes.has(name) && !wanted.nodes.has(name);
  }

  /** A node that stands alone goes along to its new subgraph. In a link it stays, unless it would be claimed there. */
  private mayStay({ id }: Vertex, { block, isLook }: ChainEntry, isAlone: boolean): boolean {
    const [old, wanted] = [this.patching.before.nodes.get(id), this.patching.wanted.nodes.get(id)];
    const hasMoved = !!old && old.parent !== wanted?.parent && block?.id !== wanted?.parent;
    return !this.isGone(id) && this.membership.allows(id, block) && !(isAlone && hasMoved && !isLook);
  }

  /** Nothing, if the chain stays as it is or only the text of its links changes. */
  private remainsOf(entry: ChainEntry): Remains | undefined {
    const { steps, links } = entry.statement;
    const singles = links.map((link, index) =>
      steps[index]!.flatMap((source) =>
        steps[index + 1]!.flatMap((target) => this.hopOf(entry, link, index, source, target)),
      ),
    );
    const isWhole = (hops: Hop[], index: number): boolean => {
      const [sources, targets] = [steps[index]!, steps[index + 1]!];
      const isInPlace = (hop: Hop, at: number): boolean =>
        hop.sources[0] === sources[Math.floor(at / targets.length)] && hop.targets[0] === targets[at % targets.length];
      // Of the links that one arrow makes, only one has its id.
      const { id } = links[index]!;
      const texts = new Set(
        hops.map(({ link }) => (id && link.startsWith(`${id}@`) ? link.slice(id.length + 1) : link)),
      );
      const hasNewId = hops.length > 1 && [...texts].some((text) => /^e\d+@/.test(text));
      return hops.length === sources.length * targets.length && hops.every(isInPlace) && texts.size === 1 && !hasNewId;
    };
    const hops = singles.flatMap((own, index) => {
      if (!isWhole(own, index)) return merged(own);
      const [sources, targets] = [steps[index]!, steps[index + 1]!];
      return { sources, link: own[own.length - targets.length]!.link, targets, index };
    });
    const isKept = links.length
      ? singles.every((own, index) => isWhole(own, index) && hops[index]!.link === this.edits.slice(links[index]!))
      : steps[0]!.every((vertex) => this.mayStay(vertex, entry, true));
    const ends = isKept ? steps.flat() : hops.flatMap(({ sources, targets }) => [...sources, ...targets]);
    for (const end of ends) this.note(nameAt(end), entry.block);
    return isKept ? undefined : { entry, hops };
  }

  private hopOf(entry: ChainEntry, link: Link, index: number, source: Vertex, target: Vertex): Hop | [] {
    const { edits, patching, membership } = this;
    const { steps } = entry.statement;
    const old = patching.links[this.linkCount++]!;
    const wanted = patching.partners.get(old);
    const id = source === steps[index]!.at(-1) && target === steps[index + 1]![0] ? link.id : undefined;
    if (!wanted) {
      if (id) this.goneIds.add(id);
      return [];
    }
    const isSame = isSameLink(old, wanted);
    const arrow = isSame
      ? edits.slice(link).slice(link.id ? link.id.length + 1 : 0)
      : changedLink(edits.text, link, old, wanted, patching.habits);
    const text = this.idFor(wanted, id, old) + arrow;
    const [from, to] = isSame ? [source.id, target.id] : [wanted.from, wanted.to];
    if (!membership.allows(from, entry.block) || !membership.allows(to, entry.block)) {
      const carry = (name: string, vertex: Vertex): string => {
        if (vertex.id !== name || membership.allows(name, entry.block) || this.carried.has(vertex)) return name;
        this.carried.add(vertex);
        return edits.slice(vertex);
      };
      this.addLink({ ...wanted, from, to }, text, [carry(from, source), carry(to, target)]);
      return [];
    }
    const endFor = (name: string, ...own: Vertex[]): End => own.find((vertex) => vertex.id === name) ?? name;
    return { sources: [endFor(from, source, target)], link: text, targets: [endFor(to, target, source)], index };
  }

  /** The mentions that no hop has, but that declare a node or are its last in its subgraph. */
  private aloneIn(entry: ChainEntry, hops: readonly Hop[]): Vertex[] {
    const used = new Set(hops.flatMap(({ sources, targets }) => [...sources, ...targets]));
    const { steps, links } = entry.statement;
    return steps.flat().filter((vertex) => {
      const { id } = vertex;
      if (used.has(vertex) || this.carried.has(vertex) || this.isGone(id)) return false;
      const isHere = this.membership.homeOf(id)?.id === entry.block?.id;
      const mayStay = this.mayStay(vertex, entry, true);
      if (!mayStay && saysMore(vertex)) this.addNode(id, this.edits.slice(vertex));
      const stays = mayStay && (!links.length || saysMore(vertex) || (isHere && !this.isAtHome(id)));
      if (stays) this.note(id, entry.block);
      return stays;
    });
  }
}

/** Gives the ids of the links that are gone. */
export function patchChains(sheet: ChartSheet, patching: ChainPatching): Set<string> {
  let goneIds!: Set<string>;
  sheet.edit((edits) => {
    const patcher = new ChainPatcher(sheet, edits, patching);
    patcher.patch();
    ({ goneIds } = patcher);
  });
  return goneIds;
}
