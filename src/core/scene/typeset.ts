import type { Size } from '../geometry/box.js';
import { directionOf, type TextDirection } from './text-direction.js';

// Breaks text into lines as a browser would. All lengths are in pixels.

/** What a font has besides its size and weight. With no `family`, it is the canvas's. */
export interface Face {
  family?: string;
  isItalic?: boolean;
}

export interface Font extends Face {
  size: number;
  weight: number;
  /** Of a line. */
  height: number;
}

/** The width of a line of text. */
export type Measure = (text: string, size: number, weight: number, face?: Face) => number;

export interface TextLine extends Font {
  text: string;
  width: number;
  /** That of its paragraph. Default: that of its own text. */
  direction?: TextDirection;
}

/** From the middle of a line of text down to its baseline, in ems. Not all programs know `dominant-baseline`. */
export const BASELINE = 0.35;
/** About what `line-height: normal` comes to, in ems. */
export const NORMAL_LINE = 1.2;
/** A browser's widths and a canvas's differ by a fraction. */
const SLACK = 0.5;
const LINE_BREAK = /\r\n?|\n/;
/** After spaces and hyphens, and between the characters of Chinese and Japanese, but not before their stops. */
const WORD_BREAK = /(?<=[ \u3000-\u9FFF]|\S-)(?=[^ \u3001\u3002\uFF01-\uFF1F])|(?<=[^ ])(?=[\u3040-\u9FFF])/;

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
/** Other tools size their boxes for these. */
const NARROW = { families: /^["']?(helvetica|arial|times)/i, share: 0.93 };
const knownWidths = new Map<string, number>();

export const guessWidth: Measure = (text, size, weight, face) => {
  let ems = 0;
  for (const character of text) {
    if (!knownWidths.has(character)) knownWidths.set(character, WIDTHS.find(([kind]) => kind.test(character))![1]);
    ems += knownWidths.get(character)!;
  }
  return ems * size * (weight > 500 ? 1.06 : 1) * (NARROW.families.test(face?.family ?? '') ? NARROW.share : 1);
};

/** A font as CSS writes it. `usualFamily` stands in where the face has none, or its own is missing. */
export function cssFontOf(size: number, weight: number, face: Face | undefined, usualFamily: string): string {
  return `${face?.isItalic ? 'italic ' : ''}${weight} ${size}px ${familyOf(face, usualFamily)}`;
}

/** A name with a digit in it must be in quotes, and a generic family must not. */
export function familyOf(face: Face | undefined, usualFamily: string): string {
  const names = face?.family?.split(',').map((name) => name.trim().replace(/^[^"']*[\d.].*/, '"$&"')) ?? [];
  return [...names, ...(/^(serif|sans-serif|monospace|cursive)$/.test(names.at(-1)!) ? [] : [usualFamily])].join(', ');
}

/** The pieces of text that a line does not break within, each with the spaces after it. */
export function wordsOf(text: string): string[] {
  return text.split(LINE_BREAK).flatMap((paragraph) => paragraph.trim().split(WORD_BREAK));
}

/** Breaks text into lines between words, and within a word only if that is too long for any line. */
export function wrap(text: string, room: number, widthOf: (text: string) => number): string[] {
  return text.split(LINE_BREAK).flatMap((given) => {
    const paragraph = given.trim().replace(/[ \t]+/g, ' ');
    if (widthOf(paragraph) <= room) return paragraph;
    const lines = [''];
    let used = 0;
    for (const word of wordsOf(paragraph)) {
      const pieces = word && widthOf(word.trimEnd()) > room ? word.match(/\P{M}\p{M}*|\p{M}+/gu)! : [word];
      pieces.forEach((piece, index) => {
        if (used && piece !== ' ' && used + widthOf((index ? piece : word).trimEnd()) > room) {
          lines.push('');
          used = 0;
        }
        lines[lines.length - 1] += piece;
        used += widthOf(piece);
      });
    }
    return lines.map((line) => line.trimEnd());
  });
}

/** The lines of a text in a column that is `room` wide. */
export function typeset(text: string | undefined, font: Font, room: number, measure: Measure): TextLine[] {
  const widthOf = (piece: string): number => measure(piece, font.size, font.weight, font);
  return (text ? text.trimEnd().split(LINE_BREAK) : []).flatMap((paragraph) => {
    const direction = directionOf(paragraph);
    return wrap(paragraph, room + SLACK, widthOf).map((line) => ({
      ...font,
      text: line,
      width: widthOf(line),
      direction,
    }));
  });
}

/** The first `most` lines. The last ends in an ellipsis if more text follows it, or if it is wider than `room`. */
export function truncate(lines: readonly TextLine[], most: number, room: number, measure: Measure): TextLine[] {
  const kept = lines.slice(0, most);
  const last = kept.at(-1);
  if (!last || (lines.length <= most && last.width <= room + SLACK)) return kept;
  const characters = [...last.text];
  const endingAt = (count: number): TextLine => {
    const text = `${characters.slice(0, count).join('').trimEnd()}…`;
    return { ...last, text, width: measure(text, last.size, last.weight, last) };
  };
  let [fits, tooMany] = [0, characters.length + 1];
  while (tooMany - fits > 1) {
    const count = (fits + tooMany) >> 1;
    if (endingAt(count).width <= room + SLACK) fits = count;
    else tooMany = count;
  }
  return kept.with(-1, endingAt(fits));
}

export function extentOf(lines: readonly TextLine[]): Size {
  return {
    width: lines.reduce((most, { width }) => Math.max(most, width), 0),
    height: lines.reduce((sum, { height }) => sum + height, 0),
  };
}
