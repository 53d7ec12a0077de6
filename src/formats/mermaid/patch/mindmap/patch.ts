import type { NodeRecord } from '../../../../core/model/records.js';
import type { Notes } from '../../../common/notes.js';
import { takeTitle } from '../../../common/title.js';
import { statementsOf, type Decoration, type Statement, type Topic } from '../../mindmap/parse.js';
import { COLORS, read, ROOT_COLOR } from '../../mindmap/read.js';
import type { Source } from '../../shared/source.js';
import { Edits, indentAt, matchAt } from '../text/edits.js';
import { groupBy } from '../text/lists.js';
import { namesFor, oldNamesOf, type Naming } from '../text/names.js';
import type { Patcher, Patching } from '../text/patcher.js';
import { commandEntry, Sheet, type Entry, type Scan } from '../text/sheet.js';
import { decorationsOf, topicFor } from './topics.js';
import { treeOf } from './tree.js';

const KEPT = { nodes: 'label description shape color icon class', edges: 'source target markerEnd color width' };

type MapEntry = Entry & { statement: Statement };

/** A topic's part of the text: the comments above it, its own line and those of its decorations. */
interface Passage {
  node: NodeRecord;
  parent: Passage | undefined;
  topic: MapEntry & { statement: Topic };
  decorations: MapEntry[];
  start: number;
  end: number;
  /** What is left of the passages before it that are gone. */
  lead: string;
}

function scanMap(source: Source): Scan<MapEntry> {
  const { scanner, keyword, text } = source;
  const header = { start: scanner.offset - keyword.length, end: scanner.offset };
  const entries = [...statementsOf(source)].map((statement) => {
    const end = statement.start + text.slice(statement.start, statement.end).trimEnd().length;
    return {
      start: statement.start,
      end,
      statement,
      block: undefined,
      ...(statement.type === 'command' && commandEntry(statement)),
    };
  });
  return { header, entries, blocks: [] };
}

class MapPatcher {
  private readonly passages = new Map<string, Passage>();
  /** Where the first passage begins, and where the last ends. */
  private readonly start: number;
  private end: number;

  constructor(
    private readonly sheet: Sheet<Scan<MapEntry>>,
    private readonly patching: Patching,
  ) {
    const { text, parts } = sheet;
    const { nodes, edges } = patching.before;
    const lineEnd = (offset: number): number => offset + matchAt(/[^\S\n]*(?:%%.*)?(?=\n|$)|/y, text, offset)!.length;
    const parents = new Map(edges.map(({ source, target }) => [target, source]));
    this.start = this.end = lineEnd(parts.header.end);
    let last: Passage | undefined;
    for (const entry of parts.entries) {
      if (entry.statement.type === 'topic') {
        const node = nodes[this.passages.size]!;
        const parent = this.passages.get(parents.get(node.id)!);
        last = { node, parent, topic: entry as Passage['topic'], decorations: [], start: this.end, end: 0, lead: '' };
        this.passages.set(node.id, last);
      } else if (entry.command) continue;
      else last!.decorations.push(entry);
      last!.end = this.end = lineEnd(entry.end);
    }
  }

  patch(): Map<string, string> {
    const { sheet, passages, patching } = this;
    const { before, wanted, known, notes } = patching;
    for (const { id, group } of wanted.nodes)
      if (group) notes.add('Not written: a group, since a mind map has none', id);
    const naming: Naming = { old: before.nodes, known, isNameless: ({ id }) => !passages.get(id)!.topic.statement.id };
    const topics = wanted.nodes.filter(({ group }) => !group);
    const [names, old] = [namesFor(topics, naming), oldNamesOf(topics, naming)];
    const passageOf = (id: string): Passage | undefined => passages.get(old.get(id)!);
    const ids = new Map([...old].map(([id, name]) => [name, id]));
    const formerParentsOf = (id: string): string[] => {
      const above: string[] = [];
      for (let each = passageOf(id)?.parent; each; each = each.parent) above.push(ids.get(each.node.id) ?? '');
      return above;
    };
    const placeOf = ({ id }: NodeRecord): number => passageOf(id)?.start ?? this.end;
    const nodes = topics.toSorted((a, b) => placeOf(a) - placeOf(b));
    const parents = treeOf(nodes, wanted, formerParentsOf, notes);
    const children = groupBy(nodes, ({ id }) => parents.get(id));

    const tail = this.leaveComments((name) => ids.has(name));
    const [step, order, texts] = [this.step(), [] as string[], [] as string[]];
    const pending = (children.get(undefined) ?? []).map((node) => ({ node, least: '', siblings: { indent: '' } }));
    for (let next; (next = pending.pop());) {
      const { node, least, siblings } = next;
      const passage = passageOf(node.id);
      const own = passage && indentAt(sheet.text, passage.topic.start);
      // One that is indented further than the topic before it would be under that.
      const isUnmoved = own !== undefined && ids.get(passage!.parent?.node.id ?? '') === parents.get(node.id);
      const fits =
        isUnmoved && (!order.length || own.length > least.length) && own.length <= (siblings.indent.length || Infinity);
      const indent = (siblings.indent = fits ? own : siblings.indent || least + step);
      order.push(node.id);
      texts.push(this.textOf(node, names.get(node.id)!, passage, indent, notes));
      const shared = { indent: '' };
      for (const child of children.get(node.id)?.toReversed() ?? [])
        pending.push({ node: child, least: indent, siblings: shared });
    }
    sheet.set(sheet.text.slice(0, this.start) + texts.join('') + tail + sheet.text.slice(this.end));
    const read = takeTitle(sheet.diagram)[1].nodes;
    return new Map(order.map((id, index) => [id, read[index]!.id]));
  }

  private step(): string {
    const { text } = this.sheet;
    const child = [...this.passages.values()].find(({ parent }) => parent);
    const outer = child && indentAt(text, child.parent!.topic.start);
    return (child && indentAt(text, child.topic.start).slice(outer!.length)) || '  ';
  }

  /** Hands the comments of the passages that are gone to the next that stays. Gives those that come after the last. */
  private leaveComments(stays: (name: string) => boolean): string {
    let lead = '';
    for (const [name, passage] of this.passages) {
      if (stays(name)) [passage.lead, lead] = [lead, ''];
      else
        lead += this.edited(passage, (edits, own) =>
          [passage.topic, ...passage.decorations].forEach((each) => edits.remove(own(each))),
        );
    }
    return lead;
  }

  /** The text of a passage after some edits. `own` gives the place of a statement in it. */
  private edited({ start, end }: Passage, change: (edits: Edits, own: (entry: Entry) => Entry) => void): string {
    const edits = new Edits(this.sheet.text.slice(start, end));
    change(edits, (entry) => ({ ...entry, start: entry.start - start, end: entry.end - start }));
    return edits.apply();
  }

  private textOf(node: NodeRecord, name: string, passage: Passage | undefined, indent: string, notes: Notes): string {
    if (typeof node.color === 'string' && ![ROOT_COLOR, ...COLORS].includes(node.color))
      notes.add("Not written: a topic's colour, since each branch of a mind map has its own", node.id);
    const decorations = decorationsOf(node);
    if (!passage)
      return [topicFor(node, name, notes), ...Object.values(decorations)]
        .map((line) => (line ? `\n${indent}${line}` : ''))
        .join('');
    const { text } = this.sheet;
    const { topic, lead } = passage;
    const [had, from] = [decorationsOf(passage.node), indentAt(text, topic.start)];
    const changed = this.edited(passage, (edits, own) => {
      edits.replace(
        own(topic),
        topicFor(node, name, notes, [passage.node, topic.statement, text.slice(topic.start, topic.end)]),
      );
      for (const [type, line] of Object.entries(decorations)) {
        if (line === had[type as Decoration['type']]) continue;
        const lines = passage.decorations.filter(({ statement }) => statement.type === type);
        for (const each of lines) edits.rewrite(own(each), line ? [line] : []);
        if (line && !lines.length) edits.insert(edits.text.length, `\n${from}${line}`);
      }
    });
    // The root may have stood on the line of the keyword.
    const isFirst = passage.start === this.start && indent === from;
    const whole = changed.startsWith('\n') || isFirst ? changed : `\n${from}${changed.trimStart()}`;
    return lead + (indent === from ? whole : whole.replace(new RegExp(`\\n${from}(?=.)`, 'g'), `\n${indent}`));
  }
}

export function open(text: string): Patcher {
  const sheet = new Sheet(text, scanMap, read);
  return { kept: KEPT, sheet, patch: (patching) => new MapPatcher(sheet, patching).patch() };
}
