import { element, rounded } from '../../formats/common/markup.js';
import { boxAround, centerOf, clamp, copyBox, inflate, type Box } from '../../core/geometry/box.js';
import { wrap } from '../../core/scene/typeset.js';
import { shownValueOf } from '../fields.js';
import type { PagePaints } from '../page-paints.js';
import { blend } from '../css-color.js';
import { painted, type Rgba } from '../paints.js';
import { clipped, groundOf, insideOf, roundedBoxOf, shapeOf, type Tracing } from './boxes.js';
import { drawText, fontOf, isRightToLeft } from './text.js';

// Each browser has its own look for controls. These are plain likenesses of them.

const ACCENT = 'light-dark(#0075ff,#99c8ff)';
const OUTLINE: Rgba = [128, 128, 128, 1];
/** The room that a browser keeps for the arrow of a `<select>`, and before its text. */
const SELECT = { arrow: 16, indent: 4 };
const DATE_FORMATS: Readonly<Record<string, Intl.DateTimeFormatOptions>> = {
  date: { year: 'numeric', month: '2-digit', day: '2-digit' },
  time: { hour: '2-digit', minute: '2-digit' },
  month: { year: 'numeric', month: 'long' },
  'datetime-local': { year: 'numeric', month: '2-digit', day: '2-digit', hour: '2-digit', minute: '2-digit' },
};

interface Control extends Tracing {
  paints: PagePaints;
  box: Box;
  style: CSSStyleDeclaration;
}

function accentOf({ paints, style }: Control): Rgba | undefined {
  return paints.resolve(style.accentColor === 'auto' ? ACCENT : style.accentColor);
}

function drawTick({ type, checked, indeterminate }: HTMLInputElement, control: Control): string {
  const { paints } = control;
  const size = Math.min(control.box.width, control.box.height);
  const box = boxAround(centerOf(control.box), size / 2);
  const [accent, field] = [accentOf(control), paints.resolve('Field')];
  const isRound = type === 'radio';
  const isOn = checked || (indeterminate && !isRound);
  const look = { ...painted('fill', isOn && !isRound ? accent : field), ...painted('stroke', isOn ? accent : OUTLINE) };
  const frame = element('rect', { ...inflate(box, -0.5), rx: isRound ? size / 2 : 2, ...look });
  if (!isOn) return frame;
  const { x: cx, y: cy } = centerOf(box);
  if (isRound)
    return frame + element('circle', { class: 'checked', cx, cy, r: size * 0.3, ...painted('fill', accent) });
  const tick = {
    class: 'checked',
    d: indeterminate ? 'M3 6.5H10' : 'M3 6.8L5.4 9.2L10 3.6',
    transform: `translate(${rounded(box.x)} ${rounded(box.y)}) scale(${rounded(size / 13)})`,
    'stroke-width': 2,
  };
  return frame + element('path', { ...tick, ...painted('stroke', field) });
}

/** A slider, a progress bar or a meter. */
function drawBar(part: HTMLInputElement | HTMLProgressElement | HTMLMeterElement, control: Control): string {
  const { box, paints, style } = control;
  const isSlider = part.localName === 'input';
  const [min, max] = [Number((part as HTMLMeterElement).min) || 0, part.max === '' ? 100 : Number(part.max)];
  const share = clamp((Number(part.value) - min) / (max - min) || 0, 0, 1);
  const thumb = isSlider ? 8 : 0;
  const length = thumb + share * (box.width - thumb * 2);
  const track = { x: box.x, y: centerOf(box).y - 4, width: box.width, height: 8, rx: 4 };
  const end = style.direction === 'rtl' ? box.x + box.width - length : box.x + length;
  const fill = painted('fill', accentOf(control));
  return [
    element('rect', { ...track, ...painted('fill', blend(OUTLINE, 25, paints.node)) }),
    element('rect', { ...track, x: style.direction === 'rtl' ? end : box.x, width: length, ...fill }),
    isSlider ? element('circle', { cx: end, cy: centerOf(box).y, r: thumb - 0.5, ...fill }) : '',
  ].join('');
}

/** The browser draws its own thin line in place of the inset or outset border that it computes. */
function drawFrame(control: Control): string {
  const { box, style, paints } = control;
  if (!/^(inset|outset)$/.test(style.borderTopStyle)) return groundOf(roundedBoxOf(box, style), style, control);
  const look = { ...painted('fill', paints.resolve(style.backgroundColor)), ...painted('stroke', OUTLINE) };
  return element('rect', { ...inflate(box, -0.5), rx: 2, ...look });
}

/** Lines of text from the top of `room` down, or one line in its middle. */
function drawLines(text: string, room: Box, control: Control, scrollTop?: number): string {
  const { style, paints } = control;
  const metricsOf = (line: string): ReturnType<PagePaints['metricsOf']> => paints.metricsOf(line, fontOf(style));
  const { height } = metricsOf('');
  const step = scrollTop === undefined ? room.height : parseFloat(style.lineHeight) || height;
  const lines = scrollTop === undefined ? [text] : wrap(text, room.width, (line) => metricsOf(line).width);
  const lettering = { style, isRightToLeft: isRightToLeft(text, style) };
  const [start, end] = lettering.isRightToLeft ? [1, 0] : [0, 1];
  const share = { left: 0, center: 0.5, right: 1, end }[style.textAlign] ?? start;
  const shown = inflate(control.box, -1);
  let isCut = false;
  const drawn = lines.map((line, index) => {
    const { width } = metricsOf(line);
    const y = room.y + index * step + (step - height) / 2 - (scrollTop ?? 0);
    if (y + height < shown.y || y > shown.y + shown.height) return '';
    isCut ||= width > room.width + 1 || y < control.box.y || y + height > shown.y + shown.height + 1;
    const x = room.x + (room.width - width) * (width > room.width ? start : share);
    return drawText(line, { x, y, width, height }, lettering, paints);
  });
  const window = { ...shown, x: room.x, width: room.width };
  return isCut ? clipped(drawn.join(''), { ...window, radii: [0, 0, 0, 0] }, control) : drawn.join('');
}

function textOf(field: HTMLInputElement | HTMLTextAreaElement, style: CSSStyleDeclaration): string {
  const { type, value } = field;
  const format = value ? DATE_FORMATS[type] : undefined;
  if (!format) return shownValueOf(field, style) || { submit: 'Submit', reset: 'Reset' }[type] || '';
  // With a time and no zone, a date is read as local.
  const date = new Date(
    { date: `${value}T00:00`, month: `${value}-01T00:00`, time: `2000-01-01T${value}` }[type] ?? value,
  );
  return Number.isNaN(date.getTime()) ? value : date.toLocaleString(undefined, format);
}

function drawField(field: HTMLInputElement | HTMLTextAreaElement, control: Control): string {
  const text = textOf(field, control.style);
  const style = text ? control.style : field.ownerDocument.defaultView!.getComputedStyle(field, '::placeholder');
  const room = insideOf(control.box, control.style, true);
  const scrollTop = field.localName === 'textarea' ? field.scrollTop : undefined;
  return drawFrame(control) + drawLines(text || field.placeholder, room, { ...control, style }, scrollTop);
}

function drawSelect(select: HTMLSelectElement, control: Control, boxOf: (part: Element) => Box): string {
  const { box, style, paints } = control;
  if (select.multiple || select.size > 1) {
    const rows = [...select.options].map((option) => {
      const row = boxOf(option);
      const mark = option.selected
        ? element('rect', { class: 'checked', ...row, ...painted('fill', [128, 128, 128, 0.4]) })
        : '';
      return mark + drawLines(option.label, { ...row, x: row.x + 2, width: row.width - 4 }, control);
    });
    return drawFrame(control) + clipped(rows.join(''), roundedBoxOf(insideOf(box, style), style), control);
  }
  const label = select.selectedOptions[0]?.label ?? '';
  const inside = insideOf(box, style, true);
  if (style.appearance === 'none') return drawFrame(control) + drawLines(label, inside, control);
  const isMirrored = style.direction === 'rtl';
  const room = {
    ...inside,
    x: inside.x + (isMirrored ? SELECT.arrow : SELECT.indent),
    width: inside.width - SELECT.arrow - SELECT.indent,
  };
  const x = isMirrored ? box.x + 9 : box.x + box.width - 9;
  const arrow = { d: `M${rounded(x - 3.5)} ${rounded(centerOf(box).y - 2)}l3.5 4l3.5 -4`, 'stroke-width': 1.8 };
  return (
    drawFrame(control) +
    drawLines(label, room, control) +
    element('path', { ...arrow, ...painted('stroke', paints.resolve(style.color)) })
  );
}

/** A form control with what people have typed or chosen in it, or nothing for another element. A button's words are its children. */
export function drawControl(part: Element, control: Control, boxOf: (part: Element) => Box): string | undefined {
  const input = part as HTMLInputElement;
  const { box, style, paints } = control;
  switch (part.localName === 'input' ? input.type : part.localName) {
    case 'checkbox':
    case 'radio':
      // The page draws such a one itself, with styles that follow its state.
      return style.appearance === 'none' ? drawFrame(control) : drawTick(input, control);
    case 'range':
    case 'progress':
    case 'meter':
      return drawBar(input, control);
    case 'color':
      return (
        drawFrame(control) +
        shapeOf({ ...copyBox(inflate(box, -5)), radii: [0, 0, 0, 0] }, painted('fill', paints.resolve(input.value)))
      );
    case 'select':
      return drawSelect(part as HTMLSelectElement, control, boxOf);
    default:
      if (part.localName === 'button') return drawFrame(control);
      return /^(input|textarea)$/.test(part.localName) ? drawField(input, control) : undefined;
  }
}
