import { Parser } from 'htmlparser2';
import type { NodeRecord } from '../../core/model/records.js';
import type { AuthoredLook } from '../common/look.js';
import { lookUp, restOf } from '../common/loose.js';

/** How some of a label is set. */
export interface LabelFont extends Pick<
  AuthoredLook,
  'textColor' | 'fontFamily' | 'textAlign' | 'isBold' | 'isItalic' | 'isUnderlined' | 'isStruck'
> {
  fontSize: number;
  href?: NodeRecord['href'];
}

/** Text in one font. */
export interface Run {
  font: LabelFont;
  /** How many characters it has that are not space. */
  letters: number;
}

type Attributes = Readonly<Record<string, string | undefined>>;

/** In pixels, for `<font size>` from 1 to 7. */
const FONT_SIZES = [10, 13, 16, 18, 24, 32, 48];
/** In ems. */
const SCALES = { h1: 2, h2: 1.5, h3: 1.17, h5: 0.83, h6: 0.67, small: 0.83, sub: 0.83, sup: 0.83, big: 1.2 };
const BLOCK = /^(p|div|h\d|td|th|li|center)$/;

export const lettersIn = (text: string): number => text.replace(/\s/g, '').length;

export function alignOf(value: string | undefined): LabelFont['textAlign'] {
  return value === 'left' || value === 'center' || value === 'right' ? value : undefined;
}

function sizeOf(css: string | undefined, em: number): number | undefined {
  const [, number, unit] = /^([\d.]+)(px|pt|em|%)$/.exec(css ?? '') ?? [];
  return Number(number) * (lookUp({ px: 1, pt: 4 / 3, em, '%': em / 100 }, unit) ?? 0) || undefined;
}

function declarationsIn(style = ''): Map<string, string> {
  const pairs = style.split(';').map((part) => part.split(':').map((piece) => piece.trim()));
  return new Map(
    pairs.flatMap(([name, value]) =>
      value && !/^(inherit|initial|unset|var\()/.test(value) ? [[name!.toLowerCase(), value]] : [],
    ),
  );
}

function fontInside(tag: string, attributes: Attributes, outer: LabelFont): LabelFont {
  const css = declarationsIn(attributes.style);
  const [weight, slant] = [css.get('font-weight'), css.get('font-style')];
  const lines = css.get('text-decoration') ?? css.get('text-decoration-line') ?? '';
  const old = tag === 'font' ? attributes : {};
  const own: Partial<LabelFont> = {
    fontSize:
      sizeOf(css.get('font-size'), outer.fontSize) ??
      FONT_SIZES[Number(old.size) - 1] ??
      outer.fontSize * (lookUp(SCALES, tag) ?? 1),
    fontFamily: css.get('font-family') ?? old.face,
    textColor: css.get('color') ?? old.color,
    textAlign: BLOCK.test(tag) ? alignOf(css.get('text-align') ?? attributes.align ?? tag) : undefined,
    isBold: weight ? weight.startsWith('bold') || Number(weight) >= 600 : /^(b|strong|h\d|th)$/.test(tag) || undefined,
    isItalic: slant ? slant !== 'normal' : /^(i|em)$/.test(tag) || undefined,
    isUnderlined: tag === 'u' || lines.includes('underline') || undefined,
    isStruck: /^(s|strike|del)$/.test(tag) || lines.includes('line-through') || undefined,
    href: tag === 'a' ? attributes.href : undefined,
  };
  return { ...outer, ...restOf(own) };
}

/** The pieces of an HTML label's text, in order. `usual` is the font that its cell's style gives. */
export function runsIn(html: string, usual: LabelFont): Run[] {
  const [fonts, runs] = [[usual], [] as Run[]];
  new Parser(
    {
      onopentag: (tag, attributes) => void fonts.push(fontInside(tag, attributes, fonts.at(-1)!)),
      onclosetag: () => void (fonts.length > 1 && fonts.pop()),
      ontext: (text) => void (lettersIn(text) && runs.push({ font: fonts.at(-1)!, letters: lettersIn(text) })),
    },
    { recognizeSelfClosing: true },
  ).end(html);
  return runs;
}

/** The size, the colour and so on that most of the letters have. */
export function commonestIn(runs: readonly Run[]): LabelFont {
  const commonest = (name: keyof LabelFont): unknown => {
    const counts = new Map<unknown, number>();
    for (const { font, letters } of runs) counts.set(font[name], (counts.get(font[name]) ?? 0) + letters);
    return [...counts].reduce((most, each) => (each[1] > most[1] ? each : most))[0];
  };
  const names = new Set(runs.flatMap(({ font }) => Object.keys(font) as (keyof LabelFont)[]));
  return Object.fromEntries([...names].map((name) => [name, commonest(name)])) as unknown as LabelFont;
}

/** The font of each of these texts, which together are the text of the runs. */
export function fontsOfParts(runs: readonly Run[], texts: readonly string[]): LabelFont[] {
  let [index, used] = [0, 0];
  return texts.map((text) => {
    const own: Run[] = [];
    for (let left = lettersIn(text); left > 0 && index < runs.length;) {
      const letters = Math.min(runs[index]!.letters - used, left);
      own.push({ font: runs[index]!.font, letters });
      [left, used] = [left - letters, used + letters];
      if (used === runs[index]!.letters) [index, used] = [index + 1, 0];
    }
    return commonestIn(own.length ? own : [runs[index] ?? runs.at(-1)!]);
  });
}
