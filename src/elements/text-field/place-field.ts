import { centerOf, type Box, type Point } from '../../core/geometry/box.js';
import { readableScale } from '../../core/view/readable-scale.js';
import type { ExtensionContext } from '../canvas/extension.js';

/** A box's text is taken to be this share of its height, within these pixels. */
const BOX_TEXT = { share: 0.5, least: 11, most: 24 };
/** The frame reaches so many pixels beyond its text, to the left. */
const PADDING = 10;

/** Puts a field's frame over an element, a point or a box. Returns what gives its middle in the diagram, as it grows. */
export function placeField(
  { canvas, view }: ExtensionContext,
  frame: HTMLElement,
  at: Element | Point | Box,
): () => Point {
  const scale = readableScale(view.viewport.zoom);
  const pin = ({ x, y }: Point, share: string): void =>
    void (frame.style.transform = `translate(${x}px, ${y}px) scale(${scale}) translate(${share}, -50%)`);
  if ('localName' in at) {
    const middle = canvas.toDiagramPoint(centerOf(at.getBoundingClientRect()));
    const { font, textAlign } = canvas.ownerDocument.defaultView!.getComputedStyle(at);
    const { offsetWidth = 0 } = at as Partial<HTMLElement>;
    const [minWidth, maxWidth] = [24, 220].map((least) => `${Math.max(offsetWidth, least)}px`);
    Object.assign(frame.style, { font, textAlign, minWidth, maxWidth });
    pin(middle, '-50%');
    return () => middle;
  }
  if (!('width' in at)) {
    pin(at, '-50%');
    return () => at;
  }
  const { y } = centerOf(at);
  frame.classList.add('boxed');
  Object.assign(frame.style, {
    fontSize: `clamp(${BOX_TEXT.least}px, ${at.height * BOX_TEXT.share}px, ${BOX_TEXT.most}px)`,
    minWidth: `${Math.max(at.width / scale, 64)}px`,
    paddingInline: `${PADDING}px`,
  });
  pin({ x: at.x, y }, '0');
  return () => ({ x: at.x + (frame.offsetWidth * scale) / 2, y });
}
