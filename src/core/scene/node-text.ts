import { clamp, type Box, type Size } from '../geometry/box.js';
import { strategyName } from '../model/records.js';
import type { Environment } from './environment.js';
import type { SceneNode } from './items.js';
import {
  inputOf,
  OUTSIDE,
  textStyleOf,
  TIGHT,
  type NodeInput,
  type Padding,
  type TextStyle,
  type DrawingSource,
} from './node-style.js';
import { directionOf } from './text-direction.js';
import { textStripOf } from './text-header.js';
import { BASELINE, extentOf, truncate, typeset, wordsOf, type Font, type TextLine } from './typeset.js';

// Fits a node's text into it. Lengths are in pixels, and places are from the node's top left.

/** The side of an icon and of the mark of a link, and their gap to the text, in ems of the label. */
export const SYMBOL = { icon: 1.25, link: 0.95, gap: 0.45 };
/** How much of a line lies to the left of its anchor. */
export const ANCHOR_SHARES = { left: 0, center: 0.5, right: 1 };
/** Symbols are strokes on a square of this size. */
export const SYMBOL_GRID = { size: 24, lineWidth: 2 };
export const LINK_MARK = 'M7 17 17 7M9 7h8v8';
/** Text that is set tight may be this much higher than a shape's room, as it is in the tools that such files come from. */
const OVERHANG = 1.25;
/** The least room above and below the text of a card. */
const CARD_INSET = 2;
const WHOLE: Box = { x: 0, y: 0, width: 1, height: 1 };

export interface PlacedLine extends TextLine {
  /** Its left side, its middle or its right side is at `x`, and its top at `y`. */
  anchor: 'left' | 'center' | 'right';
  x: number;
  y: number;
}

export interface TextLayout {
  label: PlacedLine[];
  description: PlacedLine[];
  icon: Box | undefined;
  link: Box | undefined;
  /** Round all of those. */
  box: Box;
  /** What is left of the style's padding, which gives way before a word is broken or a line left out. */
  padding: Padding;
  /** How many lines of each there is room for. */
  mostLines: { label: number; description: number };
  /** Some of the text is left out, and an ellipsis says so. */
  isCut: boolean;
  /** A word had to be broken. */
  isBroken: boolean;
}

/** How much of a line's width the icon and the mark of a link take, with their gaps. */
export function symbolWidthsOf({ record }: NodeInput, { icon, href, label }: TextStyle): [icon: number, link: number] {
  const gap = record.label || record.description ? SYMBOL.gap : 0;
  return [icon ? (SYMBOL.icon + gap) * label.size : 0, href ? (SYMBOL.link + gap) * label.size : 0];
}

/** The lines of the label and of the description, in a column that is `width` wide. */
export function linesOf(
  { record }: NodeInput,
  style: TextStyle,
  width: number,
  { measure }: Environment,
): [TextLine[], TextLine[]] {
  const set = (text: string | undefined, font: Font): TextLine[] =>
    typeset(
      style.isHeader ? text?.replace(/\s+/g, ' ') : text,
      font,
      style.isHeader || style.wrap === 'none' ? Infinity : width,
      measure,
    );
  return [set(record.label, style.label), set(record.description, style.description)];
}

/** The width of the longest word. Text that fits in `room` as it is has none that matters. */
function longestWordOf({ record }: NodeInput, style: TextStyle, room: number, { measure }: Environment): number {
  const longestIn = (text: string | undefined, font: Font): number => {
    const widthOf = (piece: string): number => measure(piece.trimEnd(), font.size, font.weight, font);
    return !text || widthOf(text) < room - 1
      ? 0
      : wordsOf(text).reduce((most, word) => Math.max(most, widthOf(word)), 0);
  };
  return Math.max(longestIn(record.label, style.label), longestIn(record.description, style.description));
}

/** The width of the column of text outside a node. */
export function outsideWidthOf({ side, isPadded, padding }: TextStyle, nodeWidth: number): number {
  if (isPadded) return Math.max(nodeWidth - padding.left - padding.right, 0);
  return OUTSIDE.width - (side === 'left' || side === 'right' ? OUTSIDE.gap * 2 : 0);
}

/** The box that text is set in. Outside the node, its height is that of the text. */
function frameOf(input: NodeInput, style: TextStyle, { width, height }: Size, textHeight = 0): Box {
  const { side } = style;
  const room = (!style.isPadded && input.room) || WHOLE;
  if (!side) return { x: room.x * width, y: room.y * height, width: room.width * width, height: room.height * height };
  const across = outsideWidthOf(style, width);
  const middle = { x: (width - across) / 2, y: (height - textHeight) / 2, width: across, height: textHeight };
  if (side === 'left' || side === 'right')
    return { ...middle, x: side === 'left' ? -across - OUTSIDE.gap : width + OUTSIDE.gap };
  return { ...middle, y: side === 'top' ? -textHeight - OUTSIDE.gap : height + OUTSIDE.gap };
}

/** How high the text may be. Bare text, ink and text outside a node have no border to cross. */
function heightForText(input: NodeInput, style: TextStyle, size: Size): number {
  const { record, room } = input;
  if (style.side || style.isHeader || style.wrap || /^(text|ink)$/.test(strategyName(record.shape) ?? ''))
    return Infinity;
  const height = frameOf(input, style, size).height - style.inset * 2;
  if (record.fontSize) return Math.min(height * OVERHANG, size.height - style.inset * 2);
  return room ? height : height - CARD_INSET * 2;
}

/** Where the label, the description, the icon and the mark of a link go, in a node of this size. */
export function layOutText(input: NodeInput, style: TextStyle, size: Size, environment: Environment): TextLayout {
  const { record } = input;
  const [iconWidth, linkWidth] = symbolWidthsOf(input, style);
  const width = frameOf(input, style, size).width - iconWidth - linkWidth;
  let { left, right } = style.side ? { left: 0, right: 0 } : style.padding;
  const longestWord =
    record.width === undefined || style.isHeader ? 0 : longestWordOf(input, style, width - left - right, environment);
  const least = TIGHT.padding.left + style.inset;
  if (left === right && left > least && !style.isPadded)
    left = right = clamp(Math.floor((width - longestWord - 1) / 2), least, left);
  const column = Math.max(width - left - right, 0);
  const [allOfLabel, allOfDescription] = linesOf(
    input,
    style,
    style.wrap ? Math.max(column, longestWord) : column,
    environment,
  );
  const widest = style.wrap ? Infinity : column;

  // The half pixel is for sizes that were rounded.
  const height = heightForText(input, style, size) + 0.5;
  const linesIn = (room: number, font: Font): number => Math.max(Math.floor(room / font.height), 0);
  const mostOfLabel = Math.max(linesIn(height, style.label), 1);
  const rest = height - Math.min(allOfLabel.length, mostOfLabel) * style.label.height;
  const mostOfDescription =
    allOfLabel.length > mostOfLabel ? 0 : Math.max(linesIn(rest, style.description), record.label ? 0 : 1);
  // If the description is left out altogether, the label's ellipsis says so.
  const following = mostOfDescription ? [] : allOfDescription;
  const label = truncate(
    [...allOfLabel, ...following],
    Math.min(mostOfLabel, allOfLabel.length),
    widest,
    environment.measure,
  );
  const description = truncate(allOfDescription, mostOfDescription, widest, environment.measure);
  const isShort = (shown: TextLine[], all: TextLine[]): boolean => shown.at(-1) !== all.at(-1);

  const text = extentOf([...label, ...description]);
  const { size: em } = style.label;
  const blockHeight = Math.max(text.height, style.icon ? SYMBOL.icon * em : 0);
  const frame = frameOf(input, style, size, blockHeight);
  const spare = frame.height - blockHeight;
  const vertical = clamp(spare / 2, 0, style.padding.vertical);
  const offsets = { top: vertical, middle: spare / 2, bottom: spare - vertical };
  const top = frame.y + style.shift.y + offsets[spare < 0 && !style.wrap ? 'middle' : style.verticalAlign];

  // Symbols keep close to text that has not wrapped. The icon is on the side where the text begins.
  const isRtl = directionOf(record.label || record.description || '') === 'rtl';
  const paragraphs = `${record.label ?? ''}\n${record.description ?? ''}`.trim().split('\n').length;
  const hugs = iconWidth + linkWidth > 0 && allOfLabel.length + allOfDescription.length <= paragraphs;
  const blockWidth = hugs ? Math.min(text.width, widest) : style.wrap ? Math.max(text.width, column) : column;
  const anchorFor = (isLineRtl: boolean): PlacedLine['anchor'] =>
    style.align === 'start' ? (isLineRtl ? 'right' : 'left') : style.align;
  const start = frame.x + style.shift.x + left + (column - blockWidth) * ANCHOR_SHARES[anchorFor(isRtl)];
  const textStart = start + (isRtl ? linkWidth : iconWidth);
  const end = start + blockWidth + iconWidth + linkWidth;
  const square = (side: number, isAtLeft: boolean): Box => ({
    x: isAtLeft ? start : end - side,
    y: top + (blockHeight - side) / 2,
    width: side,
    height: side,
  });

  let y = top + (blockHeight - text.height) / 2;
  const place = (line: TextLine): PlacedLine => {
    const anchor = anchorFor(line.direction === 'rtl');
    y += line.height;
    return { ...line, anchor, x: textStart + blockWidth * ANCHOR_SHARES[anchor], y: y - line.height };
  };
  const unused = Math.max(blockWidth - text.width, 0) * Number(!iconWidth && !linkWidth);
  return {
    label: label.map(place),
    description: description.map(place),
    icon: style.icon && square(SYMBOL.icon * em, !isRtl),
    link: style.href === undefined ? undefined : square(SYMBOL.link * em, isRtl),
    box: {
      x: start + unused * ANCHOR_SHARES[anchorFor(isRtl)],
      y: top,
      width: end - start - unused,
      height: blockHeight,
    },
    padding: { left, right, vertical },
    mostLines: { label: mostOfLabel, description: mostOfDescription },
    isCut: isShort(label, allOfLabel) || isShort(description, allOfDescription),
    isBroken: !style.wrap && longestWord > column + 0.5,
  };
}

/** The part of a node that its text is set in. An upright header's is as it would be before it is turned. */
export function textAreaOf(node: SceneNode): Size {
  const strip = textStripOf(node);
  return strip ? { width: strip.side === 'left' ? node.height : node.width, height: strip.size } : node.textArea;
}

/** The line under or through some text, as a box to fill. */
export function decorationOf(
  { x, y, width, height, size, anchor }: PlacedLine,
  decoration: NonNullable<TextStyle['decoration']>,
): Box {
  const below = decoration === 'underline' ? BASELINE + 0.1 : 0;
  return {
    x: x - width * ANCHOR_SHARES[anchor],
    y: y + height / 2 + size * below,
    width,
    height: Math.max(size / 14, 1),
  };
}

/** The box round a node's label and description, from its top left. With no text, there is none. */
export function textBoxOf(scene: DrawingSource, node: SceneNode): Box | undefined {
  const input = inputOf(scene, node);
  const { box } = layOutText(input, textStyleOf(input, scene.environment), textAreaOf(node), scene.environment);
  if (!box.height || node.laneHeader?.size === 0) return undefined;
  if (textStripOf(node)?.side !== 'left') return box;
  return { x: box.y, y: node.height - box.x - box.width, width: box.height, height: box.width };
}
