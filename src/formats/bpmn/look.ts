import { centerOf, type Box } from '../../core/geometry/box.js';
import type { Side } from '../../core/geometry/sides.js';
import type { Fields } from '../../core/model/json.js';
import type { LabelRecord, NodeRecord } from '../../core/model/records.js';
import { OUTSIDE, TIGHT } from '../../core/scene/node-style.js';
import { guessWidth, typeset } from '../../core/scene/typeset.js';
import { hexOf, isBlack } from '../common/colors.js';
import { lookOf, type AuthoredLook } from '../common/look.js';
import { restOf } from '../common/loose.js';
import type { Drawing, Element } from './model.js';
import { boxIn } from './views.js';

/** How wide a name beside a shape is usually set, and how much wider than the file says, since fonts differ. */
const LABEL = { width: 90, slack: 10 };
const TEXT_MARGIN = 16;
const LONGEST_TEXT = 2000;
/** Modelling tools that write no font have sized their boxes for this one. */
const FONT = { family: 'Arial', usual: 12, smallest: 4, largest: 200 };

const whole = (length: number): number => Math.round(length) + 0;

/** Black on white is what BPMN has anyway, and is left to the theme. */
export function lookIn(drawing: Drawing | undefined, usual: AuthoredLook = {}): Partial<NodeRecord> {
  const { fill, stroke, label } = drawing ?? {};
  const { size = 0, name, isBold = false, isItalic, isUnderline, isStrikeThrough } = label?.labelStyle?.font ?? {};
  const color = usual.fill === 'none' || hexOf(fill) === '#ffffff' ? undefined : fill || undefined;
  return lookOf({
    textWrap: 'words',
    ...usual,
    fill: color ?? usual.fill,
    // Symbols are drawn in the colour of the border, and the theme's grey is too faint on a fill.
    border: stroke && !isBlack(stroke) ? stroke : color && 'black',
    // An event's name lies outside it, so the text must not follow from the fill here.
    textColor: label?.color || stroke || (usual.textColor ?? 'black'),
    fontSize: size >= FONT.smallest && size <= FONT.largest ? size : FONT.usual,
    fontFamily: name ?? (drawing && FONT.family),
    isBold,
    isItalic,
    isUnderlined: isUnderline,
    isStruck: isStrikeThrough,
  });
}

const labelWidthIn = (drawing: Drawing | undefined): number =>
  whole((boxIn(drawing?.label)?.width ?? LABEL.width) + LABEL.slack);

/** How the name of a flow is written. */
export function labelLookIn(drawing: Drawing | undefined): LabelRecord {
  const { fontSize, fontFamily, fontWeight, fontStyle, textColor } = lookIn(drawing);
  return {
    ...restOf({ fontSize, fontFamily, fontWeight, fontStyle, textColor }),
    plain: true,
    maxWidth: labelWidthIn(drawing),
  };
}

function sideOf(box: Box, label: Box): Side {
  const [from, to] = [centerOf(box), centerOf(label)];
  const across = Math.abs(to.x - from.x) - (box.width + label.width) / 2;
  const down = Math.abs(to.y - from.y) - (box.height + label.height) / 2;
  if (across > down && down < 0) return to.x < from.x ? 'left' : 'right';
  return to.y < from.y ? 'top' : 'bottom';
}

/** The fields that put the name of an event, a gateway or data where the file has it, or else below. */
export function labelBeside(node: NodeRecord, drawing: Drawing | undefined): Partial<NodeRecord> {
  const [box, label] = [boxIn(drawing), boxIn(drawing?.label)];
  const side = box && label ? sideOf(box, label) : 'bottom';
  const width = labelWidthIn(drawing);
  const shift = { x: 0, y: 0 };
  if (box && label) {
    const [from, to] = [centerOf(box), centerOf(label)];
    const apart = (box.width + width) / 2 + OUTSIDE.gap;
    shift.x = to.x - from.x + (side === 'left' ? apart : side === 'right' ? -apart : 0);
    if (side === 'bottom') shift.y = label.y - box.y - box.height - OUTSIDE.gap;
    else shift.y = side === 'top' ? label.y + label.height + OUTSIDE.gap - box.y : to.y - from.y;
  }
  const [margin, dx, dy] = [whole((node.width! - width) / 2), whole(shift.x), whole(shift.y)];
  return {
    labelPosition: side,
    textAlign: side === 'left' || side === 'right' ? 'center' : undefined,
    verticalAlign: undefined,
    textPadding: [dy, margin - dx, 0 - dy, margin + dx],
  };
}

/** A task or an annotation with no size in the file is as high as its text needs. `margin` is the room for its symbols. */
export function heightFor({ label, width, height, fontSize }: NodeRecord, margin: number): number {
  const font = { size: fontSize!, weight: TIGHT.weight, height: fontSize! * TIGHT.line };
  const lines = typeset(label?.slice(0, LONGEST_TEXT), font, width! - TEXT_MARGIN, guessWidth);
  return Math.max(height!, Math.ceil((lines.length * font.height + margin) / 10) * 10);
}

/** What an element says besides its name. */
export function dataOf(element: Element): Fields | undefined {
  const { documentation = [], conditionExpression, eventDefinitions = [] } = element;
  const joined = (texts: (string | undefined)[]): string | undefined =>
    texts.flatMap((text) => text?.trim() || []).join('\n\n') || undefined;
  return restOf({
    documentation: joined([...documentation, ...(element.processRef?.documentation ?? [])].map(({ text }) => text)),
    condition: joined([conditionExpression, ...eventDefinitions.map((it) => it.condition)].map((it) => it?.body)),
    timer: joined(eventDefinitions.map((it) => (it.timeDate ?? it.timeDuration ?? it.timeCycle)?.body)),
  });
}
