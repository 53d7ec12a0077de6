import { color as parseColor, rgb } from 'd3-color';
import {
  strategyName,
  type EdgeRecord,
  type LabelRecord,
  type NodeRecord,
  type TableRow,
} from '../core/model/records.js';
import { isNeverDrawn, rowsOf } from '../core/model/structure.js';
import { isSized } from '../core/scene/estimate.js';
import { mixColors, tokens } from '../core/scene/tokens.js';
import { classOfMark, MARKS } from './marks.js';
import type { DiffMark } from './types.js';

// How a mark becomes ordinary fields. The sign always tells the marks apart; lines and colours only help.

const COLOR_FIELDS = ['fill', 'borderColor', 'textColor', 'headerFill'] as const;
/** The band under a marked edge: its width in pixels, and how much of the colour it has, in percent. */
const BAND = { width: 9, strength: 20 };
/** Path data, around 0, 0. */
const RING = 'M-8 0a8 8 0 0 1 16 0a8 8 0 0 1-16 0Z';
const SIGN_PATHS = { added: 'M-4 0H4M0-4V4', removed: 'M-4 0H4', changed: 'M-4.5 1Q-2.5-3.5 0 0T4.5-1' };
/** The most phrases that a picture has for one record. The summary has all. */
const MOST_NOTES = 3;
/** In pixels. A node that is narrower or lower has its sign outside. */
const SMALL = 48;

/** The grey that is as light as a colour, so that text on it stays as easy to read. */
function greyOf(text: string): string {
  return text.replace(/#[\da-f]+|(?:rgb|hsl)a?\([^()]*\)|(?<![\w-])[a-z]+(?![\w(-])/gi, (part) => {
    const color = parseColor(part)?.rgb();
    if (!color?.opacity) return part;
    const grey = (0.2126 * color.r ** 2.2 + 0.7152 * color.g ** 2.2 + 0.0722 * color.b ** 2.2) ** (1 / 2.2);
    const result = rgb(grey, grey, grey, color.opacity);
    return color.opacity < 1 ? result.formatHex8() : result.formatHex();
  });
}

function inGrey<Item extends Partial<Record<(typeof COLOR_FIELDS)[number], unknown>>>(item: Item): Item {
  const copy = { ...item };
  for (const field of COLOR_FIELDS) if (typeof item[field] === 'string') copy[field] = greyOf(item[field]);
  return copy;
}

/** Without its own colours, which could be taken for marks. */
export function plainNode(node: NodeRecord): NodeRecord {
  const rows = rowsOf(node);
  return { ...inGrey(node), color: undefined, ...(rows && { rows: rows.map(inGrey) }) };
}

export function plainEdge(edge: EdgeRecord): EdgeRecord {
  return {
    ...edge,
    color: edge.color === 'transparent' ? edge.color : undefined,
    reverseColor: undefined,
    gradient: undefined,
    layers: edge.layers?.map((layer) => ({ ...layer, color: layer.color && greyOf(String(layer.color)) })),
  };
}

const signed = (mark: DiffMark, text: string | undefined): string => `${MARKS[mark].sign} ${text ?? ''}`.trim();

const classWith = (mark: DiffMark, own: string | undefined): string => `${own ?? ''} ${classOfMark(mark)}`.trim();

function linesOf(first: string | undefined, notes: readonly string[]): string | undefined {
  const shown = notes.length > MOST_NOTES ? [...notes.slice(0, MOST_NOTES - 1), 'and more'] : notes;
  return [first, shown.join(', ')].filter(Boolean).join('\n') || undefined;
}

/** `notes` say what has changed. */
export function markedNode(node: NodeRecord, mark: DiffMark, notes: readonly string[] = []): NodeRecord {
  if (isNeverDrawn(node)) return { ...node, label: signed(mark, node.label) };
  const { color, stroke, width } = MARKS[mark];
  const isSmall =
    !node.label && !node.group && !node.rows && isSized(node) && Math.min(node.width!, node.height!) < SMALL;
  const isText = strategyName(node.shape) === 'text';
  return {
    ...node,
    // A group's nodes may lie right under its title, so that keeps to one line.
    ...(notes.length && node.group && !node.collapsed
      ? { label: signed(mark, `${node.label ?? ''} (${linesOf(undefined, notes)})`.trim()) }
      : { label: signed(mark, node.label), description: linesOf(node.description, notes) }),
    class: classWith(mark, node.class),
    color,
    // A removed group may lie over nodes that have left it.
    fill: node.group && mark === 'removed' ? 'none' : undefined,
    headerFill: undefined,
    textColor: isSmall || isText ? color : undefined,
    opacity: undefined,
    borderColor: color,
    borderWidth: width,
    stroke,
    ...(isSmall && { labelPosition: 'right', fontWeight: 'bold' }),
    ...(node.group && !node.label && { textPadding: undefined }),
    ...((node.headerSize === 0 || (node.rows && notes.length)) && { headerSize: undefined, textPadding: undefined }),
    // A box that was sized for its text must not cut the sign or the notes off.
    ...(isSized(node) && !node.rows && { textWrap: node.textWrap ?? 'words' }),
  };
}

/** A sign in a ring, on the line. It is no text, so a layout keeps no room for it and leads the edge as it would have. */
function badgeOf(mark: DiffMark): LabelRecord {
  const marker = { name: 'path', d: RING + SIGN_PATHS[mark], fill: tokens.node, stroke: MARKS[mark].color };
  return { marker, keepGradient: false };
}

/** An edge keeps its own dashes and ends, which have a meaning in many kinds of diagram. */
export function markedEdge(edge: EdgeRecord, mark: DiffMark, notes: readonly string[] = []): EdgeRecord {
  const { color } = MARKS[mark];
  const [isRemoved, note] = [mark === 'removed', linesOf(undefined, notes)];
  const text = edge.label && note ? `${edge.label}\n(${note})` : edge.label || note;
  return {
    ...plainEdge(edge),
    ...(text
      ? {
          label: signed(mark, text),
          labelDefaults: { ...edge.labelDefaults, color, textColor: color, fill: undefined },
        }
      : { labels: [...(edge.labels ?? []), badgeOf(mark)] }),
    class: classWith(mark, edge.class),
    color,
    width: Math.max(edge.width ?? 0, isRemoved ? 1.5 : 2),
    stroke: isRemoved ? (edge.stroke ?? 'dashed') : edge.stroke,
    layers: isRemoved ? undefined : [{ color: mixColors(color, BAND.strength, 'transparent'), width: BAND.width }],
  };
}

/** With a first cell for the sign. `was` is the old text of a changed row. */
export function markedRow(row: TableRow, mark: DiffMark | 'was' | undefined): TableRow {
  if (!mark) return { ...row, cells: ['', ...row.cells] };
  const { color, sign } = MARKS[mark === 'was' ? 'changed' : mark];
  return {
    ...row,
    cells: [mark === 'was' ? mark : sign, ...row.cells],
    fill: mixColors(color, mark === 'was' ? 8 : 16, tokens.node),
    textColor: mark === 'was' ? tokens.muted : tokens.text,
    ...(mark === 'removed' ? { textDecoration: 'line-through' } : mark !== 'was' && { fontWeight: 600 }),
  };
}
