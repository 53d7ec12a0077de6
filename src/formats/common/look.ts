import { clamp } from '../../core/geometry/box.js';
import type { NodeRecord, Stroke } from '../../core/model/records.js';
import { isBlack, isDark, themed, themedOn } from './colors.js';
import { restOf } from './loose.js';

/** How another tool draws a box. Colours are CSS, or `none`. What is left out is drawn in the kit's usual way. */
export interface AuthoredLook extends Pick<NodeRecord, 'textAlign' | 'verticalAlign' | 'textWrap' | 'textPadding'> {
  fill?: string;
  /** From 0 to 1, of the fill alone. */
  fillOpacity?: number;
  headerFill?: string;
  border?: string;
  borderOpacity?: number;
  borderWidth?: number;
  stroke?: Stroke;
  /** From 0 to 1. */
  opacity?: number;
  /** Default: the theme's, or white on a dark fill or header. */
  textColor?: string;
  /** The colour behind the text. Default: that of the header, or else the fill. */
  ground?: string;
  fontSize?: number;
  fontFamily?: string;
  isBold?: boolean;
  isItalic?: boolean;
  isUnderlined?: boolean;
  isStruck?: boolean;
}

const WIDEST_BORDER = 24;

const isNone = (color: string | undefined): boolean => /^\s*(none|transparent)\s*$/i.test(color ?? '');
const fillOf = (color: string | undefined, opacity?: number): string | undefined =>
  isNone(color) || opacity === 0 ? 'none' : themed(color, opacity);

function textColorOf({
  textColor,
  fill,
  headerFill,
  ground = headerFill ?? fill,
  fillOpacity = 1,
}: AuthoredLook): string | undefined {
  if (textColor === undefined) return isDark(ground) && fillOpacity > 0.5 ? themed('white') : undefined;
  return isNone(textColor) ? 'transparent' : isBlack(textColor) ? undefined : themedOn(textColor, ground);
}

/** The fields that make a node look as it was authored on a light canvas, and as legible on a dark one. */
export function lookOf(look: AuthoredLook): Partial<NodeRecord> {
  const { border, borderWidth = 1, opacity = 1, fontSize = 0, isBold } = look;
  const fields: Partial<NodeRecord> = {
    fill: fillOf(look.fill, look.fillOpacity),
    headerFill: fillOf(look.headerFill, look.fillOpacity),
    borderColor: isNone(border) ? undefined : themed(border, look.borderOpacity),
    borderWidth: isNone(border) ? 0 : borderWidth === 1 ? undefined : clamp(borderWidth, 0, WIDEST_BORDER),
    stroke: look.stroke,
    opacity: opacity < 1 ? Math.max(opacity, 0) : undefined,
    textColor: textColorOf(look),
    fontSize: fontSize > 0 ? fontSize : undefined,
    fontFamily: look.fontFamily?.trim() || undefined,
    fontWeight: isBold === undefined ? undefined : isBold ? 'bold' : 'normal',
    fontStyle: look.isItalic ? 'italic' : undefined,
    textDecoration: look.isUnderlined ? 'underline' : look.isStruck ? 'line-through' : undefined,
    textAlign: look.textAlign,
    verticalAlign: look.verticalAlign,
    textWrap: look.textWrap,
    textPadding: look.textPadding,
  };
  return restOf(fields) ?? {};
}
