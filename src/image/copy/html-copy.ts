import { attributesOf, escaped, type Attributes } from '../../formats/common/markup.js';
import { renderedChildren } from '../../core/view/reach.js';
import { shownTextOf, shownValueOf } from '../fields.js';
import { InlineSvg, type InlineSvgServices } from '../inline-svg.js';
import type { PagePaints } from '../page-paints.js';
import { stillOf } from '../resources.js';
import { copiedAttributesOf } from './attributes.js';
import { likenessClassesOf } from './control-likeness.js';
import type { CopiedStyles } from './styles.js';

export const XHTML = 'http://www.w3.org/1999/xhtml';
export const SVG = 'http://www.w3.org/2000/svg';
const LEFT_OUT = /^(script|style|link|meta|base|template|noscript|source|track|head)$/;
/** These would fetch, send or upset a page that the picture is put in. A plain box takes their place. */
const BOXED = /^(slot|form|html|body|iframe|object|embed|audio|dialog|xmp|plaintext|noembed|noframes)$/;
const VOID = /^(area|br|col|hr|img|input|wbr)$/;

export interface HtmlCopyServices extends Omit<InlineSvgServices, 'copyHtml'> {
  paints: PagePaints;
  styles: CopiedStyles;
  /** Whether custom elements keep their names. */
  keepsNames: boolean;
  /** What to write for an element that is copied by itself, such as a node within a node. */
  standInFor(part: Element): string | undefined;
}

/** Writes elements as XHTML that looks as they do now, with their shadow content and what people have typed. */
export class HtmlCopy {
  constructor(private readonly services: HtmlCopyServices) {}

  /** `content` takes the place of its children, and `more` are further declarations for it. */
  element(part: Element, content?: string, more = ''): string {
    const { styles, paints, keepsNames } = this.services;
    const { localName, namespaceURI } = part;
    const style = part.ownerDocument.defaultView!.getComputedStyle(part);
    if (LEFT_OUT.test(localName) || style.display === 'none') return '';
    const source = this.sourceOf(part);
    // In a page, a custom element would come alive and draw itself afresh.
    const isBoxed = BOXED.test(localName) || !(keepsNames ? /^[a-z][\w-]*$/ : /^[a-z]\w*$/).test(localName);
    const tag = source !== undefined ? 'img' : isBoxed ? 'span' : localName;
    const frame = localName === 'iframe' ? 'display:inline-block;overflow:hidden;contain:paint;' : '';
    const classes = [
      part.getAttribute('class'),
      styles.classesOf(part, style, frame + more),
      likenessClassesOf(part, style, paints, styles),
    ]
      .filter(Boolean)
      .join(' ');
    const own: Attributes =
      tag === 'svg'
        ? Object.fromEntries(
            ['viewBox', 'preserveAspectRatio'].map((name) => [name, part.getAttribute(name) ?? undefined]),
          )
        : copiedAttributesOf(part, style);
    const xmlns = tag === 'svg' || tag === 'math' ? namespaceURI! : undefined;
    const start = `<${tag}${attributesOf({ xmlns, ...own, class: classes, src: source || undefined })}`;
    return VOID.test(tag) ? `${start}/>` : `${start}>${content ?? this.contentOf(part, style)}</${tag}>`;
  }

  /** An element or a text whose parent has this style. */
  node(node: Node, style: CSSStyleDeclaration, more?: string): string {
    if (node.nodeType === node.TEXT_NODE) return escaped(shownTextOf(node.nodeValue!, style));
    if (node.nodeType !== node.ELEMENT_NODE) return '';
    return this.services.standInFor(node as Element) ?? this.element(node as Element, undefined, more);
  }

  private contentOf(part: Element, style: CSSStyleDeclaration): string {
    switch (part.localName) {
      case 'svg':
        return new InlineSvg(part, { ...this.services, copyHtml: (holder) => this.foreignContentOf(holder) }).content;
      case 'textarea':
        return escaped(shownValueOf(part as HTMLTextAreaElement, style));
      case 'select': {
        const { multiple, size, selectedOptions } = part as HTMLSelectElement;
        if (multiple || size > 1) break;
        return `<option>${escaped(selectedOptions[0]?.label ?? '')}</option>`;
      }
      case 'iframe':
      case 'object':
      case 'embed':
      case 'audio': {
        const inner = (part as Partial<HTMLIFrameElement>).contentDocument?.documentElement;
        if (inner?.namespaceURI === XHTML) return this.pageOf(inner);
        this.services.resources.warn(`An <${part.localName}> cannot be read, and is missing from the picture.`);
        return '';
      }
    }
    const isScrolled = !/^(visible|clip)$/.test(style.overflowY) && !!(part.scrollTop || part.scrollLeft);
    return renderedChildren(part)
      .map((child) => (isScrolled ? this.scrolled(child, part, style) : this.node(child, style)))
      .join('');
  }

  /** Markup cannot say how far something is scrolled, so its children are moved. */
  private scrolled(child: Node, { scrollLeft, scrollTop, ownerDocument }: Element, style: CSSStyleDeclaration): string {
    const own = child.nodeType === child.ELEMENT_NODE && ownerDocument.defaultView!.getComputedStyle(child as Element);
    if (own && own.position === 'sticky') return this.node(child, style);
    if (own && !/^(inline|contents)$/.test(own.display)) {
      const transform = `translate(${-scrollLeft}px,${-scrollTop}px) ${own.transform.replace('none', '')}`;
      return this.node(child, style, `transform:${transform};`);
    }
    const markup = this.node(child, style);
    if (!own && !child.nodeValue?.trim()) return markup;
    const shift = this.services.styles.classFor(`position:relative;left:${-scrollLeft}px;top:${-scrollTop}px`);
    return markup && `<span class="${shift}">${markup}</span>`;
  }

  /** The page in a frame inherits nothing, and its body's background fills the frame. */
  private pageOf(root: HTMLElement): string {
    const { defaultView, body } = root.ownerDocument;
    const inherited = this.services.styles.inheritedClassOf(defaultView!.getComputedStyle(root));
    const ground = this.services.styles.classFor(
      `display:block;height:100%;background:${defaultView!.getComputedStyle(body ?? root).backgroundColor}`,
    );
    return `<span class="${inherited} ${ground}">${this.element(root)}</span>`;
  }

  private foreignContentOf(holder: Element): string {
    const style = holder.ownerDocument.defaultView!.getComputedStyle(holder);
    const attributes = { xmlns: XHTML, class: this.services.styles.inheritedClassOf(style) };
    return `<div${attributesOf(attributes)}>${this.contentOf(holder, style)}</div>`;
  }

  /** For an element that shows pixels: their address in the picture, which is empty if there are none. */
  private sourceOf(part: Element): string | undefined {
    const { resources } = this.services;
    const { localName: tag } = part;
    if (tag === 'img' || (tag === 'input' && (part as HTMLInputElement).type === 'image')) {
      const { currentSrc, src } = part as HTMLImageElement;
      return (currentSrc || src) && resources.embed(currentSrc || src);
    }
    if (tag !== 'canvas' && tag !== 'video') return undefined;
    const { width, height, videoWidth = width, videoHeight = height, poster, played } = part as HTMLVideoElement;
    if (poster && !played.length) return resources.embed(poster);
    if (!videoWidth || !videoHeight) return '';
    const still = stillOf(part, videoWidth, videoHeight);
    if (!still) resources.warn(`A <${tag}> with pixels from another origin is missing from the picture.`);
    return still ?? '';
  }
}
