import type { Box, Point } from '../geometry/box.js';
import type { Side } from '../geometry/sides.js';
import { toNumber } from '../model/fields.js';
import { isSafeLink } from '../model/links.js';
import { hasInside, hasPortRows } from '../model/port-rows.js';
import { strategyArgs, strategyName, type NodeRecord, type Stroke } from '../model/records.js';
import type { Store } from '../model/store.js';
import { headerSizeOf, isReroute, rowsOf, stackOf } from '../model/structure.js';
import type { Environment, Rgba } from './environment.js';
import { isSized } from './estimate.js';
import { isIconName, type IconName } from './icon-names.js';
import type { SceneNode } from './items.js';
import { setShapeOf } from './shape-sets.js';
import { borderOf, fillOf, mixColors, tokens } from './tokens.js';
import type { Font } from './typeset.js';

// The one place where a node's fields become a look. Lengths are in pixels, and colours are CSS.

/** What a drawing needs of the scene. */
export interface DrawingSource {
  readonly store: Store;
  readonly nodes: ReadonlyMap<string, SceneNode>;
  readonly environment: Environment;
}

/** A node, and what else its look depends on. */
export interface NodeInput {
  record: NodeRecord;
  /** The room for text in its shape, in fractions of its size. A plain box has none. */
  room?: Box;
  /** The lines of its shape carry its meaning. */
  isSymbol?: boolean;
  /** Its shape is a drawing, whose finer lines a card's pale border would lose. */
  isDrawing?: boolean;
  /** It has nodes in it. */
  isContainer?: boolean;
  /** It shows HTML of the page's or of its type's. */
  hasContent?: boolean;
  /** It is a pool or a lane, whose text is in its header. */
  hasHeader?: boolean;
  hasLanes?: boolean;
}

/** `start` is the side on which a paragraph's own script begins. */
export type TextAlign = 'start' | 'left' | 'center' | 'right';
export type VerticalAlign = 'top' | 'middle' | 'bottom';

export interface Padding {
  left: number;
  right: number;
  vertical: number;
}

export interface Paint {
  tint: string | undefined;
  fill: string;
  /** Only if its record says. */
  headerFill: string | undefined;
  borderColor: string;
  borderWidth: number;
  stroke: Stroke | undefined;
  /** Its record says how its border or fill must be. It then has no shadow, and a selection is shown round its border. */
  isExact: boolean;
  opacity: number;
  radius: number;
  textColor: string;
  /** Of a table's cells. With a `headerFill`, the `textColor` is the title's alone. */
  cellColor: string;
  mutedColor: string;
}

export interface TextStyle {
  label: Font;
  description: Font;
  align: TextAlign;
  verticalAlign: VerticalAlign;
  padding: Padding;
  /** Its record gives the padding. That counts from the node's box and not from its shape's room, and never gives way. */
  isPadded: boolean;
  /** How far the text is from where the padding puts it. */
  shift: Point;
  /** If there is one, the text is never cut short, and no word is broken. */
  wrap: NodeRecord['textWrap'];
  decoration: NodeRecord['textDecoration'];
  /** How far a thick border reaches into the node. It is part of the padding, and never gives way. */
  inset: number;
  /** The text lies outside the node, on this side. */
  side: Side | undefined;
  /** It is the title of a table, of rows of ports or of an open group: a line for the label, and one for the description. */
  isHeader: boolean;
  icon: IconName | undefined;
  href: string | undefined;
}

export const CARD = { weight: 600, radius: 10, padding: { left: 16, right: 16, vertical: 12 } };
export const DESCRIPTION = { scale: 0.86, weight: 400, line: 1.5 };
/** How text is set in a node that has a `fontSize`. */
export const TIGHT = { line: 1.25, weight: 500, padding: { left: 3, right: 3, vertical: 0 } };
export const OUTSIDE = { width: 160, gap: 4 };
/** The line of text that has a `textWrap` or a `descriptionSize`, in ems. It is a browser's own, which other tools use. */
const WRAPPED_LINE = 1.2;
const NO_SHIFT: Point = { x: 0, y: 0 };
const GROUP = { size: 13, radius: 14 };
/** Two lines fit the usual header. */
const LANE_LINE = 16;
const CAPTION_SIZE = 12;
/** A group's and a table's have room for the button that collapses them, and a group's then for the count of its nodes. */
const PADDINGS = {
  none: { left: 0, right: 0, vertical: 0 },
  shape: { left: 4, right: 4, vertical: 0 },
  corner: { left: 10, right: 10, vertical: 7 },
  group: { left: 36, right: 14, vertical: 8 },
  collapsed: { left: 36, right: 46, vertical: 12 },
  lane: { left: 6, right: 6, vertical: 0 },
  pool: { left: 32, right: 32, vertical: 0 },
  table: { left: 10, right: 28, vertical: 8 },
  portRows: { left: 12, right: 12, vertical: 7 },
  subgraph: { left: 12, right: 32, vertical: 7 },
  centeredTable: { left: 28, right: 28, vertical: 8 },
};
const WIDEST_BORDER = 24;
const NAMED_WEIGHTS = new Map<unknown, number>(Object.entries({ normal: 400, bold: 700 }));
/** The name of a font, bare or in quotes. Nothing else is let into a style. */
const FAMILY = /^\s*(["']?)[\p{L}\d][\p{L}\d _.-]*\1\s*$/u;
const LANE_BORDER = mixColors(tokens.edge, 30, tokens.nodeBorder);
const DRAWING_BORDER = mixColors(tokens.edge, 70, tokens.nodeBorder);
const SYMBOL_BORDER = mixColors(tokens.text, 40, tokens.muted);
/** A colour for each scheme, as the readers of other tools' files give. */
const LIGHT_DARK = /^light-dark\(([^(),]+),([^(),]+)\)$/;
/** The text for a fill, with the least luminance of the fill on which it has a contrast of 4.5. */
const TEXT_ON = [
  { color: '#1b1e27', least: 0.24 },
  { color: '#000000', least: 0.18 },
  { color: '#ffffff', least: 0 },
];

/** A node as its look depends on it. `content` says that it shows HTML, and gives the words that stand in for that. */
export function inputOf(scene: DrawingSource, node: SceneNode, content?: { title?: string }): NodeInput {
  const { record, outline, laneHeader, portRows } = node;
  const isShownLane = (id: string): boolean => !!scene.nodes.get(id)?.laneHeader && !scene.nodes.get(id)!.hidden;
  return {
    record:
      // Content goes under rows of ports, and leaves the header as it is.
      content?.title === undefined || portRows
        ? record
        : {
            ...record,
            label: content.title,
            description: content.title ? record.description : undefined,
            icon: undefined,
            href: undefined,
          },
    room: outline?.room,
    isSymbol: outline?.drawing?.isSymbol,
    isDrawing: !!outline?.drawing,
    isContainer: !portRows && scene.store.hasChildren(node.id),
    hasContent: !!content,
    hasHeader: !!laneHeader,
    hasLanes: !!stackOf(record) && [...scene.store.childIdsOf(node.id)].some(isShownLane),
  };
}

const isTable = (record: NodeRecord): boolean => !!rowsOf(record)?.length;
/** Its text is in a header, with the rows of a table or of its ports below. */
const hasRows = (record: NodeRecord): boolean => isTable(record) || hasPortRows(record);

const oneOf = <Option>(value: unknown, ...options: Option[]): Option | undefined =>
  options.find((option) => option === value);

function numberIn(value: unknown, least: number, most: number): number | undefined {
  const number = toNumber(value);
  return number !== undefined && number >= least && number <= most ? number : undefined;
}

const descriptionSizeOf = ({ descriptionSize }: NodeRecord): number | undefined => numberIn(descriptionSize, 1, 1000);

const faded = (color: string, opacity: number): string =>
  opacity < 1 ? mixColors(color, opacity * 100, 'transparent') : color;

/** The colour of text that can be read on a fill. Through a thin fill the canvas shows, so the theme's text stays. */
function textOn([red, green, blue, opacity]: Rgba): string | undefined {
  // sRGB's curve, for channels from 0 to 255.
  const linear = (channel: number): number => (channel <= 10 ? channel / 3295 : ((channel + 14) / 269) ** 2.4);
  const luminance = 0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue);
  return opacity < 0.5 ? undefined : TEXT_ON.find(({ least }) => luminance >= least)?.color;
}

function usualFill({ record, room, isContainer, hasHeader, hasLanes }: NodeInput, tint: string | undefined): string {
  if (isReroute(record)) return tint ?? tokens.edge;
  if (hasLanes) return 'transparent';
  if (hasHeader)
    return mixColors(tint ?? tokens.node, 5, `light-dark(${faded(tokens.node, 0.7)},${faded(tokens.node, 0.35)})`);
  // The tint shows mostly in the header.
  if (hasRows(record)) return mixColors(tint ?? tokens.node, 3, tokens.node);
  const fill = fillOf(tint ?? tokens.node);
  if (record.collapsed) return fill;
  if (!record.group || room) return isContainer && !room ? faded(fill, 0.6) : fill;
  const light = mixColors(tint ?? tokens.muted, 7, faded(tokens.node, 0.55));
  return `light-dark(${light},${mixColors(tint ?? tokens.node, 7, faded(tokens.node, 0.3))})`;
}

const colorIn = (value: unknown, environment: Environment): string | undefined =>
  typeof value === 'string' && environment.isColor(value) ? value : undefined;

/** A CSS colour as it is, `none` as a clear one, and nothing for any other value. */
export const fillIn = (value: unknown, environment: Environment): string | undefined =>
  value === 'none' ? 'transparent' : colorIn(value, environment);

/** The colour of the text of a node or of a row, if that is given or follows from its fill. */
export function textColorOf(
  { fill, textColor }: Pick<NodeRecord, 'fill' | 'textColor'>,
  environment: Environment,
): string | undefined {
  const ground = fillIn(fill, environment);
  const own = colorIn(textColor, environment);
  if (own ?? !ground) return own;
  const [light, dark = light] = (LIGHT_DARK.exec(ground)?.slice(1) ?? [ground]).map((color) => {
    const rgba = environment.rgbaOf(color.trim());
    return (rgba && textOn(rgba)) ?? tokens.text;
  });
  return light !== dark ? `light-dark(${light},${dark})` : light === tokens.text ? undefined : light;
}

/** The `radius` of a rectangle that has one. */
export function ownRadiusOf({ shape }: NodeRecord): number | undefined {
  const { name, radius } = strategyArgs(shape);
  return name === 'rectangle' ? numberIn(radius, 0, 1e6) : undefined;
}

/** A node's colours and border. A field whose value cannot be used counts as absent. */
export function paintOf(input: NodeInput, environment: Environment): Paint {
  const { record, isContainer } = input;
  const [tint, border] = [colorIn(record.color, environment), colorIn(record.borderColor, environment)];
  const headerFill = fillIn(record.headerFill, environment);
  // A collapsed group is all header.
  const fill = (isPile(input) && headerFill) || fillIn(record.fill, environment);
  const width = numberIn(record.borderWidth, 0, WIDEST_BORDER);
  const shape = strategyName(record.shape);
  const [isBare, isInk] = [shape === 'text', shape === 'ink'];
  const ground = isInk || sideOf(record) ? undefined : headerFill && headerFill !== 'transparent' ? headerFill : fill;
  const text = textColorOf({ fill: ground, textColor: record.textColor }, environment);
  // A header's ground must follow the corners.
  const roundest = headerFill ? (headerSizeOf(record) ?? Infinity) / 2 : Infinity;
  const isLoud = descriptionSizeOf(record) !== undefined;
  const opacity = numberIn(record.opacity, 0, 1) ?? 1;
  // The nodes in a node may be inside its element, and must not fade with it. So its colours fade instead.
  const share = isContainer ? opacity : 1;
  // Two lanes share the line between them, so it has the tint of neither.
  const usualBorder = input.hasHeader
    ? LANE_BORDER
    : input.isSymbol
      ? (tint ?? SYMBOL_BORDER)
      : input.isDrawing && !tint
        ? DRAWING_BORDER
        : borderOf(tint ?? tokens.nodeBorder);
  return {
    tint,
    fill: faded(fill ?? (isBare ? 'transparent' : usualFill(input, tint)), share),
    headerFill: headerFill && faded(headerFill, share),
    borderColor: faded(border ?? (isInk ? (tint ?? tokens.text) : usualBorder), share),
    borderWidth: width ?? (isBare && !border ? 0 : 1),
    stroke: record.stroke,
    isExact: !isInk && (isBare || !!input.isSymbol || (fill ?? border ?? width ?? record.stroke) !== undefined),
    opacity: isContainer ? 1 : opacity,
    radius: input.hasHeader
      ? 0
      : Math.min(
          ownRadiusOf(record) ?? (record.group && !record.collapsed && !hasRows(record) ? GROUP.radius : CARD.radius),
          roundest,
        ),
    textColor: faded(text ?? tokens.text, share),
    cellColor: faded((headerFill ? textColorOf({ fill }, environment) : text) ?? tokens.text, share),
    mutedColor: faded(isLoud ? (text ?? tokens.text) : text ? faded(text, 0.78) : tokens.muted, share),
  };
}

function labelPositionOf({ labelPosition, shape }: NodeRecord): NodeRecord['labelPosition'] {
  return labelPosition ?? (setShapeOf(shape)?.hasTextBelow ? 'bottom' : undefined);
}

/** The side on which a node's text lies, if that is outside it. */
export function sideOf(record: NodeRecord): Side | undefined {
  const position = labelPositionOf(record);
  return position === 'corner' || hasRows(record) ? undefined : position;
}

export const weightIn = (value: unknown): number | undefined => NAMED_WEIGHTS.get(value) ?? numberIn(value, 100, 900);
export const alignIn = (value: unknown): NodeRecord['textAlign'] => oneOf(value, 'left', 'center', 'right');
export const decorationIn = (value: unknown): NodeRecord['textDecoration'] => oneOf(value, 'underline', 'line-through');

/** A collapsed group has the kit's own look, with room for its button and its count. */
const isPile = ({ record, hasHeader }: NodeInput): boolean => !!record.collapsed && !hasHeader && !isTable(record);

function wrapOf(input: NodeInput): TextStyle['wrap'] {
  return isPile(input) || hasPortRows(input.record) ? undefined : oneOf(input.record.textWrap, 'words', 'none');
}

/** The padding that a record gives: top, right, bottom and left. */
export function givenPaddingOf({ textPadding, collapsed }: NodeRecord): readonly number[] | undefined {
  if (textPadding === undefined || collapsed) return undefined;
  const sides = Array.isArray(textPadding) ? textPadding : Array<unknown>(4).fill(textPadding);
  const isLength = (side: unknown): side is number => typeof side === 'number' && Math.abs(side) <= 1e4;
  return sides.length === 4 && sides.every(isLength) ? sides : undefined;
}

/** CSS has no padding below zero, and none that is larger than its box, so the rest is a shift. */
function placedBy(
  [top = 0, right = 0, bottom = 0, left = 0]: readonly number[],
  record: NodeRecord,
  { align, verticalAlign, side }: Pick<TextStyle, 'align' | 'verticalAlign' | 'side'>,
): Pick<TextStyle, 'padding' | 'shift'> {
  if (side) return { padding: { left, right, vertical: 0 }, shift: { x: (left - right) / 2, y: (top - bottom) / 2 } };
  const vertical = record.height === undefined ? Math.max((top + bottom) / 2, 0) : 0;
  const [before, after] = [Math.min(left, 0), Math.min(right, 0)];
  return {
    padding: { left: left - before, right: right - after, vertical },
    shift: {
      x: align === 'center' ? (before - after) / 2 : align === 'right' ? -after : before,
      y: { top: top - vertical, middle: (top - bottom) / 2, bottom: vertical - bottom }[verticalAlign],
    },
  };
}

function fontsOf(input: NodeInput, environment: Environment): Pick<TextStyle, 'label' | 'description'> {
  const { record, room, hasHeader } = input;
  const { fontSize, fontFamily, fontWeight, group, collapsed, shape } = record;
  const isFamily = typeof fontFamily === 'string' && fontFamily.split(',').every((name) => FAMILY.test(name));
  const [family, isItalic] = [isFamily ? fontFamily : undefined, record.fontStyle === 'italic'];
  const usual =
    strategyName(shape) === 'image' ? CAPTION_SIZE : (group ?? collapsed) && !room && !hasRows(record) && GROUP.size;
  const size = fontSize || usual || environment.fontSize;
  const given = descriptionSizeOf(record);
  const small = given ?? size * DESCRIPTION.scale;
  return {
    label: {
      family,
      isItalic,
      size,
      weight: weightIn(fontWeight) ?? (fontSize ? TIGHT : CARD).weight,
      height: fontSize
        ? size * (wrapOf(input) ? WRAPPED_LINE : TIGHT.line)
        : hasHeader
          ? LANE_LINE
          : environment.lineHeight,
    },
    description: {
      family,
      isItalic,
      size: small,
      weight: DESCRIPTION.weight,
      height: small * (given ? WRAPPED_LINE : DESCRIPTION.line),
    },
  };
}

function paddingOf({ record, room, hasHeader, hasLanes }: NodeInput, isCentered: boolean): Padding {
  if (hasHeader) return hasLanes || record.collapsed ? PADDINGS.pool : PADDINGS.lane;
  if (sideOf(record)) return PADDINGS.none;
  if (isTable(record)) return isCentered ? PADDINGS.centeredTable : PADDINGS.table;
  if (hasPortRows(record)) return hasInside(record) ? PADDINGS.subgraph : PADDINGS.portRows;
  if (!room && (record.group ?? record.collapsed)) return PADDINGS[record.collapsed ? 'collapsed' : 'group'];
  const isTight = !!record.fontSize && isSized(record);
  if (record.labelPosition ?? (isTight && !isCentered && !room)) return PADDINGS.corner;
  return isTight ? TIGHT.padding : room ? PADDINGS.shape : CARD.padding;
}

function usualAlign({ record, room, isContainer, hasContent, hasHeader }: NodeInput): TextAlign {
  const { description, group, collapsed } = record;
  const labelPosition = labelPositionOf(record);
  if (hasHeader) return collapsed ? 'start' : 'center';
  if (labelPosition === 'corner' || hasRows(record)) return 'start';
  if (labelPosition) return labelPosition === 'left' ? 'right' : labelPosition === 'right' ? 'left' : 'center';
  return room || !(description || isContainer || hasContent || group || collapsed) ? 'center' : 'start';
}

/** How a node's text is set. A field whose value cannot be used counts as absent. */
export function textStyleOf(input: NodeInput, environment: Environment): TextStyle {
  const { record, isContainer } = input;
  const align = alignIn(record.textAlign) ?? usualAlign(input);
  const givenAlign = oneOf<VerticalAlign>(record.verticalAlign, 'top', 'middle', 'bottom');
  const isAtTop = record.labelPosition === 'corner' || (!record.collapsed && (isContainer || record.group));
  const side = sideOf(record);
  const verticalAlign =
    side || input.hasHeader || hasPortRows(record)
      ? 'middle'
      : (givenAlign ?? (isAtTop ? 'top' : strategyName(record.shape) === 'image' ? 'bottom' : 'middle'));
  const icon = isIconName(record.icon) ? record.icon : undefined;
  const href = isSafeLink(record.href) ? record.href : undefined;
  const isCentered = align === 'center' && (givenAlign ?? 'middle') === 'middle';
  const { left, right, vertical } = paddingOf(input, isCentered && !icon && !href);
  const [given, wrap] = [hasPortRows(record) ? undefined : givenPaddingOf(record), wrapOf(input)];
  const border = numberIn(record.borderWidth, 1, WIDEST_BORDER) ?? 1;
  const inset = side || input.room || record.group || given ? 0 : border - 1;
  const { label, description } = fontsOf(input, environment);
  const placed = given && placedBy(given, record, { align, verticalAlign, side });
  return {
    label,
    description,
    align,
    verticalAlign,
    padding: placed?.padding ?? { left: left + inset, right: right + inset, vertical: vertical + inset },
    isPadded: !!given,
    shift: placed?.shift ?? NO_SHIFT,
    wrap,
    decoration: decorationIn(record.textDecoration),
    inset,
    side,
    isHeader: (hasRows(record) || (!!record.group && !record.collapsed)) && !side && !input.hasHeader && !wrap,
    icon,
    href,
  };
}
