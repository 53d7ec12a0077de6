import type { NodeRecord, TableRow } from '../../core/model/records.js';
import { guessWidth, NORMAL_LINE, typeset } from '../../core/scene/typeset.js';
import { blankLinesAround } from '../common/html-text.js';
import { lookOf } from '../common/look.js';
import { restOf } from '../common/loose.js';
import { escaped } from '../common/markup.js';
import type { Cell } from './cell.js';
import { alignOf, commonestIn, lettersIn, runsIn, type LabelFont, type Run } from './html-font.js';
import { fillOf, hasHeader } from './paint.js';

// What a vertex says, and how and where. Lengths are in pixels.

type Padding = [top: number, right: number, bottom: number, left: number];

const USUAL = { fontSize: 12, fontFamily: 'Helvetica', spacing: 2 };
/** What draw.io adds to the spacing of text at the top or the bottom, and takes from that at each side. */
const BASE_SPACING = { top: 5, bottom: 1, side: -1 };
/** The bits of `fontStyle`. */
const FONT_BITS = { bold: 1, italic: 2, underlined: 4, struck: 8 };
/** Longer text is clipped wherever clipping is asked for, without being set first. */
const LONGEST = 2000;

/** The pieces of a cell's text, each with its font. There is always one. */
export function runsOf(cell: Cell): Run[] {
  const bits = cell.number('fontStyle') ?? 0;
  const font: LabelFont = {
    fontSize: cell.number('fontSize') ?? USUAL.fontSize,
    fontFamily: cell.value('fontFamily') ?? USUAL.fontFamily,
    textColor: cell.value('fontColor') ?? 'black',
    textAlign: alignOf(cell.value('align')) ?? 'center',
    isBold: !!(bits & FONT_BITS.bold),
    isItalic: !!(bits & FONT_BITS.italic),
    isUnderlined: !!(bits & FONT_BITS.underlined),
    isStruck: !!(bits & FONT_BITS.struck),
  };
  // Reading the text first refuses HTML that is nested too deep.
  const runs = cell.text && cell.html ? runsIn(cell.html, font) : [];
  return runs.length ? runs : [{ font, letters: lettersIn(cell.text ?? '') }];
}

/** The font of most of a cell's text. */
export const fontOf = (cell: Cell): LabelFont => commonestIn(runsOf(cell));

/** The link of the first words in a cell's label that have one. */
export const linkInLabel = (cell: Cell): string | undefined => runsOf(cell).find(({ font }) => font.href)?.font.href;

/** How a row with text in this font differs from the plain rows of a table whose text has `tableSize`. */
export function rowFontOf(
  { isBold, textAlign, fontSize, ...font }: LabelFont,
  tableSize: number,
): Partial<TableRow> | undefined {
  const { textColor, fontStyle, textDecoration } = lookOf(font);
  return restOf({
    textColor,
    textAlign: textAlign === 'left' ? undefined : textAlign,
    fontSize: fontSize === tableSize ? undefined : fontSize,
    fontWeight: isBold ? 'bold' : undefined,
    fontStyle,
    textDecoration,
  });
}

/** Lines that are bolder or larger than all that follows are a label, and the rest is its description. */
function partsOf(text: string, runs: readonly Run[]): { font: LabelFont; fields: Partial<NodeRecord> } {
  const whole = { font: commonestIn(runs), fields: { label: text } };
  const { isBold, fontSize } = runs[0]!.font;
  const isLesser = ({ font }: Run): boolean => (!!isBold && !font.isBold) || font.fontSize < fontSize;
  const end = runs.findIndex(isLesser);
  if (end < 0) return whole;
  const [heading, rest] = [runs.slice(0, end), commonestIn(runs.slice(end))];
  const lines = text.split('\n');
  let left = heading.reduce((sum, { letters }) => sum + letters, 0);
  const count = lines.findIndex((line) => (left -= lettersIn(line)) <= 0) + 1;
  const description = lines.slice(count).join('\n').trim();
  if (left || !description || !isLesser({ font: rest, letters: 0 })) return whole;
  return {
    font: commonestIn(heading),
    fields: { label: lines.slice(0, count).join('\n'), description, descriptionSize: rest.fontSize },
  };
}

function sideOf(cell: Cell): NodeRecord['labelPosition'] {
  const sides = [cell.value('verticalLabelPosition'), cell.value('labelPosition')];
  return sides.find((side) => /^(top|bottom|left|right)$/.test(side ?? '')) as NodeRecord['labelPosition'];
}

/** Unlike a `<br>`, a line break at the very end starts a line. */
function blankLinesOf({ html, written }: Cell): { before: number; after: number } {
  const lines = html ?? escaped(written).replaceAll('&#10;', '<br>');
  return blankLinesAround(written.endsWith('\n') ? `${lines}<br>` : lines);
}

function paddingOf(cell: Cell, { fontSize }: LabelFont, verticalAlign: NodeRecord['verticalAlign']): Padding {
  // Text that fills its box has no spacing.
  const spacing = (name: string): number =>
    cell.value('overflow') === 'fill'
      ? USUAL.spacing
      : (cell.number('spacing') ?? USUAL.spacing) + (cell.number(`spacing${name}`) ?? 0);
  const blank = blankLinesOf(cell);
  const line = fontSize * NORMAL_LINE;
  const narrowing = (cell.openSize.width - (cell.number('labelWidth') ?? cell.openSize.width)) / 2;
  const padding: Padding = [
    spacing('Top') + blank.before * line + (verticalAlign === 'top' ? BASE_SPACING.top : 0),
    spacing('Right') + narrowing + BASE_SPACING.side,
    spacing('Bottom') + blank.after * line + (verticalAlign === 'bottom' ? BASE_SPACING.bottom : 0),
    spacing('Left') + narrowing + BASE_SPACING.side,
  ];
  const { x = 0, y = 0 } = (!cell.isRelative && cell.place('offset')) || {};
  return padding.map((length, index) => Math.round(length + [y, -x, -y, x][index]!)) as Padding;
}

/** Text that draw.io clips, and that is too long for its box, ends in an ellipsis. Any other shows whole. */
function wrapOf(cell: Cell, { fontSize: size, fontFamily: family }: LabelFont): NodeRecord['textWrap'] {
  if (cell.value('whiteSpace') !== 'wrap') return 'none';
  const { text = '', openSize: box } = cell;
  if (!/^(hidden|fill)$/.test(cell.value('overflow') ?? '')) return 'words';
  if (text.length > LONGEST) return undefined;
  const lines = typeset(text, { size, family, weight: 400, height: size }, box.width, guessWidth);
  return (lines.length - 1) * size * NORMAL_LINE > box.height ? undefined : 'words';
}

/** A vertex's text, and all the fields that set it. */
export function labelOf(cell: Cell): Partial<NodeRecord> {
  const text = cell.has('noLabel') ? undefined : cell.text;
  const { font, fields } = text ? partsOf(text, runsOf(cell)) : { font: fontOf(cell), fields: {} };
  const given = cell.value('verticalAlign');
  // A title is in the middle of its header.
  const verticalAlign = (given === 'top' || given === 'bottom') && !hasHeader(cell) ? given : 'middle';
  const side = sideOf(cell);
  const padding = paddingOf(cell, font, verticalAlign);
  const textPadding =
    padding[0] === padding[2] && padding[1] === padding[3] && verticalAlign === 'middle' ? padding[1] : padding;
  return {
    ...fields,
    ...lookOf({
      ...font,
      ground: side ? undefined : fillOf(cell),
      verticalAlign: side ? undefined : verticalAlign,
      textWrap: wrapOf(cell, font),
      textPadding,
    }),
    ...(side ? { labelPosition: side } : cell.value('horizontal') === '0' && { textUpright: true }),
  };
}
