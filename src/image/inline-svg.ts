import { element, escaped, type Attributes } from '../formats/common/markup.js';
import { isSafeLink } from '../core/model/links.js';
import { hex, type Paints } from './paints.js';
import type { Resources } from './resources.js';

/** What draws. Scripts, styles and animations are not among them. */
const TAGS =
  /^(svg|g|a|defs|symbol|use|switch|path|rect|circle|ellipse|line|poly(line|gon)|text|tspan|textPath|image|(linear|radial)Gradient|stop|pattern|marker|clipPath|mask|filter|fe[A-Z]\w+|title|desc)$/;
const words = (text: string): string[] => text.split(' ');
const INHERITED = words(
  'color fill fill-opacity fill-rule clip-rule stroke stroke-opacity stroke-width stroke-dasharray stroke-dashoffset stroke-linecap stroke-linejoin stroke-miterlimit paint-order marker-start marker-mid marker-end visibility',
);
const OF_TEXT = words(
  'font-family font-size font-weight font-style letter-spacing text-anchor dominant-baseline direction unicode-bidi writing-mode',
);
/** The properties that are not inherited, with their initial values. */
const OWN = { opacity: '1', 'clip-path': 'none', filter: 'none', 'vector-effect': 'none' };
/** The colours, and where their opacity goes. */
const OPACITY_OF: Readonly<Record<string, string>> = {
  fill: 'fill-opacity',
  stroke: 'stroke-opacity',
  'stop-color': 'stop-opacity',
  'flood-color': 'flood-opacity',
};
const REFERENCE = /url\(\s*["']?([^"')]*)["']?\s*\)/g;

export interface InlineSvgServices {
  paints: Paints;
  resources: Resources;
  /** An id that nothing else in the picture has. */
  newId: () => string;
  /** The markup of what is in a `<foreignObject>`, if the picture can hold that. */
  copyHtml?: (holder: Element) => string;
}

type Values = Record<string, string | undefined>;

/**
 * Copies an `<svg>` of the page as SVG that stands alone. Its styles become attributes, what it refers to is copied
 * into it, and nothing in it can run or fetch.
 */
export class InlineSvg {
  /** The ids of the page, which repeat from node to node, and those in the copy. */
  private readonly ids = new Map<string, string>();
  private readonly written = new Set<string>();

  constructor(
    private readonly root: Element,
    private readonly services: InlineSvgServices,
  ) {}

  /** The markup for the inside of an `<svg>` with the same `viewBox`. */
  get content(): string {
    const { root } = this;
    const painting = this.valuesOf(root, INHERITED);
    const inside = this.childrenOf(root, painting, false) + this.definitions();
    return element('g', this.portable(painting, painting), inside);
  }

  /** What is referred to, but lies elsewhere: in a sprite, say. The loop also visits the ids that it adds. */
  private definitions(): string {
    const { root } = this;
    let markup = '';
    for (const id of this.ids.keys()) {
      if (this.written.has(id)) continue;
      const found = (root.getRootNode() as Document).getElementById(id) ?? root.ownerDocument.getElementById(id);
      if (found?.parentElement) markup += this.copy(found, this.valuesOf(found.parentElement, INHERITED), true);
    }
    return markup && element('defs', {}, markup);
  }

  private idFor(id: string): string {
    return this.ids.get(id) ?? this.ids.set(id, this.services.newId()).get(id)!;
  }

  /** A file that was fetched has no computed styles, but only what its elements say. */
  private valuesOf(part: Element, names: readonly string[]): Values {
    const computed = part.ownerDocument.defaultView?.getComputedStyle(part);
    const style = computed ?? (part as Partial<SVGElement>).style;
    return Object.fromEntries(names.map((name) => [name, style?.getPropertyValue(name) || undefined]));
  }

  private childrenOf(parent: Element, inherited: Values, isTemplate: boolean): string {
    const holdsText = /^(text|tspan|textPath|a|title|desc)$/.test(parent.localName);
    const copyChild = (child: Node): string =>
      child.nodeType === child.ELEMENT_NODE
        ? this.copy(child as Element, inherited, isTemplate)
        : holdsText && child.nodeType === child.TEXT_NODE
          ? escaped(child.nodeValue!.replace(/[\t\n\r ]+/g, ' '))
          : '';
    return [...parent.childNodes].map(copyChild).join('');
  }

  /** A template, such as a symbol, takes its colours from where it is used. */
  private copy(part: Element, inherited: Values, isInTemplate: boolean): string {
    const { localName: tag } = part;
    const { copyHtml, resources } = this.services;
    if (tag === 'foreignObject' && !copyHtml) resources.warn('A <foreignObject> is left out of the vector picture.');
    if (tag === 'foreignObject' ? !copyHtml : !TAGS.test(tag)) return '';
    const isTemplate = isInTemplate || /^(defs|symbol)$/.test(tag);
    const isText = /^(text|tspan|textPath)$/.test(tag);
    const colors =
      tag === 'stop' ? words('stop-color stop-opacity') : /^fe/.test(tag) ? words('flood-color flood-opacity') : [];
    const values = this.valuesOf(part, [...INHERITED, ...Object.keys(OWN), ...(isText ? OF_TEXT : colors), 'display']);
    if (!isTemplate && (values.display === 'none' || (values.visibility === 'hidden' && !part.firstElementChild)))
      return '';
    const own = this.attributesOf(part);
    const styles: Values = {};
    for (const [name, value] of Object.entries(values)) {
      if (value === undefined || name === 'display' || (isTemplate && /^currentcolor$/i.test(own[name] ?? '')))
        continue;
      const isUsual = value === (INHERITED.includes(name) ? inherited[name] : (OWN as Values)[name]);
      if (!isUsual || name in own) styles[name] = value;
    }
    const attributes = { ...own, ...this.portable(styles, values), ...(!isTemplate && this.placeOf(part)) };
    if (tag === 'foreignObject') return element(tag, attributes, copyHtml!(part));
    const { target, definition = '' } = this.targetOf(part);
    const content = this.childrenOf(part, values, isTemplate);
    return definition + element(tag, { ...attributes, 'xlink:href': target }, content);
  }

  private attributesOf(part: Element): Values {
    const attributes: Values = {};
    for (const { name, value } of part.attributes)
      if (/^(?!on|xml|(href|style|id|tabindex|autofocus|ping)$)[a-z][\w-]*$/i.test(name) && !value.includes('var('))
        attributes[name] = /^(data|aria)-/.test(name) ? value : this.withOwnIds(value);
    if (part.id && !this.written.has(part.id)) attributes.id = this.idFor(part.id);
    this.written.add(part.id);
    return attributes;
  }

  /** A paint or a filter in another file is dropped. Some browsers put the page's address before an id. */
  private withOwnIds(value: string): string {
    return value.replace(REFERENCE, (_, url: string) => {
      const [file, id] = url.split('#');
      return id && (!file || file === this.root.ownerDocument.URL.split('#')[0]) ? `url(#${this.idFor(id)})` : 'none';
    });
  }

  /** Drawing programs know only plain colours, with the opacity apart. `all` are the element's values. */
  private portable(styles: Values, all: Values): Attributes {
    const attributes: Record<string, string | number | undefined> = {};
    for (const [name, value] of Object.entries(styles)) attributes[name] = value && this.withOwnIds(value);
    for (const [name, opacity] of [...Object.entries(OPACITY_OF), ['color']] as [string, string?][]) {
      if (!styles[name] && !styles[opacity ?? name]) continue;
      const color = /^(rgb|color|ok|lab|lch)/.test(all[name] ?? '')
        ? this.services.paints.resolve(all[name])
        : undefined;
      if (color && styles[name]) attributes[name] = hex(color);
      if (opacity && all[opacity]) attributes[opacity] = Number(all[opacity]) * (color?.[3] ?? 1);
    }
    return attributes;
  }

  /** CSS may have moved it, or given it another size than its attributes do. */
  private placeOf(part: Element): Attributes {
    const style = part.ownerDocument.defaultView!.getComputedStyle(part);
    const names = part.localName === 'circle' ? ['r'] : part.localName === 'rect' ? words('rx ry width height') : [];
    const lengths = names.map((name) => [name, style.getPropertyValue(name)]).filter(([, value]) => /px$/.test(value!));
    const place = Object.fromEntries(lengths) as Values;
    if (
      part.localName === 'svg' ||
      [style.transform, style.rotate, style.scale, style.translate].every((each) => each === 'none')
    )
      return place;
    const [own, outer] = [part, part.parentNode].map((each) => (each as Partial<SVGGraphicsElement>).getScreenCTM?.());
    if (!own || !outer || outer.a * outer.d === outer.b * outer.c) return place;
    const { a, b, c, d, e, f } = outer.inverse().multiply(own);
    const transform = `matrix(${[a, b, c, d, e, f].map((each) => +each.toFixed(4)).join(' ')})`;
    return { ...place, transform, 'transform-origin': undefined };
  }

  /** Where its `href` leads in the copy, and for a shape in another file, the markup that defines it. */
  private targetOf(part: Element): { target?: string; definition?: string } {
    const { resources } = this.services;
    const href = part.getAttribute('href') ?? part.getAttribute('xlink:href');
    if (!href) return {};
    if (part.localName === 'a') return isSafeLink(href) ? { target: href } : {};
    if (href.startsWith('#')) return { target: `#${this.idFor(href.slice(1))}` };
    if (!URL.canParse(href, part.baseURI)) return {};
    const url = new URL(href, part.baseURI);
    if (/^(image|feImage)$/.test(part.localName)) return { target: resources.embed(url.href) };
    if (part.localName !== 'use' || !part.ownerDocument.defaultView) return {};
    const id = this.services.newId();
    const definition = resources.later(id, async () => {
      const file = await resources.readDocument(url.href);
      if (!file) return '';
      const sprite = new InlineSvg(file.documentElement, { ...this.services, copyHtml: undefined });
      sprite.ids.set(url.hash.slice(1), id);
      return sprite.definitions();
    });
    return { target: `#${id}`, definition };
  }
}
