import { Notes } from '../../../common/notes.js';
import { takeTitle } from '../../../common/title.js';
import { read } from '../../flowchart/read.js';
import { KEPT, notePlainParts } from '../../flowchart/write.js';
import { DIRECTION_NAMES } from '../../shared/directions.js';
import type { Span } from '../../shared/source.js';
import { arrangeBlocks, removeBlocks, setDirection } from '../text/blocks.js';
import type { Edits } from '../text/edits.js';
import { commandsIn, patchLooks, removeFromCommands, type Look, type LookSyntax } from '../text/looks.js';
import { namesFor } from '../text/names.js';
import type { Patcher, Patching } from '../text/patcher.js';
import { Sheet, type Block, type Entry } from '../text/sheet.js';
import { patchChains } from './chains.js';
import { closeGapsBeforeIds, openingFor, patchNode, patchTitle, removeLabels } from './declarations.js';
import { formOf, type Form, type LinkForm } from './form.js';
import {
  partnersOf,
  patchAnimations,
  patchLinkStyles,
  placesOfLinks,
  renumberLinks,
  setSwitches,
} from './link-looks.js';
import { scanChart, type ChartSheet } from './scan.js';
import { habitsOf, type Habits } from './spelling.js';
import { nameSubgraphs, unnameSubgraphs } from './unnamed.js';

/** Each step compares what the text says by then with what is wanted, and so mends what an earlier one has taken along. */
class ChartPatcher {
  private known: { text: string; form: Form } | undefined;
  private readonly before: Form;
  private readonly habits: Habits;

  constructor(
    private readonly sheet: ChartSheet,
    private readonly wanted: Form,
    private readonly notes: Notes,
  ) {
    this.before = this.now;
    this.habits = habitsOf(sheet.text, sheet.parts);
  }

  private get now(): Form {
    const { sheet } = this;
    if (this.known?.text !== sheet.text)
      this.known = { text: sheet.text, form: formOf(takeTitle(sheet.diagram)[1], new Notes()) };
    return this.known.form;
  }

  /** Gives the ids of the subgraphs that are numbered anew. */
  patch(): Map<string, string> {
    const { sheet, before, wanted } = this;
    const groupsIn = ({ nodes }: Form): string =>
      JSON.stringify(
        [...nodes]
          .flatMap(([name, { shape, parent, words, icon }]) => (shape ? [] : [name, parent, words, icon].join()))
          .sort(),
      );
    const titles = groupsIn(before) === groupsIn(wanted) ? new Map<string, string>() : nameSubgraphs(sheet);
    const { text } = sheet;
    const numbered = this.patchLinks();
    this.patchDeclarations();
    sheet.edit((edits, { chains }) => closeGapsBeforeIds(edits, chains, text));
    // Labels and shapes have no say in the looks, so the text need not be read again for those.
    this.known!.text = sheet.text;
    this.patchLooks(numbered);
    return unnameSubgraphs(sheet, titles, (id) => {
      const [old, group] = [before, wanted].map(({ nodes }) => nodes.get(id));
      return old?.words !== group?.words || old?.icon !== group?.icon || old?.classes.join() !== group?.classes.join();
    });
  }

  private patchSubgraphs(): void {
    const { sheet, before, wanted, habits } = this;
    const groups = new Map([...wanted.nodes].filter(([, { shape }]) => !shape));
    removeBlocks(sheet, ({ id }) => !groups.has(id));
    const blocks = [...groups].map(([id, group]) => {
      return { id, parent: group.parent, ends: [openingFor(id, group, habits), 'end'] as [string, string] };
    });
    // One subgraph may also be put in another by a mention there.
    const parentOf = ({ id, opening }: Block): string | undefined =>
      before.nodes.get(id)?.parent === groups.get(id)!.parent ? groups.get(id)!.parent : opening.block?.id;
    arrangeBlocks(sheet, blocks, parentOf, (id, around) => this.firstDeclarationIn(id, around));
  }

  /** The first statement in a block that does no more than declare a member of this group. */
  private firstDeclarationIn(group: string, around: Block | undefined): Entry | undefined {
    return this.sheet.parts.entries.find(({ statement, block, isLook }) => {
      const isAlone = statement.type === 'chain' && !statement.links.length && !isLook;
      const id = isAlone ? statement.steps[0]![0]!.id : statement.type === 'subgraph' ? statement.id : undefined;
      return block === around && this.wanted.nodes.get(id!)?.parent === group;
    });
  }

  /** Gives, by its number, what each link of the text is to be. */
  private patchLinks(): LinkForm[] {
    const { sheet, before, wanted, habits } = this;
    const partners = partnersOf(before.links, wanted.links);
    this.patchSubgraphs();
    // A subgraph that has moved has taken its links along.
    const { links } = this.now;
    const moved = links === before.links ? links : this.sameLinks(links, before.links);
    const current = new Map(
      links.flatMap((link, index) => (partners.has(moved[index]!) ? [[link, partners.get(moved[index]!)!]] : [])),
    );
    const goneIds = patchChains(sheet, { before, links, wanted, partners: current, habits });
    const gone = [...before.nodes.keys(), ...goneIds].filter((name) => !wanted.nodes.has(name));
    removeFromCommands(sheet, new Set(gone));

    const inOrder = [...new Set([...current.values(), ...wanted.links])];
    const numbered = this.now.links === links ? inOrder : this.sameLinks(this.now.links, inOrder);
    const numbers = new Map<LinkForm | undefined, number>(numbered.map((link, index) => [link, index]));
    const renumbered = before.links.map((link) => numbers.get(partners.get(link)));
    if (this.now !== before || renumbered.some((number, index) => number !== index)) renumberLinks(sheet, renumbered);
    return numbered;
  }

  /** For each of `links`, the same one among `others`. Their styles may be amiss, since those go by number. */
  private sameLinks(links: readonly LinkForm[], others: readonly LinkForm[]): LinkForm[] {
    const plain = (list: readonly LinkForm[]): LinkForm[] =>
      list.map((link) => ({
        ...link,
        arrow: link.arrow.replace(/[-=.~]/g, ''),
        style: '',
        classes: [],
        isAnimated: false,
      }));
    const [own, theirs] = [plain(links), plain(others)];
    const originals = new Map(theirs.map((link, index) => [link, others[index]!]));
    const partners = partnersOf(own, theirs);
    return own.map((link, index) => originals.get(partners.get(link)!) ?? links[index]!);
  }

  private patchDeclarations(): void {
    const { sheet, wanted, habits, now } = this;
    sheet.edit((edits, { header, mentions, blocks }) => {
      for (const [name, node] of wanted.nodes) {
        const old = now.nodes.get(name)!;
        const isRenamed = old.words !== node.words || old.icon !== node.icon;
        if (node.shape) {
          if (isRenamed || old.shape !== node.shape) patchNode(edits, mentions.get(name)!, old, node, habits);
          continue;
        }
        if (old.direction !== node.direction)
          setDirection(sheet, edits, name, node.direction && DIRECTION_NAMES[node.direction]);
        if (!isRenamed) continue;
        for (const block of blocks) if (block.id === name) patchTitle(edits, block, old, node, habits);
        removeLabels(edits, mentions.get(name) ?? []);
      }
      if (wanted.direction && wanted.direction !== now.direction) {
        const name = DIRECTION_NAMES[wanted.direction].replace('TB', 'TD');
        edits.replace(
          header,
          edits
            .slice(header)
            .replace(/^([\w-]+)([ \t]*).*/, (_, keyword: string, gap: string) => keyword + (gap || ' ') + name),
        );
      }
    });
  }

  private patchLooks(numbered: readonly LinkForm[]): void {
    const { sheet, wanted, notes } = this;
    const ids = placesOfLinks(sheet).map(({ id }) => id);
    const named = (links: readonly LinkForm[]): [string, LinkForm][] =>
      links.flatMap((link, index) => (ids[index] && ids.indexOf(ids[index]) === index ? [[ids[index], link]] : []));
    const looksOf = (nodes: Form['nodes'], links: readonly LinkForm[]): Map<string, Look> =>
      new Map<string, Look>([
        ...named(links).map(([id, link]): [string, Look] => [id, { ...link, style: '' }]),
        ...nodes,
      ]);
    const syntax: LookSyntax = {
      classLine: (name, className) => `class ${name} ${className}`,
      removeClasses: (edits, isGone) => this.removeClasses(edits, isGone),
    };
    patchLooks(sheet, () => looksOf(this.now.nodes, this.now.links), looksOf(wanted.nodes, numbered), syntax, notes);
    patchLinkStyles(sheet, () => this.now.links, numbered, notes);

    patchAnimations(sheet, () => this.now.links, numbered, ids);
    const { nodes } = this.now;
    const folded = [...wanted.nodes].filter(([name, { isCollapsed }]) => isCollapsed !== nodes.get(name)!.isCollapsed);
    setSwitches(sheet, new Map(folded.map(([name, node]) => [name, node.isCollapsed])), ['view'], 'view: collapsed');
  }

  private removeClasses(edits: Edits, isGone: (name: string, className: string) => boolean): void {
    const { mentions, blocks } = this.sheet.parts;
    const remove = (name: string, classes: readonly string[], span: Span): void => {
      for (const className of classes.filter((each) => isGone(name, each))) {
        const start = span.start + edits.slice(span).lastIndexOf(`:::${className}`);
        edits.replace({ start, end: start + className.length + 3 }, '');
      }
    };
    for (const [name, own] of mentions) for (const { vertex } of own) remove(name, vertex.classes ?? [], vertex);
    for (const { id, opening } of blocks) remove(id, opening.statement.classes, opening);
  }
}

export function open(text: string): Patcher {
  const sheet: ChartSheet = new Sheet(text, scanChart, read);
  const patch = ({ before, wanted, known, notes }: Patching): Map<string, string> => {
    const { blocks, linkIds } = sheet.parts;
    const unnamed = new Set(blocks.flatMap(({ id, opening }) => (opening.statement.id === undefined ? id : [])));
    const names = namesFor(wanted.nodes, {
      old: before.nodes,
      known,
      reserved: [...linkIds, ...commandsIn(sheet, /^(style|class|click)$/).flatMap((command) => command.names)],
      isNameless: ({ id }) => unnamed.has(id),
    });
    const form = formOf(wanted, notes, (id) => names.get(id)!);
    notePlainParts(
      wanted,
      form.links.map(({ edge }) => edge),
      notes,
    );
    const renamed = new ChartPatcher(sheet, form, notes).patch();
    return new Map([...names].map(([id, name]) => [id, renamed.get(name) ?? name]));
  };
  return { kept: KEPT, sheet, patch };
}
