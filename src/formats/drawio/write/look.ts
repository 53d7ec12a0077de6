import { color as parseColor } from 'd3-color';
import { toNumber } from '../../../core/model/fields.js';
import type { EdgeRecord, LabelRecord, NodeRecord, TableRow } from '../../../core/model/records.js';
import { alignIn, sideOf, weightIn } from '../../../core/scene/node-style.js';
import { authored, hexOf, isDark } from '../../common/colors.js';
import { listOf } from '../../common/loose.js';
import type { Style } from '../style.js';

/** How much paler than its `color` a node's inside is, from 0 to 1. */
const PALENESS = 0.85;
const BOLD = 600;

type Lettered = Pick<NodeRecord, 'fontWeight' | 'fontStyle' | 'textDecoration'>;

const LABEL_PLACES: Readonly<Record<string, Style>> = {
  top: { verticalLabelPosition: 'top', verticalAlign: 'bottom' },
  bottom: { verticalLabelPosition: 'bottom', verticalAlign: 'top' },
  left: { labelPosition: 'left', align: 'right' },
  right: { labelPosition: 'right', align: 'left' },
  corner: { verticalAlign: 'top', align: 'left', spacingLeft: 8 },
};

export const UNKNOWN_COLOR = "Not written: a colour that only the page's style sheet knows";
export const COLOR_FIELDS = ['color', 'fill', 'headerFill', 'borderColor', 'textColor'] as const;

const opacityOf = (value: unknown): number | undefined =>
  typeof value === 'string' ? (value === 'none' ? 0 : parseColor(authored(value))?.opacity) : undefined;

export function colorOf(value: unknown): string | undefined {
  const opacity = opacityOf(value);
  return opacity === undefined ? undefined : opacity ? hexOf(value as string) : 'none';
}

const percent = (share: number | undefined): number | undefined =>
  share !== undefined && share >= 0 && share < 1 ? Math.round(share * 100) : undefined;

/** How opaque a colour is, if it can be seen through. */
export const percentOf = (color: unknown): number | undefined => percent(opacityOf(color) || undefined);

const oneOf = (value: unknown, ...options: string[]): string | undefined => options.find((each) => each === value);

export const dashesOf = ({ stroke }: NodeRecord | EdgeRecord): Style => ({
  dashed: stroke && 1,
  dashPattern: stroke === 'dotted' && '1 3',
});

/** What the rows of a table share with its title. With a colour of its header, that of its text is the title's alone. */
export function fontOf({ fontSize, fontFamily, textColor, headerFill }: Partial<NodeRecord>): Style {
  return {
    fontSize: toNumber(fontSize),
    fontFamily: (typeof fontFamily === 'string' && fontFamily.replace(/[^\p{L}\d ,_.-]/gu, '')) || undefined,
    fontColor: headerFill === undefined && colorOf(textColor),
  };
}

export const isBold = ({ fontWeight }: Lettered, isByDefault: boolean): boolean =>
  fontWeight === undefined ? isByDefault : (weightIn(fontWeight) ?? 0) >= BOLD;

function fontStyleOf(look: Lettered, isBold: boolean): number | undefined {
  const { fontStyle, textDecoration } = look;
  const flags = [isBold, fontStyle === 'italic', textDecoration === 'underline', textDecoration === 'line-through'];
  return flags.reduce((bits, isOn, index) => bits | (Number(isOn) << index), 0) || undefined;
}

export function lookOfLabel(label: LabelRecord): Style {
  const font = fontOf(label);
  return {
    ...font,
    fontColor: font.fontColor ?? colorOf(label.color),
    fontStyle: fontStyleOf(label, isBold(label, false)),
    labelBackgroundColor: colorOf(label.fill),
  };
}

/** Of the cells that have a row's text. */
export function lookOfRow(row: TableRow): Style {
  return {
    fillColor: colorOf(row.fill) ?? 'none',
    fontColor: colorOf(row.textColor),
    align: alignIn(row.textAlign) ?? 'left',
    fontStyle: fontStyleOf(row, isBold(row, false)),
  };
}

function spacingOf({ textPadding }: NodeRecord, verticalAlign: Style[string]): Style {
  const lengths =
    typeof textPadding === 'number' ? Array<number>(4).fill(textPadding) : listOf(textPadding).map(toNumber);
  if (lengths.length !== 4 || lengths.includes(undefined)) return {};
  // What draw.io has with no spacing in the style.
  const usual = [verticalAlign === 'top' ? 7 : 2, 1, verticalAlign === 'bottom' ? 3 : 2, 1];
  const spacing = (index: number): number | undefined => lengths[index]! - usual[index]! || undefined;
  // One length does not say how far from the top and the bottom text is that lies in the middle.
  const isCentered = typeof textPadding === 'number' && (verticalAlign || 'middle') === 'middle';
  const [spacingTop, spacingBottom] = isCentered ? [] : [spacing(0), spacing(2)];
  return { spacingTop, spacingRight: spacing(1), spacingBottom, spacingLeft: spacing(3) };
}

/** A `table` and a `swimlane` have their text in a header, whose colour draw.io calls the fill. */
export type Frame = 'shape' | 'group' | 'table' | 'swimlane';

/** All of a node's style but its shape. */
export function lookOf(node: NodeRecord, frame: Frame): Style {
  const hasHeader = frame === 'table' || frame === 'swimlane';
  const isInCorner = node.labelPosition === 'corner' || (frame === 'group' && !node.textAlign && !node.verticalAlign);
  const side = hasHeader ? undefined : sideOf(node);
  const placed = LABEL_PLACES[side ?? (isInCorner && !hasHeader ? 'corner' : '')] ?? {};
  const given = hasHeader || side ? undefined : oneOf(node.verticalAlign, 'top', 'middle', 'bottom');
  const verticalAlign = given ?? placed.verticalAlign;
  const fill = colorOf(node.fill);
  const behindText = (hasHeader ? colorOf(node.headerFill) : undefined) ?? fill;
  const width = toNumber(node.borderWidth);
  const opacity = percent(toNumber(node.opacity));
  return {
    ...placed,
    align: (side ? undefined : alignIn(node.textAlign)) ?? placed.align,
    verticalAlign,
    whiteSpace: (node.textWrap === 'words' || (node.textWrap !== 'none' && !hasHeader && !side)) && 'wrap',
    ...(!hasHeader && spacingOf(node, verticalAlign)),
    ...dashesOf(node),
    container: frame === 'group' && 1,
    fillColor: behindText ?? hexOf(node.color, PALENESS),
    swimlaneFillColor: hasHeader && fill,
    fillOpacity: percentOf(node.fill),
    strokeColor: width === 0 ? 'none' : (colorOf(node.borderColor) ?? hexOf(node.color)),
    strokeOpacity: percentOf(node.borderColor),
    strokeWidth: !!width && width > 0 && width,
    opacity,
    textOpacity: opacity,
    ...fontOf(node),
    fontColor: colorOf(node.textColor) ?? (!side && isDark(behindText) && '#ffffff'),
    // Over a description, only the label is bold.
    fontStyle: fontStyleOf(node, isBold(node, frame === 'table') && (hasHeader || !node.description)),
    horizontal: !hasHeader && node.textUpright === true && 0,
    rotation: node.rotation,
    locked: node.locked && 1,
  };
}
