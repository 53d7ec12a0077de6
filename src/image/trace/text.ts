import { element, escaped } from '../../formats/common/markup.js';
import { centerOf, union, type Box } from '../../core/geometry/box.js';
import { shownTextOf } from '../fields.js';
import type { PagePaints } from '../page-paints.js';
import { painted } from '../paints.js';
import type { Space } from './space.js';

const RIGHT_TO_LEFT = /^\P{L}*[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/u;
/** These stand upright in a vertical line, where other letters lie on their side. */
const UPRIGHT =
  /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Hangul}\p{Emoji_Presentation}\uFF01-\uFF60](?<![ー〜\p{Ps}\p{Pe}])/u;
const letters = new Intl.Segmenter();

/** A line of text, or a letter that stands by itself. */
export interface TextRun extends Box {
  text: string;
  space: Space;
}

/** How a text is written. */
export interface Lettering {
  style: CSSStyleDeclaration;
  /** The lines under, over or through it, which may come from an ancestor. */
  decoration?: string;
  isRightToLeft: boolean;
  isCentered?: boolean;
}

export const fontOf = ({ fontStyle, fontWeight, fontSize, fontFamily }: CSSStyleDeclaration): string =>
  `${fontStyle} ${fontWeight} ${fontSize} ${fontFamily}`;

export function isRightToLeft(paragraph: string, { direction, unicodeBidi }: CSSStyleDeclaration): boolean {
  return unicodeBidi === 'plaintext' && /\p{L}/u.test(paragraph) ? RIGHT_TO_LEFT.test(paragraph) : direction === 'rtl';
}

function cased(text: string, { textTransform }: CSSStyleDeclaration): string {
  if (textTransform === 'capitalize') return text.replace(/(?<=^|\s)\p{L}/gu, (first) => first.toUpperCase());
  return textTransform === 'uppercase' ? text.toUpperCase() : textTransform === 'lowercase' ? text.toLowerCase() : text;
}

/** A text node's lines, as the browser has broken them. Each knows where it starts in the text. */
export function runsOf(
  node: Node,
  style: CSSStyleDeclaration,
  space: Space,
  paints: PagePaints,
): (TextRun & { start: number })[] {
  const whole = node.nodeValue!;
  const { writingMode, textOrientation } = style;
  const isVertical = writingMode.startsWith('vertical');
  const along = space.turned(writingMode === 'horizontal-tb' ? 0 : writingMode === 'sideways-lr' ? -90 : 90);
  const isUpright = (text: string): boolean =>
    isVertical && textOrientation !== 'sideways' && (textOrientation === 'upright' || UPRIGHT.test(text));
  const runs: (TextRun & { start: number })[] = [];
  const range = node.ownerDocument!.createRange();
  const add = (text: string, start: number, isLetter: boolean): void => {
    range.setStart(node, start);
    range.setEnd(node, start + text.length);
    const rects = range.getClientRects();
    // A word that is broken over lines is taken letter by letter.
    if (!isLetter && (rects.length > 1 || isUpright(text))) {
      for (const { segment, index } of letters.segment(text)) add(segment, start + index, true);
      return;
    }
    if (!rects.length) return;
    const own = isUpright(text) ? space : along;
    const box = own.boxOf(rects[rects.length - 1]!, () => paints.metricsOf('', fontOf(style)));
    const last = runs.at(-1);
    if (isUpright(text)) {
      const { width, height } = paints.metricsOf(text, fontOf(style));
      const { x, y } = centerOf(box);
      runs.push({ x: x - width / 2, y: y - height / 2, width, height, text, start, space });
    } else if (last?.space === own && Math.abs(box.y - last.y) < box.height / 2) {
      Object.assign(last, union(last, box), { text: whole.slice(last.start, start + text.length) });
    } else {
      runs.push({ ...box, text, start, space: own });
    }
  };
  for (const word of whole.matchAll(/\S+/g)) add(word[0], word.index, false);
  const keepsSpaces = /^(pre|pre-wrap|break-spaces)$/.test(style.whiteSpace);
  for (const run of runs)
    run.text = shownTextOf(cased(keepsSpaces ? run.text : run.text.replace(/[ \t\r\n]+/g, ' '), style), style);
  return runs;
}

/** Cuts a text short, so that it fits with an ellipsis after it. */
export function shortened(text: string, room: number, style: CSSStyleDeclaration, paints: PagePaints): string {
  let kept = '';
  for (const { segment } of letters.segment(text)) {
    if (paints.metricsOf(`${kept}${segment}…`, fontOf(style)).width > room + 0.5) break;
    kept += segment;
  }
  return `${kept}…`;
}

/** One line, in a box as high as its font. It starts at the side that it is read from, unless it is centred. */
export function drawText(text: string, box: Box, lettering: Lettering, paints: PagePaints): string {
  const { style, decoration, isRightToLeft, isCentered } = lettering;
  const attributes = {
    x: box.x + box.width * (isCentered ? 0.5 : isRightToLeft ? 1 : 0),
    y: box.y + paints.metricsOf('', fontOf(style)).ascent,
    'text-anchor': isCentered ? 'middle' : undefined,
    direction: isRightToLeft ? 'rtl' : undefined,
    'unicode-bidi': isRightToLeft ? 'embed' : undefined,
    'font-family': style.fontFamily === paints.fontFamily ? undefined : style.fontFamily,
    'font-size': parseFloat(style.fontSize),
    'font-weight': style.fontWeight,
    'font-style': style.fontStyle === 'normal' ? undefined : style.fontStyle,
    'letter-spacing': parseFloat(style.letterSpacing) || undefined,
    'text-decoration': decoration,
    'xml:space': /^ | {2}|\t/.test(text) ? 'preserve' : undefined,
    ...painted('fill', paints.resolve(style.color)),
  };
  return text && element('text', attributes, escaped(text));
}
