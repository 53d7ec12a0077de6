import { windowOf } from '../host.js';
import { accent, borderOf, card, cardBorder, fillOf, font, ink, mix, mutedInk, wire } from '../tokens.js';

const TOKENS = { accent, card, cardBorder, ink, mutedInk, wire };

export interface NodeColors {
  fill: string;
  border: string;
  /** For a node too small to show both. */
  speck: string;
}

/** The theme's colours as a 2D canvas takes them. The browser works them out, on elements that show nothing. */
export class Palette {
  private readonly resolved = new Map<string, string>();
  private readonly nodeColors = new Map<string | undefined, NodeColors>();
  private readonly scratch: HTMLElement;
  private family: string | undefined;

  constructor(parent: HTMLElement, onChange: () => void) {
    const add = (): HTMLElement => parent.appendChild(parent.ownerDocument.createElement('i'));
    // Under forced colours every token would otherwise read as the text's colour.
    parent.style.forcedColorAdjust = 'none';
    this.scratch = add();
    this.scratch.style.font = font;
    // Whatever changes a token (a class, a media query, a style sheet) sets off a transition, and that has an event.
    for (const token of Object.values(TOKENS)) {
      const { style } = add();
      style.color = token;
      style.transition = 'color 1ms';
    }
    parent.addEventListener('transitionend', () => {
      this.forget();
      onChange();
    });
  }

  forget(): void {
    this.resolved.clear();
    this.nodeColors.clear();
    this.family = undefined;
  }

  get fontFamily(): string {
    return (this.family ??= windowOf(this.scratch).getComputedStyle(this.scratch).fontFamily);
  }

  token(name: keyof typeof TOKENS): string {
    return this.resolve(TOKENS[name]);
  }

  edge(color: string | undefined): string {
    return this.resolve(this.isColor(color) ? color : wire);
  }

  node(color: string | undefined): NodeColors {
    let colors = this.nodeColors.get(color);
    if (!colors) {
      const css = this.isColor(color)
        ? [fillOf(color), borderOf(color), borderOf(color)]
        : [card, cardBorder, mix(mutedInk, 35, cardBorder)];
      const [fill, border, speck] = css.map((each) => this.resolve(each)) as [string, string, string];
      this.nodeColors.set(color, (colors = { fill, border, speck }));
    }
    return colors;
  }

  selected(color: string | undefined): NodeColors {
    return { fill: this.node(color).fill, border: this.token('accent'), speck: this.token('accent') };
  }

  private isColor(text: string | undefined): text is string {
    return !!text && (this.resolved.has(text) || windowOf(this.scratch).CSS.supports('color', text));
  }

  private resolve(css: string): string {
    let color = this.resolved.get(css);
    if (color === undefined) {
      this.scratch.style.color = css;
      this.resolved.set(css, (color = windowOf(this.scratch).getComputedStyle(this.scratch).color));
    }
    return color;
  }
}
