import { strategyName, type Diagram, type EdgeRecord, type NodeRecord } from '../../../core/model/records.js';
import { rowsOf } from '../../../core/model/structure.js';
import { at, firstText, listOf } from '../../common/loose.js';
import type { Notes } from '../../common/notes.js';
import { joinedEdges, outlineOf, parentsFirst, wordsOf, type JoinedEdge } from '../../common/outline.js';
import { notePlainPools } from '../../common/tables.js';
import { writtenIds } from '../shared/ids.js';
import { STYLED } from '../shared/style-lines.js';
import { escaped } from '../shared/text.js';
import { labelOf } from './reading.js';

// What the writers of state, class and ER diagrams share.

/** Readers give sizes, padding and shared layers to notes and symbols themselves, so nobody misses those. */
export const KEPT_OF_NODES = `parent group label description shape class annotation width height textPadding sameLayer ${STYLED}`;
export const KEPT_OF_EDGES = 'source target label labels markerStart markerEnd stroke hidden';

/** In characters. A longer id that has a digit is taken for a generated one. */
const LONGEST_CHOSEN_ID = 12;

function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

/** A diagram's nodes and edges that these kinds can have, with ways to find one from another. */
export class Structure {
  /** Each comes after the node that it is in. */
  readonly nodes: NodeRecord[];
  readonly edges: JoinedEdge[];
  private readonly byId: Map<string, NodeRecord>;
  private readonly children = new Map<string | undefined, NodeRecord[]>();
  private readonly incident = new Map<string, JoinedEdge[]>();

  constructor(diagram: Diagram, notes: Notes) {
    const isInk = (node: NodeRecord): boolean => node.annotation === true && !node.group && !wordsOf(node);
    for (const node of diagram.nodes) if (isInk(node)) notes.add('Not written: ink, and comments with no text');
    const rest = { ...diagram, nodes: diagram.nodes.filter((node) => !isInk(node)) };
    this.nodes = parentsFirst(outlineOf(rest));
    this.byId = new Map(this.nodes.map((node) => [node.id, node]));
    const joined = joinedEdges(rest, notes);
    for (const { id, hidden } of joined) if (hidden) notes.add('Not written: a hidden edge', id);
    this.edges = joined.filter(({ hidden }) => !hidden);
    for (const node of this.nodes) addTo(this.children, node.parent, node);
    for (const edge of this.edges) for (const id of new Set([edge.source, edge.target])) addTo(this.incident, id, edge);
    notePlainPools(rest, notes);
  }

  node(id: string): NodeRecord {
    return this.byId.get(id)!;
  }

  /** With no node, those at the top. */
  childrenOf(node: NodeRecord | undefined): NodeRecord[] {
    return this.children.get(node?.id) ?? [];
  }

  /** From the inside out. */
  groupsAround(node: NodeRecord): NodeRecord[] {
    const groups: NodeRecord[] = [];
    for (let id = node.parent; id !== undefined; id = this.node(id).parent) groups.push(this.node(id));
    return groups;
  }

  edgesOf({ id }: NodeRecord): JoinedEdge[] {
    return this.incident.get(id) ?? [];
  }

  otherEnd({ source, target }: JoinedEdge, { id }: NodeRecord): NodeRecord {
    return this.node(source === id ? target : source);
  }

  isGroup(node: NodeRecord): boolean {
    return !!node.group || this.children.has(node.id);
  }

  looksLikeNote(node: NodeRecord): boolean {
    const shape = strategyName(node.shape);
    const isComment = shape === 'note' || node.annotation === true || (shape === 'text' && !this.edgesOf(node).length);
    return isComment && !this.isGroup(node) && !rowsOf(node)?.length;
  }

  /** Whether a node can be written as a note: its edges say nothing, and lead to nodes that can have one. */
  isNote(node: NodeRecord, canHaveNote: (subject: NodeRecord) => boolean): boolean {
    const isPlainLink = (edge: JoinedEdge): boolean => {
      const subject = this.otherEnd(edge, node);
      const hasText = middleLabelOf(edge) || edge.sourceLabel || edge.targetLabel;
      return !hasText && !this.looksLikeNote(subject) && canHaveNote(subject);
    };
    return this.looksLikeNote(node) && this.edgesOf(node).every(isPlainLink);
  }
}

/** The nodes, with ids made from their labels in place of long ones that another tool has made up. */
function withReadableIds(nodes: readonly NodeRecord[]): NodeRecord[] {
  const taken = new Set(nodes.map(({ id }) => id));
  const counts = new Map<string, number>();
  return nodes.map((node) => {
    if (node.id.length <= LONGEST_CHOSEN_ID || !/\d/.test(node.id) || node.id === node.label) return node;
    const words = node.label
      ?.slice(0, 40)
      .replace(/«.*»/, '')
      .match(/[A-Za-z][A-Za-z\d]*/g) ?? ['n'];
    const stem = words.map((word, index) => (index ? word[0]!.toUpperCase() + word.slice(1) : word)).join('');
    let [id, count] = [stem, counts.get(stem) ?? 1];
    while (taken.has(id)) id = stem + ++count;
    counts.set(stem, count);
    taken.add(id);
    return { ...node, id };
  });
}

/**
 * The name that each node is written with, by its id. `spell` gives an id as this kind writes it, if it can.
 * It must take `n_` with letters, digits and underscores after it.
 */
export function namesOf(
  { nodes, meta }: Diagram,
  spell: (id: string, node?: NodeRecord) => string | undefined,
): Map<string, string> {
  const wished = meta?.mermaid ? nodes : withReadableIds(nodes);
  const made = writtenIds(wished, (id) => spell(id) === id);
  // A JavaScript object in Mermaid's layout has these names already.
  const nameOf = (node: NodeRecord): string =>
    (node.id in Object.prototype ? undefined : spell(node.id, node)) ?? made.get(node.id)!;
  return new Map(nodes.map(({ id }, index) => [id, nameOf(wished[index]!)]));
}

/** Whether a written name shows as this text, so that the node needs no label besides. */
export const shows = (name: string, text: string): boolean =>
  name.replace(/["`]/g, '') === text && labelOf(text) === text;

/** Whether a command will name the node. Commands take only plain names. */
export const isCommanded = (node: NodeRecord | undefined): boolean =>
  [...STYLED.split(' '), 'class', 'href'].some((field) => at(node, field) !== undefined);

export const classesOf = (node: NodeRecord): string[] => node.class?.split(/\s+/).filter(Boolean) ?? [];

/** An edge has one label here, so it gets all of those along its line. */
export function middleLabelOf({ label, labels }: EdgeRecord): string {
  return [label, ...listOf(labels).map((each) => firstText(at(each, 'text'), each))].filter(Boolean).join('\n');
}

/** Mermaid parses a label that is blank, and then fails to draw it. It does draw this. */
export const BLANK = '#32;';

export const inQuotes = (text: string, more?: string): string => `"${escaped(text.trim(), more) || BLANK}"`;

/** Text with no quotes, that runs to the end of its line. Mermaid would read a last "direction" with the next line. */
export function toLineEnd(text: string, more: string): string {
  return escaped(text.trim(), `;${more}`).replace(/(?<=directio)n$/i, (last) => `#${last.charCodeAt(0)};`) || BLANK;
}

/** `written` is what the node has become, as in `a plain state`. */
export function noteLostShape(node: NodeRecord, written: string, notes: Notes): void {
  if (node.annotation === true) notes.add(`A comment is written as ${written}`, node.id);
  else if ((strategyName(node.shape) ?? 'rectangle') !== 'rectangle')
    notes.add(`A node with a shape of its own is written as ${written}`, node.id);
}
