import { centerOf, type Box } from '../../core/geometry/box.js';
import type { PagePaints } from '../page-paints.js';
import { groundOf, insideOf, roundedBoxOf, type Tracing } from './boxes.js';
import { drawText, fontOf } from './text.js';

// What CSS adds to an element has no box that can be read, so its place is worked out from the element's.

/** One string. An icon font's signs are left out, since the picture does not have the font. */
const STRING = /^"([^"\\\p{Co}]*)"$/u;

/** A line of text that starts or ends at `x`. */
function drawBeside(
  text: string,
  x: number,
  middle: number,
  isLeftward: boolean,
  style: CSSStyleDeclaration,
  paints: PagePaints,
): string {
  const { width, height } = paints.metricsOf(text, fontOf(style));
  const box = { x: isLeftward ? x - width : x, y: middle - height / 2, width, height };
  return drawText(text, box, { style, isRightToLeft: style.direction === 'rtl' }, paints);
}

/** A list item's bullet or number, beside its first line. */
export function drawMarker(item: Element, box: Box, style: CSSStyleDeclaration, paints: PagePaints): string {
  if (style.display !== 'list-item' || style.listStyleType === 'none' || item.localName !== 'li') return '';
  const list = item.parentElement as HTMLOListElement | null;
  const number = (list?.start ?? 1) + [...(list?.children ?? [item])].indexOf(item);
  const text = style.listStyleType === 'decimal' ? `${number}.` : '•';
  const isInside = style.listStylePosition === 'inside';
  const gap = isInside ? 0 : parseFloat(style.fontSize) * (text === '•' ? 0.7 : 0.3);
  const middle = box.y + (parseFloat(style.lineHeight) || parseFloat(style.fontSize) * 1.2) / 2;
  return style.direction === 'rtl'
    ? drawBeside(text, box.x + box.width + gap, middle, isInside, style, paints)
    : drawBeside(text, box.x - gap, middle, !isInside, style, paints);
}

/** A `::before` or an `::after` that is a box placed in its element, or words beside the element's own. */
export function drawPseudo(
  part: Element,
  pseudo: '::before' | '::after',
  box: Box,
  lineBoxOf: (client: Box) => Box,
  tracing: Tracing & { paints: PagePaints },
): string {
  const view = part.ownerDocument.defaultView!;
  const style = view.getComputedStyle(part, pseudo);
  const text = STRING.exec(style.content)?.[1];
  if (text === undefined || style.display === 'none' || style.visibility !== 'visible' || style.opacity === '0')
    return '';
  if (style.position === 'absolute') {
    const outer = view.getComputedStyle(part);
    const [left, top, width, height] = [style.left, style.top, style.width, style.height].map(parseFloat) as [
      number,
      number,
      number,
      number,
    ];
    if (outer.position === 'static' || Number.isNaN(left + top + width + height) || style.transform !== 'none')
      return '';
    const { x, y } = insideOf(box, outer);
    const own = { x: x + left, y: y + top, width, height };
    return (
      groundOf(roundedBoxOf(own, style), style, tracing) +
      drawBeside(text, own.x, centerOf(own).y, false, style, tracing.paints)
    );
  }
  const range = part.ownerDocument.createRange();
  range.selectNodeContents(part);
  const client = [...range.getClientRects()].at(pseudo === '::before' ? 0 : -1);
  if (!text.trim() || !client || style.display !== 'inline') return '';
  const line = lineBoxOf(client);
  const isLeftward = (pseudo === '::before') !== (style.direction === 'rtl');
  const gap = parseFloat(isLeftward ? style.marginRight : style.marginLeft) || 0;
  return drawBeside(
    text,
    isLeftward ? line.x - gap : line.x + line.width + gap,
    centerOf(line).y,
    isLeftward,
    style,
    tracing.paints,
  );
}
