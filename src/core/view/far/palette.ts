import { ColorResolver } from '../color-resolver.js';
import { windowOf } from '../host.js';
import { borderOf, fillOf, mixColors, tokens } from '../tokens.js';

export interface NodeColors {
  fill: string;
  border: string;
  /** For a node too small to show both. */
  speck: string;
}

/** The theme's colours and font for the far view. */
export class Palette extends ColorResolver {
  private readonly nodeColors = new Map<string | undefined, NodeColors>();
  private family: string | undefined;

  constructor(parent: HTMLElement, onChange: () => void) {
    super(parent, onChange);
    this.scratch.style.font = tokens.font;
  }

  override forget(): void {
    super.forget();
    this.nodeColors.clear();
    this.family = undefined;
  }

  get fontFamily(): string {
    return (this.family ??= windowOf(this.scratch).getComputedStyle(this.scratch).fontFamily);
  }

  token(name: keyof typeof tokens): string {
    return this.resolve(tokens[name]);
  }

  edge(color: string | undefined): string {
    return this.resolve(this.isColor(color) ? color : tokens.edge);
  }

  node(color: string | undefined): NodeColors {
    let colors = this.nodeColors.get(color);
    if (!colors) {
      const css = this.isColor(color)
        ? [fillOf(color), borderOf(color), borderOf(color)]
        : [tokens.node, tokens.nodeBorder, mixColors(tokens.muted, 35, tokens.nodeBorder)];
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
}
