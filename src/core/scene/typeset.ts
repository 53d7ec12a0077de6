import { clamp, type Box, type Size } from '../geometry/box.js';
import { LEAST_SIZES, ROOMS } from '../geometry/shapes/built-in.js';
import { getField } from '../model/json.js';
import { strategyName, type NodeRecord } from '../model/records.js';

// Sets a node's text as its styles would, for where there is no browser to do it.

/** The width of a line of text, in pixels. */
export type Measure = (text: string, size: number, weight: number) => number;

export interface TextLine {
  text: string;
  size: number;
  weight: number;
  width: number;
  height: number;
  isMuted: boolean;
}

/** How text is set in a node that has a `fontSize`. */
export const TIGHT = { line: 1.25, weight: 500, padding: 3 };
export const OUTSIDE = { width: 160, gap: 4 };
export const CORNER_INSET = { x: 10, y: 7 };
export const CARD_PADDING = { x: 16, y: 12 };
const CARD = { size: 14, line: 20, weight: 600, narrowest: 120, widest: 360 };
const DESCRIPTION = { scale: 0.86, line: 1.5 };
const DECISION: Size = { width: 128, height: 84 };

/** Widths in ems, of a sans-serif face a little wider than Helvetica. The first match counts. */
const WIDTHS: readonly [RegExp, number][] = [
  [/\p{M}/u, 0],
  [/[ iljI.,:;'|!]/, 0.29],
  [/[ftr()[\]/"-]/, 0.37],
  [/[mwMW@%]/, 0.88],
  [/[\u2E80-\uD7AF\uF900-\uFFEF\p{Extended_Pictographic}]/u, 1],
  [/\p{Lu}/u, 0.7],
  [/./su, 0.57],
];
const knownWidths = new Map<string, number>();

export const guessWidth: Measure = (text, size, weight) => {
  let ems = 0;
  for (const character of text) {
    if (!knownWidths.has(character)) knownWidths.set(character, WIDTHS.find(([kind]) => kind.test(character))![1]);
    ems += knownWidths.get(character)!;
  }
  return ems * size * (weight > 500 ? 1.06 : 1);
};

/** Breaks text into lines at spaces and after hyphens, and within a word only if that is too long for any line. */
export function wrap(text: string, room: number, widthOf: (text: string) => number): string[] {
  return text.split(/\r\n?|\n/).flatMap((paragraph) => {
    const lines = [''];
    let used = 0;
    for (const word of paragraph.trim().split(/(?<=[ -])(?=[^ ])/)) {
      const pieces = widthOf(word.trimEnd()) > room ? [...word] : [word];
      pieces.forEach((piece, index) => {
        if (used && used + widthOf(index ? piece.trimEnd() : word.trimEnd()) > room) used = lines.push('') * 0;
        lines[lines.length - 1] += piece;
        used += widthOf(piece);
      });
    }
    return lines.map((line) => line.trimEnd().replace(/ +/g, ' '));
  });
}

/** The lines of a node's label and description, in a column `room` wide. */
export function typeset(
  { label, description, fontSize }: NodeRecord,
  room: number,
  measure: Measure,
  usualSize = CARD.size,
): TextLine[] {
  const lines = (text: string | undefined, style: Omit<TextLine, 'text' | 'width'>): TextLine[] => {
    const widthOf = (piece: string): number => measure(piece, style.size, style.weight);
    return text ? wrap(text, room + 0.5, widthOf).map((line) => ({ ...style, text: line, width: widthOf(line) })) : [];
  };
  const size = fontSize ?? usualSize;
  const small = size * DESCRIPTION.scale;
  const [weight, height] = fontSize ? [TIGHT.weight, size * TIGHT.line] : [CARD.weight, CARD.line];
  return [
    ...lines(label, { size, weight, height, isMuted: false }),
    ...lines(description, { size: small, weight: 400, height: small * DESCRIPTION.line, isMuted: true }),
  ];
}

export function extentOf(lines: readonly TextLine[]): Size {
  return {
    width: lines.reduce((most, { width }) => Math.max(most, width), 0),
    height: lines.reduce((sum, { height }) => sum + height, 0),
  };
}

/** The room for text in a node's shape, in fractions of its size. A plain box has none of its own. */
export function roomOf({ shape }: NodeRecord): Box | undefined {
  const name = strategyName(shape) ?? 'rectangle';
  return name === 'rectangle' ? undefined : ((getField(ROOMS, name) as Box | undefined) ?? ROOMS.ellipse);
}

/** The size that a node's own text and ports give it. */
export function naturalSize(record: NodeRecord, measure: Measure = guessWidth): Size {
  const name = strategyName(record.shape) ?? '';
  const room = roomOf(record);
  const padding = room ? { x: 4, y: 0 } : CARD_PADDING;
  const share = room ?? { width: 1, height: 1 };
  const least = room ? ((getField(LEAST_SIZES, name) as Size | undefined) ?? DECISION) : undefined;
  const widest = name === 'circle' ? CARD.widest / 2 : CARD.widest;
  const isInside = (record.labelPosition ?? 'corner') === 'corner';
  const text = extentOf(
    isInside ? typeset(record, (record.width ?? widest) * share.width - padding.x * 2, measure) : [],
  );
  const most = (...kinds: string[]): number =>
    Math.max(...kinds.map((kind) => record.ports?.filter((port) => (port.side ?? port.kind) === kind).length ?? 0));
  const narrowest = Math.max(least?.width ?? CARD.narrowest, most('top', 'bottom') * 28);
  const width = Math.ceil(clamp((text.width + padding.x * 2) / share.width, narrowest, Math.max(widest, narrowest)));
  const height = Math.ceil(
    Math.max((text.height + padding.y * 2) / share.height, least?.height ?? 0, most('left', 'right', 'in', 'out') * 22),
  );
  const side = name === 'circle' ? Math.max(width, height) : undefined;
  return { width: record.width ?? side ?? width, height: record.height ?? side ?? height };
}
