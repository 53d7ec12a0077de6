import type { EdgeRecord, NodeRecord } from '../../../core/model/records.js';
import { hexOf, isBlack, isDark, strokeOf, themed } from '../../common/colors.js';
import { lookOf } from '../../common/look.js';
import { firstNumber, lookUp } from '../../common/loose.js';

/** CSS properties by name. */
export type Style = Readonly<Record<string, string | undefined>>;

/** How much paler than its `color` a node's fill is written, from 0 to 1. */
export const TINT = 0.85;
/** In pixels. Mermaid's text is 16 pixels high. */
const UNITS: Readonly<Record<string, number>> = { '': 1, px: 1, pt: 4 / 3, em: 16, rem: 16, '%': 0.16 };

/** The properties that have a say here. Keeping no others keeps a style small, whatever the file has. */
const KNOWN =
  /^(fill(-opacity)?|stroke(-width|-dasharray)?|color|opacity|font-(size|weight|style|family)|text-(align|decoration)|display|visibility|animation)$/;

/** From a list such as `fill:rgb(1, 2, 3),stroke-dasharray: 9,5`. */
export function styleOf(declarations: string): Style {
  const style: Record<string, string> = {};
  for (const declaration of declarations.replaceAll('\\,', ',').split(/,(?=[ \t]{0,9}[\w-]{1,40}[ \t]{0,9}:)/)) {
    const [name = '', value = ''] = declaration.split(/[:!]/, 2).map((part) => part.trim());
    if (KNOWN.test(name.toLowerCase())) style[name.toLowerCase()] = value.replace(/,$/, '');
  }
  return style;
}

function pixelsOf(length: string | undefined): number | undefined {
  const [, number, unit] = /^([\d.]{1,9})(\D*)$/.exec(length ?? '') ?? [];
  const pixels = Number(number) * (lookUp(UNITS, unit) ?? NaN);
  return Number.isFinite(pixels) ? Math.round(pixels * 10) / 10 : undefined;
}

/** Authors hide things that are there only to steer the layout. */
const isUnseen = (style: Style): boolean =>
  style.display === 'none' || style.visibility === 'hidden' || firstNumber(style.opacity) === 0;

export function nodeLookOf(style: Style): Partial<NodeRecord> {
  const { fill, stroke, 'font-weight': weight, 'text-align': align, 'text-decoration': decoration } = style;
  // That is how a `color` is written.
  const isTint = !!fill && fill === hexOf(stroke, TINT);
  const look = lookOf({
    ...(!isTint && { fill, border: stroke }),
    fillOpacity: firstNumber(style['fill-opacity']),
    borderWidth: pixelsOf(style['stroke-width']),
    stroke: strokeOf(style['stroke-dasharray']),
    opacity: isUnseen(style) ? 0 : firstNumber(style.opacity),
    textColor: style.color,
    fontSize: pixelsOf(style['font-size']),
    fontFamily: style['font-family'],
    isBold: weight ? weight.startsWith('bold') || Number(weight) >= 600 : undefined,
    isItalic: style['font-style'] === 'italic',
    isUnderlined: decoration === 'underline',
    isStruck: decoration === 'line-through',
    textAlign: align === 'left' || align === 'center' || align === 'right' ? align : undefined,
  });
  return isTint ? { ...look, color: stroke } : look;
}

/** Black is the theme's, and only a dark line needs another colour on a dark canvas. */
function lineColorOf(color: string | undefined): string | undefined {
  const both = isBlack(color) ? undefined : themed(color);
  return isDark(color) ? both : both && color;
}

export function edgeLookOf(style: Style): Partial<EdgeRecord> {
  const width = pixelsOf(style['stroke-width']);
  if (isUnseen(style) || width === 0 || /^(none|transparent)$/.test(style.stroke ?? ''))
    return { color: 'transparent' };
  return {
    stroke: strokeOf(style['stroke-dasharray']),
    width,
    color: lineColorOf(style.stroke),
    animated: (!!style.animation && style.animation !== 'none') || undefined,
  };
}
