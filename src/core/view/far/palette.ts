import type { NodeRecord } from '../../model/records.js';
import { ColorResolver } from '../color-resolver.js';
import { windowOf } from '../host.js';
import { borderOf, mixColors, tokens } from '../../scene/tokens.js';
import { Thumbnails } from './thumbnails.js';

/** The colour of a plain card that is too small to show both a fill and a border. */
export const SPECK = mixColors(tokens.muted, 35, tokens.nodeBorder);

/** The theme's colours and font, and the nodes' pictures, for the far view. */
export class Palette extends ColorResolver {
  readonly thumbnails: Thumbnails;
  private readonly specks = new Map<string | undefined, string>();
  private family: string | undefined;

  constructor(parent: HTMLElement, onChange: () => void) {
    super(parent, onChange);
    this.thumbnails = new Thumbnails(parent.ownerDocument, onChange);
    this.scratch.style.font = tokens.font;
  }

  override forget(): void {
    super.forget();
    this.specks.clear();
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

  /** The one colour of a node that is too small to show more. */
  speck({ fill, borderColor, color }: NodeRecord): string {
    const own = borderColor ?? fill;
    if (this.isColor(own)) return this.resolve(own);
    let speck = this.specks.get(color);
    if (!speck) this.specks.set(color, (speck = this.resolve(this.isColor(color) ? borderOf(color) : SPECK)));
    return speck;
  }

  private isColor(text: unknown): text is string {
    return typeof text === 'string' && (this.resolved.has(text) || windowOf(this.scratch).CSS.supports('color', text));
  }
}
