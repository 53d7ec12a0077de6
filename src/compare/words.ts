import { getField } from '../core/model/json.js';
import { EDGE_ENDS, strategyName, type EdgeRecord, type NodeRecord } from '../core/model/records.js';
import { isPage } from '../core/model/structure.js';
import { meaningOfPort, type Comparison } from './comparison.js';
import { meaningOfRow, textOfRow } from './match-rows.js';
import { MARK_NAMES } from './marks.js';
import { onBoth, type Both, type Side } from './pairs.js';
import type { DiagramDiff, DiffMark } from './types.js';
import type { Version } from './version.js';

/** In characters. */
const LONGEST = 60;
/** What a person calls a field, if not by its name. */
const FIELD_WORDS = new Map(
  Object.entries({
    colour: 'color fill borderColor textColor headerFill reverseColor gradient opacity minimapColor',
    'text style': 'fontWeight fontStyle fontFamily textDecoration textAlign verticalAlign textUpright',
    'line style': 'stroke width borderWidth layers animated',
    'line end': 'markerStart markerEnd',
    link: 'href',
    port: 'sourcePort targetPort',
  }).flatMap(([word, fields]) => fields.split(' ').map((field) => [field, word] as const)),
);
/** Fields whose old text is worth showing. */
const TEXT_WORDS = new Map(
  Object.entries({
    description: 'description',
    sourceLabel: 'start label',
    targetLabel: 'end label',
    reverseLabel: 'return label',
    labels: 'text',
  }),
);

function quoted(text: string): string {
  const letters = [
    ...text
      .slice(0, LONGEST * 4)
      .replace(/\s+/g, ' ')
      .trim(),
  ];
  return `“${letters.slice(0, LONGEST).join('')}${letters.length > LONGEST ? '…' : ''}”`;
}

function textIn(record: NodeRecord | EdgeRecord, field: string): string {
  const value =
    field === 'labels'
      ? (record as EdgeRecord).labels?.flatMap(({ text }) => text || []).join(', ')
      : getField(record, field);
  return typeof value === 'string' ? value : '';
}

/** Its label, or else what it is. */
function nameOfNode(node: NodeRecord): string {
  const text = node.label?.trim() || node.description?.trim();
  if (text) return quoted(text);
  const shape = strategyName(node.shape)
    ?.replace(/.*\./, '')
    .replace(/\B[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  if (isPage(node) || node.group || node.rows) return 'with no label';
  return shape ? `(${shape})` : (node.type ?? quoted(node.id));
}

function nameOfEnd(id: string | undefined, { nodes }: Version): string {
  const node = nodes.get(id);
  return !node
    ? 'a loose end'
    : node.group || node.rows
      ? nameOfNode(node).replace(/^with/, 'one with')
      : nameOfNode(node);
}

export function titleOfNode(node: NodeRecord, version: Version): string {
  const kind = isPage(node) ? 'Page ' : node.group ? 'Group ' : node.rows && !node.label ? 'Table ' : '';
  const page = version.pageOf(node);
  return kind + nameOfNode(node) + (page && page !== version.firstPage ? ` on ${nameOfNode(page)}` : '');
}

export function titleOfEdge({ source, target, label }: EdgeRecord, version: Version): string {
  return `Edge ${label ? `${quoted(label)} ` : ''}from ${nameOfEnd(source, version)} to ${nameOfEnd(target, version)}`;
}

function wordsOfField(field: string, before: NodeRecord | EdgeRecord): string {
  const [text, word] = [textIn(before, field), TEXT_WORDS.get(field)];
  if (field === 'label') return text ? `was ${quoted(text)}` : 'had no label';
  if (word) return text ? `${word} was ${quoted(text)}` : `had no ${word}`;
  return `${FIELD_WORDS.get(field) ?? field} changed`;
}

/** What was added, removed and changed among some named parts. */
function wordsOfParts(noun: string, parts: Partial<Both<string>>[]): string[] {
  return parts.map(({ before, after }) => {
    if (before === undefined) return `${noun} ${quoted(after!)} added`;
    if (after === undefined) return `${noun} ${quoted(before)} removed`;
    return `${noun} ${quoted(after)} ${before === after ? 'changed' : `was ${quoted(before)}`}`;
  });
}

function wordsOfRows(comparison: Comparison, { after }: Both<NodeRecord>): string[] {
  const rows = comparison.rowsOf(after, 'after');
  if (!rows) return ['rows changed'];
  const lone = (side: Side): Partial<Both<string>>[] => rows.unpaired(side).map((row) => ({ [side]: textOfRow(row) }));
  const changed = rows.all.filter((pair) => meaningOfRow(pair.before) !== meaningOfRow(pair.after));
  return wordsOfParts('row', [
    ...lone('after'),
    ...lone('before'),
    ...changed.map((pair) => onBoth((side) => textOfRow(pair[side]))),
  ]);
}

function wordsOfPorts(comparison: Comparison, pair: Both<NodeRecord>): string[] {
  const ports = onBoth((side) => new Map(comparison.portsOf(pair, side).map((port) => [port.name, port])));
  const parts = [...new Set([...ports.after.keys(), ...ports.before.keys()])]
    .map((name) => onBoth((side) => ports[side].get(name)))
    .filter(({ before, after }) => !before || !after || meaningOfPort(before) !== meaningOfPort(after));
  return wordsOfParts(
    'port',
    parts.map((part) => onBoth((side) => part[side]?.label ?? part[side]?.name)),
  );
}

/** A label's change comes first. */
const inOrder = (fields: readonly string[]): string[] =>
  fields.toSorted((a, b) => Number(b === 'label') - Number(a === 'label'));

/** A short phrase for each change of a node, as in `was “Pay”`. */
export function changesOfNode(comparison: Comparison, pair: Both<NodeRecord>, fields: readonly string[]): string[] {
  const phrases = inOrder(fields).flatMap((field) => {
    if (field === 'rows') return wordsOfRows(comparison, pair);
    if (field === 'ports') return wordsOfPorts(comparison, pair);
    if (field !== 'parent') return wordsOfField(field, pair.before);
    const group = comparison.versions.before.parentOf(pair.before);
    return !group || isPage(group)
      ? 'was in no group'
      : `was in ${group.label ? quoted(group.label) : 'another group'}`;
  });
  return [...new Set(phrases)];
}

export function changesOfEdge(
  { versions, nodes }: Comparison,
  pair: Both<EdgeRecord>,
  fields: readonly string[],
): string[] {
  const [before, after] = (['before', 'after'] as const).map((side) =>
    EDGE_ENDS.map((end) => nodes.indexOf(versions[side].nodes.get(pair[side][end.node]), side)),
  );
  const isTurned = before![0] === after![1] && before![1] === after![0];
  const phrases = inOrder(fields).map((field) => {
    if (field !== 'source' && field !== 'target') return wordsOfField(field, pair.before);
    return isTurned
      ? 'ran the other way'
      : `${field === 'source' ? 'came from' : 'led to'} ${nameOfEnd(pair.before[field], versions.before)}`;
  });
  return [...new Set(phrases)];
}

export const NO_DIFFERENCES = 'No differences';

/** What a key lists: each mark that is in use, its words as in `1 node and 2 edges added`, and its differences. */
export function keyOf(summary: DiagramDiff['summary']): { mark: DiffMark; count: string; texts: string[] }[] {
  return MARK_NAMES.flatMap((mark) => {
    const own = summary.filter((each) => each.mark === mark);
    const counts = (['node', 'edge'] as const).flatMap((kind) => {
      const { length } = own.filter((each) => each.kind === kind);
      return length ? `${length} ${kind}${length > 1 ? 's' : ''}` : [];
    });
    return own.length ? { mark, count: `${counts.join(' and ')} ${mark}`, texts: own.map(({ text }) => text) } : [];
  });
}
