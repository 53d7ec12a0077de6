import { escaped } from '../../formats/common/markup.js';
import type { Resources } from '../resources.js';
import { DeclaredProperties } from './declared.js';

/** The browser's own styles may set these by what a copy does not have, such as a link's address. */
const ALWAYS =
  'display box-sizing width height color line-height direction unicode-bidi overflow-wrap text-decoration-line';
/** What the items take from the page around the canvas. */
const INHERITED =
  /^(color(-scheme)?$|font-|text-(align|indent|transform|shadow|rendering|wrap)|(line|letter|word|white|list)-|(direction|tab-size|hyphens|accent-color|image-rendering|-webkit-font-smoothing)$)/;
/** These differ from node to node. With a rule of their own, the long rule for the rest is shared. */
const PLACE = /^(left|top|right|bottom|inset-|(min-|max-)?(width|height)|transform|translate|z-index|grid-template)/;
/** A control loses the browser's own look once it is given one of these, even with its default value. */
const DECORATION = /^(border-|background-)/;
const NATIVE_LOOK = [
  'borderTop',
  'borderLeft',
  'borderBottom',
  'borderRadius',
  'backgroundColor',
  'backgroundImage',
] as const;
const OF_PLACEHOLDER_OR_MARKER = ['color', 'opacity', 'font-style', 'font-weight', 'font-size', 'content'];
const CLASS_NAME = /flow-style-\w+/g;

/** The same text has the same name in every picture, so two pictures in one page do not restyle each other. */
function hashOf(text: string): string {
  let [a, b] = [0, 0];
  for (let index = 0; index < text.length; index++) {
    a = Math.imul(a ^ text.charCodeAt(index), 16_777_619);
    b = (Math.imul(b, 31) + text.charCodeAt(index)) | 0;
  }
  return (a >>> 0).toString(36) + (b >>> 0).toString(36);
}

/** A height that the content gave must not be fixed, or the last child's margin would no longer reach past it. */
function hasAutoHeight(part: Element, { display }: CSSStyleDeclaration): boolean {
  if (!part.firstElementChild || !/^(block|list-item)$/.test(display)) return false;
  return (part as Partial<Element>).computedStyleMap?.().get('height')?.toString() === 'auto';
}

/** Turns the computed styles of elements into classes, one for all the elements that look the same. */
export class CopiedStyles {
  readonly declared = new DeclaredProperties(ALWAYS.split(' '));
  /** Each `font-family` that has been copied. */
  readonly fontFamilies = new Set<string>();
  private readonly classes = new Map<string, string>();
  private readonly rules = new Map<string, string>();
  private readonly nativeLooks = new Map<string, string>();

  constructor(
    /** Where a control can be tried out. */
    private readonly stage: HTMLElement,
    private readonly resources: Resources,
  ) {}

  /** The classes that make a copy of an element look like it. `more` are further declarations. */
  classesOf(part: Element, style: CSSStyleDeclaration, more = ''): string {
    const { names, mayHaveContent } = this.declared.of(part);
    const skipped = [
      this.hasNativeLook(part, style) && DECORATION,
      part === (part.getRootNode() as Document).activeElement && /^outline/,
      hasAutoHeight(part, style) && /^(height|block-size)$/,
    ].filter((each) => each !== false);
    const copied = skipped.length ? names.filter((name) => !skipped.some((each) => each.test(name))) : names;
    const [look, place] = this.declarationsOf(style, copied);
    // A browser computes another `display` for clamped lines than the one that clamps them.
    const clamp = parseInt(style.webkitLineClamp) && style.display === 'flow-root' ? 'display:-webkit-box' : '';
    // Text that just fits on the screen may be a fraction wider in a picture.
    const isWhole = style.textOverflow === 'ellipsis' && !clamp && part.scrollWidth <= part.clientWidth;
    const classes = [this.classFor(look + clamp + (isWhole ? 'text-overflow:clip' : '')), this.classFor(place + more)];
    const addPseudo = (pseudo: string, wanted: readonly string[], isGenerated: boolean): void => {
      const own = part.ownerDocument.defaultView!.getComputedStyle(part, pseudo);
      if (isGenerated && /^(|none|normal)$/.test(own.content)) return;
      classes.push(this.classFor(this.declarationsOf(own, [...wanted, 'content']).join(''), pseudo));
    };
    if (mayHaveContent) for (const pseudo of ['::before', '::after']) addPseudo(pseudo, names, true);
    if (part.hasAttribute('placeholder')) addPseudo('::placeholder', OF_PLACEHOLDER_OR_MARKER, false);
    if (part.localName === 'li') addPseudo('::marker', OF_PLACEHOLDER_OR_MARKER, false);
    return classes.join(' ');
  }

  /** The class that hands down what an element's children inherit from it. */
  inheritedClassOf(style: CSSStyleDeclaration): string {
    const names = [...style].filter((name) => INHERITED.test(name));
    return this.classFor(this.declarationsOf(style, names).join(''));
  }

  classFor(declarations: string, pseudo = ''): string {
    const rule = `${pseudo}{${declarations}}`;
    let name = this.classes.get(rule);
    if (!name) {
      this.classes.set(rule, (name = `flow-style-${hashOf(rule)}`));
      // A picture would have scrollbars also where the screen shows none.
      const text = /overflow-.:(auto|scroll)/.test(rule) ? `${rule.slice(0, -1)}scrollbar-width:none}` : rule;
      this.rules.set(name, escaped(`.${name}${text}`));
    }
    return name;
  }

  /** The rules for the classes in some markup, as XML. They are in a layer, so that any `stylesheet` outweighs them. */
  rulesFor(markup: string): string {
    const used = new Set(markup.match(CLASS_NAME));
    return `@layer{${[...used].map((name) => this.rules.get(name) ?? '').join('')}}`;
  }

  private declarationsOf(style: CSSStyleDeclaration, names: readonly string[]): [look: string, place: string] {
    let [look, place] = ['', ''];
    for (const name of names) {
      const value = style.getPropertyValue(name);
      // That one follows `color` unless it is set, and would else be handed down in its place.
      if (!value || (name === '-webkit-text-fill-color' && value === style.color)) continue;
      if (name === 'font-family') this.fontFamilies.add(value);
      // A computed width is rounded, and one that is a hair too small would break a line.
      if (name === 'width' && /\.\d+px$/.test(value)) place += `width:${Math.ceil(parseFloat(value) * 64) / 64}px;`;
      else if (PLACE.test(name)) place += `${name}:${value};`;
      else look += `${name}:${value.includes('url(') ? this.resources.embedAll(value) : value};`;
    }
    return [look, place];
  }

  private hasNativeLook(part: Element, style: CSSStyleDeclaration): boolean {
    if (!/^(input|button|select|textarea|progress|meter)$/.test(part.localName)) return false;
    const lookOf = (each: CSSStyleDeclaration): string => NATIVE_LOOK.map((name) => each[name]).join();
    const attributes = ['type', 'disabled', 'multiple', 'size'].filter((name) => part.hasAttribute(name));
    const key = [
      part.localName,
      style.colorScheme,
      style.color,
      ...attributes.map((name) => name + part.getAttribute(name)),
    ].join();
    if (!this.nativeLooks.has(key)) {
      const probe = this.stage.ownerDocument.createElement(part.localName);
      for (const name of attributes) probe.setAttribute(name, part.getAttribute(name)!);
      Object.assign(probe.style, { colorScheme: style.colorScheme, color: style.color });
      this.nativeLooks.set(
        key,
        lookOf(probe.ownerDocument.defaultView!.getComputedStyle(this.stage.appendChild(probe))),
      );
      probe.remove();
    }
    return lookOf(style) === this.nativeLooks.get(key);
  }
}
