import { isSafeLink } from '../../../core/model/links.js';
import type { EdgeRecord, NodeRecord } from '../../../core/model/records.js';
import { authored, hexOf, isBlack } from '../../common/colors.js';
import { at, firstNumber, lookUp } from '../../common/loose.js';
import type { Notes } from '../../common/notes.js';
import { isPlainName } from './ids.js';
import { TINT } from './styles.js';

// The commands that give written nodes and edges their look and their links.

/** The fields of a node that `styleLine` writes. */
export const STYLED =
  'color stroke fill borderColor borderWidth opacity textColor textAlign textDecoration fontSize fontWeight fontStyle fontFamily';
const STYLED_FIELDS = STYLED.split(' ');
const DASHES = { dashed: '5 4', dotted: '2 4' };

const pixels = (value: unknown): string | undefined =>
  firstNumber(value) === undefined ? undefined : `${firstNumber(value)}px`;
/** A field may hold anything, and only these can stand in a style. */
const word = (value: unknown): string | undefined =>
  (typeof value === 'string' || typeof value === 'number') && /^[\w.]+(-\w+)?$/.test(String(value))
    ? String(value)
    : undefined;

/** Mermaid takes no brackets in a style, so a colour is written in hex. */
function colorOf(color: unknown, id: string, notes: Notes, whiteness = 0): string | undefined {
  if (typeof color !== 'string' || !color) return undefined;
  if (/^(none|transparent|#[\da-f]{8})$/i.test(authored(color)) && !whiteness) return authored(color);
  const hex = hexOf(color, whiteness);
  if (!hex) notes.add('Not written: a colour that only a browser can work out', id);
  return hex;
}

function listOf(style: Record<string, string | undefined>): string {
  return Object.entries(style)
    .flatMap(([name, value]) => (value ? `${name}:${value}` : []))
    .join(',');
}

/** A node's own look, as a list of styles. */
export function styleListOf(node: NodeRecord, notes: Notes): string {
  if (STYLED_FIELDS.every((field) => at(node, field) === undefined)) return '';
  const families = typeof node.fontFamily === 'string' ? node.fontFamily.replace(/["']/g, '').split(',') : [];
  return listOf({
    fill: colorOf(node.fill, node.id, notes) ?? colorOf(node.color, node.id, notes, TINT),
    stroke: colorOf(node.borderColor ?? node.color, node.id, notes),
    'stroke-width': pixels(node.borderWidth),
    'stroke-dasharray': lookUp(DASHES, node.stroke),
    opacity: word(node.opacity),
    color: colorOf(node.textColor, node.id, notes),
    'text-align': word(node.textAlign),
    'text-decoration': word(node.textDecoration),
    'font-size': pixels(node.fontSize),
    'font-weight': word(node.fontWeight),
    'font-style': word(node.fontStyle),
    'font-family': families.map((name) => name.trim()).find((name) => name.split(' ').every(isPlainName)),
  });
}

/** The `style` command for a node that is written as `id`, if it has a look. `fit` suits the list to a kind of diagram. */
export function styleLine(node: NodeRecord, id: string, notes: Notes, fit = (list: string): string => list): string[] {
  const list = styleListOf(node, notes);
  return list ? [`style ${id} ${fit(list)}`] : [];
}

/** The `linkStyle` command for the link at `index`. `shown` has what its arrow says already. */
export function linkStyleLine(edge: EdgeRecord, index: number, shown: Partial<EdgeRecord>, notes: Notes): string[] {
  const list = listOf({
    // Black would not show in Mermaid's dark themes.
    stroke: isBlack(edge.color) ? undefined : colorOf(edge.color, edge.id, notes),
    'stroke-width': edge.width === shown.width ? undefined : pixels(edge.width),
    'stroke-dasharray': edge.stroke === shown.stroke ? undefined : lookUp(DASHES, edge.stroke),
  });
  return list ? [`linkStyle ${index} ${list}`] : [];
}

/** The `click` command for a node that has a link. Flowcharts, and state and class diagrams, all take this form. */
export function clickLine({ id: owner, href }: NodeRecord, id: string, notes: Notes): string[] {
  if (href === undefined) return [];
  if (!isSafeLink(href) || href.startsWith('#')) {
    notes.add('Not written: a link that is not to a web page or a mail address', owner);
    return [];
  }
  // Mermaid would take a semicolon after a hash for the end of an entity or of a colour.
  const address = href.trim().replace(/[\s\p{Cc}"`<>]|%(?=%)/gu, encodeURIComponent);
  return [`click ${id} href "${address.includes('#') ? address.replaceAll(';', '%3B') : address}"`];
}
