import { toText } from '../../core/model/fields.js';
import type { LabelRecord, NodeRecord, Stroke } from '../../core/model/records.js';
import { isDark, themed } from '../common/colors.js';
import { lookOf, type AuthoredLook } from '../common/look.js';
import { firstText, lookUp } from '../common/loose.js';
import type { Element } from './element.js';

/** By Excalidraw's numbers. */
const FONTS: Readonly<Record<string, string>> = { 3: 'monospace', 8: 'monospace' };
/** It stands in for the hand-drawn fonts too. It is a little narrower than those, so text stays in its box. */
const PLAIN_FONT = 'Helvetica, Arial, sans-serif';
/** How much of the ground the strokes of each kind of hatching cover, about. */
const HATCHING: Readonly<Record<string, number>> = { hachure: 0.4, zigzag: 0.55, 'cross-hatch': 0.6 };
const USUAL = { ink: '#1e1e1e', fontSize: 20 };
/** The room round bound text: in pixels, and as a share of the size of each shape that is no box. */
const PADDING = 5;
const INSETS: Readonly<Record<string, number>> = { ellipse: (1 - Math.SQRT1_2) / 2, diamond: 0.25 };

const oneOf = <Option>(value: unknown, ...options: Option[]): Option | undefined =>
  options.find((option) => option === value);

/** Without the breaks that wrapping has put in. */
export const wordsOf = ({ fields }: Element): string | undefined => firstText(fields.originalText, fields.text);
export const strokeOf = ({ fields }: Element): Stroke | undefined => oneOf(fields.strokeStyle, 'dashed', 'dotted');
export const opacityOf = (element: Element): number => (element.number('opacity') ?? 100) / 100;

/** Gives elements their colours and fonts. */
export class Looks {
  private readonly isOnDark: boolean;

  constructor(background: unknown) {
    this.isOnDark = isDark(firstText(background));
  }

  /** `none` for a clear colour. One that was chosen on a dark background is for the dark canvas, and its twin for the light. */
  color(value: unknown): string {
    const pair = themed(firstText(value)) ?? 'none';
    return this.isOnDark ? pair.replace(/^light-dark\((#\w+),(#\w+)\)$/, 'light-dark($2,$1)') : pair;
  }

  ink({ fields }: Element): string {
    return this.color(fields.strokeColor ?? USUAL.ink);
  }

  isFilled({ fields }: Element): boolean {
    return this.color(fields.backgroundColor) !== 'none';
  }

  /** Of a shape, and of the text in it. */
  ofShape(element: Element): Partial<NodeRecord> {
    const { fields, text, box, type } = element;
    const inset = lookUp(INSETS, type) ?? 0;
    const [across, down] = [box.width, box.height].map((side) => Math.round(side * inset + PADDING)) as [
      number,
      number,
    ];
    return lookOf({
      fill: this.color(fields.backgroundColor),
      fillOpacity: lookUp(HATCHING, fields.fillStyle),
      border: this.ink(element),
      borderWidth: element.number('strokeWidth'),
      stroke: strokeOf(element),
      opacity: opacityOf(element),
      ...(text && {
        ...this.font(text),
        textWrap: 'words',
        textPadding: inset ? [down, across, down, across] : PADDING,
      }),
    });
  }

  ofText(element: Element): Partial<NodeRecord> {
    return lookOf({
      ...this.font(element),
      textAlign: oneOf(element.fields.textAlign, 'center', 'right') ?? 'left',
      // Its box fits it, but Excalidraw's lines may be a little higher or lower than ours.
      verticalAlign: undefined,
      textWrap: element.fields.autoResize === false ? 'words' : 'none',
      textPadding: 0,
      opacity: opacityOf(element),
    });
  }

  /** Of the text on an arrow. */
  ofLabel(text: Element): LabelRecord {
    const { fontSize, fontFamily, textColor } = lookOf(this.font(text));
    const isWrapped = wordsOf(text) !== text.fields.text && text.box.width > 0;
    return { plain: true, fontSize, fontFamily, textColor, ...(isWrapped && { maxWidth: Math.ceil(text.box.width) }) };
  }

  private font(text: Element): AuthoredLook {
    const { fields } = text;
    return {
      textColor: this.ink(text),
      fontSize: text.number('fontSize') ?? USUAL.fontSize,
      fontFamily: lookUp(FONTS, toText(fields.fontFamily)) ?? PLAIN_FONT,
      isBold: false,
      textAlign: oneOf(fields.textAlign, 'left', 'right'),
      verticalAlign: oneOf(fields.verticalAlign, 'top', 'bottom'),
    };
  }
}
