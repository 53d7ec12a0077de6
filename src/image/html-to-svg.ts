import { element, escaped } from '../formats/common/markup.js';
import { boxAround, centerOf, copyBox, encloses, type Box } from '../core/geometry/box.js';
import { toDiagram, type Viewport } from '../core/geometry/viewport.js';
import { quote } from '../core/model/errors.js';
import type { SceneItem } from '../core/scene/items.js';
import type { pagePaints } from './page-paints.js';
import { painted } from './paints.js';
import type { Appearance } from './svg-picture.js';

const fontOf = ({ fontStyle, fontWeight, fontSize, fontFamily }: CSSStyleDeclaration): string =>
  `${fontStyle} ${fontWeight} ${fontSize} ${fontFamily}`;

/** Redraws the HTML of one node or edge as plain SVG, from where the browser has put it: its words, boxes and bitmaps. */
export class HtmlToSvg {
  constructor(
    private readonly host: Element,
    private readonly item: SceneItem,
    /** Where the diagram lies in the window. */
    private readonly frame: Viewport,
    private readonly paints: ReturnType<typeof pagePaints>,
    private readonly warn: (warning: string) => void,
  ) {}

  /** The boxes of turned text cannot be read back, so a turned node shows only its label and description. */
  get appearance(): Appearance {
    const { host, item } = this;
    const traced = (selector: string): string =>
      [...host.shadowRoot!.querySelectorAll(selector)].map((part) => this.trace(part, undefined)).join('');
    if (item.kind === 'edge') return { content: traced('.label, slot:not(.label slot)') };
    const { backgroundColor, borderTopLeftRadius } = this.styleOf(host);
    const renderState = item.outline
      ? {}
      : { fill: this.paints.resolve(backgroundColor), radius: parseFloat(borderTopLeftRadius) };
    // No browser tells where it has put an ellipsis, so such text is left to the node's drawing.
    if (host.matches(':state(cut)')) return renderState;
    if (!item.angle) return { ...renderState, content: traced('img, .body') };
    if (host.textContent.trim()) this.warn(`The HTML of ${quote(item.id)} is left out, since the node is turned.`);
    return renderState;
  }

  private styleOf(part: Element): CSSStyleDeclaration {
    return part.ownerDocument.defaultView!.getComputedStyle(part);
  }

  /** From the window to a node's top left, or for an edge to the diagram. */
  private local(box: Box): Box {
    const { frame, item } = this;
    const [{ x, y }, origin] = [toDiagram(frame, box), item.kind === 'node' ? item : { x: 0, y: 0 }];
    return { x: x - origin.x, y: y - origin.y, width: box.width / frame.zoom, height: box.height / frame.zoom };
  }

  /** What lies outside `clip` has been scrolled or cut off. */
  private trace(part: Element, clip: Box | undefined): string {
    const style = this.styleOf(part);
    if (style.display === 'none' || style.visibility !== 'visible' || /^flow-(node|edge)$/.test(part.localName))
      return '';
    const box = this.local(part.getBoundingClientRect());
    const isSeen = (each: Box): boolean => !clip || encloses(clip, boxAround(centerOf(each)));
    const own = isSeen(box) && box.width ? this.ground(box, style) + this.replaced(part, box, style) : '';
    if (/^(svg|select|textarea)$/.test(part.localName)) return own;
    const children =
      part.localName === 'slot'
        ? (part as HTMLSlotElement).assignedNodes({ flatten: true })
        : [...(part.localName === 'flow-port' ? part : (part.shadowRoot ?? part)).childNodes];
    const inner = style.overflow === 'visible' ? clip : box;
    const traceChild = (child: Node): string =>
      child.nodeType === 1
        ? this.trace(child as Element, inner)
        : this.linesOf(child)
            .filter(
              (line) => !inner || encloses(inner, { x: line.x + 1, y: line.y + 2, width: 0, height: line.height - 4 }),
            )
            .map((line) => this.words(line.text, line, style))
            .join('');
    return own + children.map(traceChild).join('');
  }

  private ground(box: Box, style: CSSStyleDeclaration): string {
    const { resolve } = this.paints;
    const fill = resolve(style.backgroundColor);
    const width = style.borderTopWidth === style.borderLeftWidth ? parseFloat(style.borderTopWidth) : 0;
    if (!fill?.[3] && !width) return '';
    const radius = style.borderTopLeftRadius;
    const rx = Math.min(
      parseFloat(radius) * (radius.endsWith('%') ? box.width / 100 : 1),
      box.width / 2,
      box.height / 2,
    );
    return element('rect', {
      ...copyBox(box),
      rx,
      ...painted('fill', fill),
      ...(width && { ...painted('stroke', resolve(style.borderTopColor)), 'stroke-width': width }),
    });
  }

  /** What an element shows that is not in its children. */
  private replaced(part: Element, box: Box, style: CSSStyleDeclaration): string {
    if (
      part.matches(
        'input:not([type=checkbox], [type=radio], [type=range], [type=color], [type=password]), select, textarea',
      )
    ) {
      const text = (part as HTMLSelectElement).selectedOptions?.[0]?.text ?? (part as HTMLInputElement).value;
      const y = centerOf(box).y - parseFloat(style.fontSize) * 0.6;
      return this.words(text, { ...box, x: box.x + parseFloat(style.paddingLeft) + 2, y }, style);
    }
    if (!part.matches('img, canvas, video, svg, iframe, input')) return '';
    try {
      const bitmap = Object.assign(part.ownerDocument.createElement('canvas'), {
        width: box.width * 2,
        height: box.height * 2,
      });
      if ((part as HTMLImageElement).naturalWidth === 0) throw new Error('It has not loaded.');
      bitmap.getContext('2d')!.drawImage(part as HTMLImageElement, 0, 0, bitmap.width, bitmap.height);
      return element('image', { ...copyBox(box), 'xlink:href': bitmap.toDataURL() });
    } catch {
      this.warn(`An <${part.localName}> in ${quote(this.item.id)} is left out of the vector picture.`);
      return '';
    }
  }

  /** A text node's lines, as the browser has broken them. */
  private linesOf(text: Node): (Box & { text: string })[] {
    const lines: (Box & { text: string })[] = [];
    const range = this.host.ownerDocument.createRange();
    const add = (piece: string, index: number): void => {
      range.setStart(text, index);
      range.setEnd(text, index + piece.length);
      const rects = range.getClientRects();
      // A word that is broken over lines is taken letter by letter.
      if (rects.length > 1 && [...piece].length > 1)
        return [...piece.matchAll(/./gsu)].forEach((letter) => add(letter[0], index + letter.index));
      if (!rects.length) return;
      const [box, last] = [this.local(rects[rects.length - 1]!), lines.at(-1)];
      if (!last || box.y > centerOf(last).y) return void lines.push({ ...box, text: piece });
      last.text += (/\s/.test(text.nodeValue![index - 1]!) ? ' ' : '') + piece;
      last.x = Math.min(last.x, box.x);
    };
    if (text.nodeType === 3) for (const word of text.nodeValue!.matchAll(/\S+/g)) add(word[0], word.index);
    return lines;
  }

  private words(text: string, { x, y }: Box, style: CSSStyleDeclaration): string {
    const { paints } = this;
    const attributes = {
      x,
      y: y + paints.ascentOf(fontOf(style)),
      'font-family': style.fontFamily === paints.fontFamily ? undefined : style.fontFamily,
      'font-size': parseFloat(style.fontSize),
      'font-weight': style.fontWeight,
      'font-style': style.fontStyle === 'normal' ? undefined : style.fontStyle,
      ...painted('fill', paints.resolve(style.color)),
    };
    return element('text', attributes, escaped(style.textTransform === 'uppercase' ? text.toUpperCase() : text));
  }
}
