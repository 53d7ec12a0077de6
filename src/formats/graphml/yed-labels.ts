import type { Box, Size } from '../../core/geometry/box.js';
import type { NodeRecord, Stroke } from '../../core/model/records.js';
import { textOfHtml } from '../common/html-text.js';
import { lookOf } from '../common/look.js';
import type { XmlElement } from '../common/xml.js';
import { childrenNamed, numberIn } from './document.js';

const FONT_SIZE = 12;
/** yEd keeps this many pixels round a label's text. */
const INSET = 2;
/** A label that is within this many pixels of a place is on it. */
const NEAR = 1.5;

export interface Label {
  element: XmlElement;
  text: string;
  /** From its node's top left, or from the start of its edge. A file that yEd has not saved may have none. */
  box: Box | undefined;
}

export function boxIn(element: XmlElement | undefined, names = ['x', 'y', 'width', 'height']): Box | undefined {
  const [x, y, width, height] = names.map((name) => numberIn(element, name));
  if (x === undefined || y === undefined || width === undefined || height === undefined) return undefined;
  return { x, y, width: Math.abs(width), height: Math.abs(height) };
}

export function textIn(element: XmlElement | undefined): string {
  const text = element?.text.trim() ?? '';
  return /^<html>/i.test(text) ? textOfHtml(text) : text;
}

/** Those that show. */
export function labelsOf(realizer: XmlElement, name: 'NodeLabel' | 'EdgeLabel'): Label[] {
  return childrenNamed(realizer, name)
    .map((element) => ({ element, text: textIn(element), box: boxIn(element) }))
    .filter(({ element, text }) => text && element.attributes.visible !== 'false');
}

export function strokeIn(style: XmlElement | undefined): Stroke | undefined {
  const type = style?.attributes.type;
  return type?.startsWith('dashed') ? 'dashed' : type === 'dotted' ? type : undefined;
}

/** Java's own font names stand for the system's, which are about as wide as Arial. */
function familyOf(name = 'Dialog'): string {
  if (/^(Dialog|SansSerif)$/.test(name)) return 'Helvetica, Arial, sans-serif';
  return /^(DialogInput|Monospaced)$/.test(name) ? 'monospace' : name === 'Serif' ? 'serif' : `${name}, sans-serif`;
}

export function fontOf({ element, text }: Label): Partial<NodeRecord> {
  const { fontStyle = '', fontFamily, textColor, underlinedText, configuration } = element.attributes;
  const wraps = configuration === 'CroppingLabel' || /^\s*<html>/i.test(element.text);
  const look = lookOf({
    textColor: textColor ?? '#000000',
    fontSize: numberIn(element, 'fontSize') ?? FONT_SIZE,
    fontFamily: familyOf(fontFamily),
    isBold: fontStyle.includes('bold'),
    isItalic: fontStyle.includes('italic'),
    isUnderlined: underlinedText === 'true',
    textWrap: wraps ? 'words' : 'none',
  });
  return { label: text, ...look };
}

export function alignmentOf({ element }: Label): NonNullable<NodeRecord['textAlign']> {
  const { alignment } = element.attributes;
  return alignment === 'left' || alignment === 'right' ? alignment : 'center';
}

/** For a label with no box, from the name of its place, such as `t`, `bl` or `s`. */
function namedPlaceOf({ attributes: { modelPosition: name = 'c' } }: XmlElement): Partial<NodeRecord> {
  const side = (['top', 'bottom', 'left', 'right'] as const)['nswe'.indexOf(name[0] ?? 'c')];
  if (side) return { labelPosition: side };
  return {
    textAlign: /^[tb]?l$/.test(name) ? 'left' : /^[tb]?r$/.test(name) ? 'right' : 'center',
    verticalAlign: /^t[lr]?$/.test(name) ? 'top' : /^b[lr]?$/.test(name) ? 'bottom' : 'middle',
    textPadding: INSET * 2,
  };
}

/** The fields that put a node's text where this label is. */
export function placeOf(label: Label, size: Size): Partial<NodeRecord> {
  if (!label.box) return namedPlaceOf(label.element);
  const { x: left, y: top, width, height } = label.box;
  const [right, bottom] = [size.width - left - width, size.height - top - height];
  const outside = { top: top + height, bottom: size.height - top, left: left + width, right: size.width - left };
  const side = (['top', 'bottom', 'left', 'right'] as const).find((each) => outside[each] <= NEAR);
  if (side) return { labelPosition: side };
  const isCentered = Math.abs(left - right) <= NEAR;
  // The lines of a label are aligned in its own box, which for one line that it fits makes no difference.
  const isFitted = !label.text.includes('\n') && (label.element.attributes.autoSizePolicy ?? 'content') === 'content';
  const textAlign = !isFitted ? alignmentOf(label) : isCentered ? 'center' : left < right ? 'left' : 'right';
  const verticalAlign = Math.abs(top - bottom) <= NEAR ? 'middle' : top < bottom ? 'top' : 'bottom';
  const room = (length: number, isUsed: boolean): number => (isUsed ? Math.max(Math.round(length + INSET), 0) : 0);
  const isOffCenter = textAlign === 'center' && !isCentered;
  const padding: NodeRecord['textPadding'] = [
    room(top, verticalAlign === 'top'),
    room(right, textAlign === 'right' || isOffCenter),
    room(bottom, verticalAlign === 'bottom'),
    room(left, textAlign === 'left' || isOffCenter),
  ];
  return { textAlign, verticalAlign, textPadding: padding.some(Boolean) ? padding : 0 };
}
