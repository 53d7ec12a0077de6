import type { Diagram, NodeRecord } from '../../../../core/model/records.js';
import { MERMAID_COMMENT } from '../../../common/detect.js';
import { Notes } from '../../../common/notes.js';
import { takeTitle } from '../../../common/title.js';
import { setDirection } from '../text/blocks.js';
import { commandsIn, removeFromCommands } from '../text/looks.js';
import { namesFor, oldNamesOf, type Naming } from '../text/names.js';
import type { Patcher, Patching } from '../text/patcher.js';
import { Sheet } from '../text/sheet.js';
import type { Dialect, ModelSheet } from './dialect.js';
import { patchFacts } from './facts.js';
import { patchModelLooks } from './looks.js';
import {
  addBlocks,
  addMentions,
  moveStrays,
  removeEmptiedRegion,
  removeEmptyNamespaces,
  removeGone,
} from './structure.js';
import { Version } from './version.js';

/** A statement that goes may take along what it said besides, and the next round puts that back. Few edits need three. */
const MOST_ROUNDS = 10;

class ModelPatcher {
  constructor(
    private readonly sheet: ModelSheet,
    private readonly dialect: Dialect,
  ) {}

  patch({ before, wanted: diagram, known, notes }: Patching): Map<string, string> {
    const { sheet, dialect } = this;
    const { version: wanted, names } = this.versionOf(diagram, before, known, notes);
    let now = this.current();
    const [moved, nodeCount] = [new Set(now.straysFrom(wanted)), now.homes.size];
    removeFromCommands(sheet, new Set([...now.homes.keys()].filter((name) => !wanted.homes.has(name))));
    for (let round = 0; !this.isSame(now, wanted); round++) {
      const { text } = sheet;
      if (round < MOST_ROUNDS) this.bringCloser(now, wanted, moved);
      if (sheet.text === text) {
        this.writeAnew(wanted, notes);
        break;
      }
      now = this.current();
    }
    if (moved.size || nodeCount !== now.homes.size) removeEmptyNamespaces(sheet, wanted);
    const nameOf = (id: string): string | undefined => (wanted.homes.has(names.get(id)!) ? names.get(id) : undefined);
    patchModelLooks(sheet, diagram, nameOf, dialect, notes);

    const written = new Map([...names].filter(([id]) => nameOf(id) !== undefined));
    const { nodes } = takeTitle(sheet.diagram)[1];
    return oldNamesOf(diagram.nodes, { old: nodes, known: written, isNameless: ({ id }) => !wanted.homes.has(id) });
  }

  private current(): Version {
    const [, diagram] = takeTitle(this.sheet.diagram);
    return this.versionOf(
      { ...diagram, nodes: diagram.nodes.map((node) => ({ ...node })) },
      diagram,
      new Map(),
      new Notes(),
    ).version;
  }

  /** Writes a diagram with the names and in the order that the text has for its nodes, which are those of `old`. */
  private versionOf(
    diagram: Diagram,
    old: Diagram,
    known: Patching['known'],
    notes: Notes,
  ): { version: Version; names: Map<string, string> } {
    const { sheet, dialect } = this;
    const mentioned = new Set(sheet.parts.entries.flatMap(({ names = [] }) => names));
    const spelled = new Map(old.nodes.map((node) => [node.id, dialect.spell(node, sheet, mentioned.has(node.id))]));
    const naming: Naming = {
      old: old.nodes,
      known,
      reserved: commandsIn(sheet, /^(style|class|cssClass|click)$/).flatMap(({ names }) => names),
      isNameless: ({ id }) => spelled.get(id) === undefined,
      isAllowed: (name) => dialect.isName(name),
    };
    const names = namesFor(diagram.nodes, naming);
    const ranks = new Map(old.nodes.map(({ id }, index) => [id, index]));
    const rankOf = ({ id }: NodeRecord): number =>
      ranks.get(known.get(id) ?? id) ?? ranks.get(names.get(id)!) ?? ranks.size;
    const nodes = diagram.nodes.toSorted((a, b) => rankOf(a) - rankOf(b));
    // A start or a note that the kind cannot say as such is written as a node with a name.
    for (const [id, name] of names) {
      if (!spelled.has(name) || spelled.get(name) !== undefined) continue;
      let made = `n_${name.replace(/\W/g, '_')}_`;
      while (spelled.has(made)) made += '_';
      names.set(id, made);
    }
    const written = new Map([...names].map(([id, name]) => [id, spelled.get(name) ?? name]));
    return { version: new Version(dialect.write({ ...diagram, nodes }, notes, written), dialect), names };
  }

  private turnedBlocks(now: Version, wanted: Version): (string | undefined)[] {
    const isTurned = (id: string | undefined): boolean =>
      (now.directions.get(id) ?? 'TB') !== (wanted.directions.get(id) ?? 'TB');
    return [undefined, ...wanted.blocks.keys()].filter(isTurned);
  }

  private isSame(now: Version, wanted: Version): boolean {
    if (now.text === wanted.text) return true;
    const blocksOf = ({ blocks }: Version): string => JSON.stringify([...blocks.keys()].sort());
    return (
      !now.subjectsUnlike(wanted).size &&
      now.homes.size === wanted.homes.size &&
      !now.straysFrom(wanted).length &&
      !this.turnedBlocks(now, wanted).length &&
      blocksOf(now) === blocksOf(wanted)
    );
  }

  private bringCloser(now: Version, wanted: Version, moved: ReadonlySet<string>): void {
    const { sheet, dialect } = this;
    const subjects = now.subjectsUnlike(wanted);
    const { text } = sheet;
    // The regions after it get other numbers, so all else waits for the next round.
    removeEmptiedRegion(sheet, now, wanted);
    if (sheet.text !== text) return;
    const mentioned = sheet.parts.entries.flatMap(({ names = [] }) => names).filter((name) => wanted.homes.has(name));
    removeGone(sheet, now, wanted);
    addBlocks(sheet, now, wanted, subjects);
    moveStrays(sheet, now, wanted, moved, dialect);
    patchFacts(sheet, subjects, wanted, dialect);
    addMentions(sheet, [...new Set([...mentioned, ...now.straysFrom(wanted)])], wanted, dialect);
    // The direction of a block may follow from that of the whole, and from its links.
    const turned = sheet.text === text ? this.turnedBlocks(now, wanted) : [];
    sheet.edit((edits) => {
      for (const id of turned.includes(undefined) ? [undefined] : turned.filter((each) => sheet.blockNamed(each)))
        setDirection(sheet, edits, id, wanted.directions.get(id) ?? 'TB');
    });
  }

  /** The last resort. All that the kit's writer would not write stays: the front matter, the comments and the classes. */
  private writeAnew(wanted: Version, notes: Notes): void {
    const { text, parts } = this.sheet;
    const { header, entries } = parts;
    const kept = [header, ...entries].flatMap(({ end }, index) => {
      const next = entries[index];
      const comments = text.slice(end, next?.start).match(new RegExp(MERMAID_COMMENT, 'g')) ?? [];
      return /^(classDef|accTitle|accDescr)$/.test(next?.command?.keyword ?? '') ? [...comments, next!.text] : comments;
    });
    const body = wanted.text.slice(wanted.parts.header.end);
    this.sheet.set(text.slice(0, header.end) + kept.map((line) => `\n  ${line}`).join('') + body);
    notes.add(
      'The statements of the text could not be kept for this change. They are written anew, below its comments',
    );
  }
}

export function openModel(text: string, dialect: Dialect): Patcher {
  const sheet: ModelSheet = new Sheet(text, (source) => dialect.scan(source), dialect.read);
  return { kept: dialect.kept, sheet, patch: (patching) => new ModelPatcher(sheet, dialect).patch(patching) };
}
