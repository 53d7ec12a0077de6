import { markOf, spokenCellsOf, unsignedLabelOf } from '../../compare/marks.js';
import { isSafeLink } from '../../core/model/links.js';
import { strategyName, type Diagram, type EdgeRecord, type NodeRecord } from '../../core/model/records.js';
import { rowsOf } from '../../core/model/structure.js';
import { readingOrderOf, shownEdgesOf } from './reading-order.js';

/** A node, as a screen reader is told of it. */
export interface Step {
  id: string;
  text: string;
  href?: string;
}

/** Of a longer list, the rest is only counted. */
const MOST_LISTED = 12;
const LEADS = 'leads to';
/** What a node with no text is called. */
const SHAPE_NAMES = new Map<string | undefined, string>(
  Object.entries({ 'uml.start': 'Start', 'uml.end': 'End', 'uml.bar': 'Fork or join', decision: 'Choice' }),
);
/** What the marker at a node says of that node, in a class diagram: from the other end, and from its own. */
const RELATIONS = new Map<string | undefined, [toIt: string, fromIt: string]>(
  Object.entries({
    hollowTriangle: ['is a kind of', 'is the parent of'],
    filledDiamond: ['is part of', 'is made of'],
    hollowDiamond: ['belongs to', 'has'],
  }),
);
const COUNTS = new Map<string | undefined, string>(
  Object.entries({
    one: 'one',
    many: 'many',
    oneOrMany: 'one or more',
    zeroOrOne: 'at most one',
    zeroOrMany: 'any number of',
  }),
);

const plain = (text: unknown): string => (typeof text === 'string' ? text.replace(/\s+/g, ' ').trim() : '');
const sentence = (text: string): string => text && (/[.?!:…。？！]$/.test(text) ? text : `${text}.`);
const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

function listOf(names: readonly string[]): string {
  const listed =
    names.length > MOST_LISTED ? [...names.slice(0, MOST_LISTED - 1), `${names.length - MOST_LISTED + 1} more`] : names;
  return listed.length > 1 ? `${listed.slice(0, -1).join(', ')} and ${listed.at(-1)}` : listed.join('');
}

const rowTextsOf = (node: NodeRecord): string[] =>
  (rowsOf(node) ?? []).map(({ cells }) => plain(spokenCellsOf(node, cells).join(' '))).filter(Boolean);

const bareNameOf = (node: NodeRecord): string =>
  plain(unsignedLabelOf(node)) ||
  plain(node.description) ||
  rowTextsOf(node)[0] ||
  (SHAPE_NAMES.get(strategyName(node.shape)) ?? (node.group ? 'Unnamed group' : node.id));

/** In a comparison, it says what became of the node. */
const nameOf = (node: NodeRecord): string => bareNameOf(node) + (markOf(node) ? ` (${markOf(node)})` : '');

const labelOf = (edge: EdgeRecord): string =>
  [unsignedLabelOf(edge), ...(edge.labels ?? []).map(({ text }) => text)].map(plain).filter(Boolean).join(', ');

/** What an edge says when it is read from one of its ends. An arrow says nothing at the end that it points to. */
function phraseOf(edge: EdgeRecord, from: 'source' | 'target'): { verb: string; count: string } | undefined {
  const markers = [strategyName(edge.markerStart) ?? 'none', strategyName(edge.markerEnd) ?? 'classic'];
  const [near, far] = from === 'source' ? markers : markers.reverse();
  const count = plain(from === 'source' ? edge.targetLabel : edge.sourceLabel) || (COUNTS.get(far) ?? '');
  const relation = RELATIONS.get(far)?.[0] ?? RELATIONS.get(near)?.[1];
  if (relation) return { verb: relation, count };
  if (COUNTS.has(far) || COUNTS.has(near)) return { verb: 'is related to', count };
  if (far !== 'none' || edge.bidirectional) return { verb: LEADS, count };
  return near === 'none' ? { verb: 'is linked with', count } : undefined;
}

/** A diagram as a list of steps in reading order, each with where it leads. */
export function outlineOf(diagram: Diagram): Step[] {
  const nodes = readingOrderOf(diagram);
  const byId = new Map<string | undefined, NodeRecord>(nodes.map((node) => [node.id, node]));
  const members = new Map<string | undefined, string[]>(nodes.map(({ id }) => [id, []]));
  for (const node of nodes) members.get(node.parent)?.push(nameOf(node));

  /** For each node: the words that start a sentence, and the nodes that end it. */
  const ways = new Map(nodes.map(({ id }) => [id, new Map<string, string[]>()]));
  for (const edge of shownEdgesOf(diagram, nodes)) {
    for (const [from, to] of [
      ['source', 'target'],
      ['target', 'source'],
    ] as const) {
      const phrase = phraseOf(edge, from);
      const isLoop = edge.source === edge.target;
      if (!phrase || (isLoop && from === 'target' && phraseOf(edge, to))) continue;
      const label = from === 'target' && edge.bidirectional ? plain(edge.reverseLabel) : labelOf(edge);
      const node = byId.get(edge[from])!;
      const isChoice = strategyName(node.shape) === 'decision' || bareNameOf(node).endsWith('?');
      // A relation's name reads only from its source, and as part of no sentence of ours.
      const isRelation = phrase.verb !== LEADS;
      const aside = isRelation && label && from === 'source' ? ` (${label})` : '';
      const words =
        !label || isRelation
          ? capital(phrase.verb)
          : isChoice
            ? `If ${label}, ${phrase.verb}`
            : `“${label}” ${phrase.verb}`;
      const start = markOf(edge) ? `${capital(markOf(edge)!)} edge: ${words}` : words;
      const own = ways.get(node.id)!;
      if (!own.has(start)) own.set(start, []);
      own.get(start)!.push(`${phrase.count} ${isLoop ? 'itself' : nameOf(byId.get(edge[to])!)}${aside}`.trim());
    }
  }

  return nodes.flatMap((node) => {
    const [inside, rows, leads] = [members.get(node.id)!, rowTextsOf(node), [...ways.get(node.id)!]];
    if (node.annotation === true && !node.label && !node.description) return [];
    const sentences = [
      nameOf(node),
      plain(unsignedLabelOf(node)) && plain(node.description),
      inside.length ? `A group of ${listOf(inside)}` : '',
      rows.length ? `Has ${listOf(rows)}` : '',
      ...leads.map(([start, ends]) => `${start} ${listOf(ends)}`),
    ];
    const text = sentences.filter(Boolean).map(sentence).join(' ');
    return { id: node.id, text, ...(isSafeLink(node.href) && { href: node.href }) };
  });
}
