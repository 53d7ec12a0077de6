import { windowOf } from './host.js';
import { tokens } from '../scene/tokens.js';

/** Turns CSS colours, with their variables, into ones that a 2D canvas takes. It follows changes of the theme. */
export class ColorResolver {
  /** @internal */
  protected readonly resolved = new Map<string, string>();
  /** @internal */
  protected readonly scratch: HTMLElement;

  /** The browser works them out on empty elements, which are added to `parent`. */
  constructor(parent: HTMLElement, onChange?: () => void) {
    const add = (): HTMLElement => parent.appendChild(parent.ownerDocument.createElement('i'));
    // Under forced colours every token would otherwise read as the text's colour.
    parent.style.forcedColorAdjust = 'none';
    this.scratch = add();
    // Whatever changes a token (a class, a media query, a style sheet) sets off a transition, and that has an event.
    for (const token of Object.values(tokens).filter((each) => each !== tokens.font)) {
      const { style } = add();
      style.color = token;
      style.transition = 'color 1ms';
    }
    parent.addEventListener('transitionend', () => {
      this.forget();
      onChange?.();
    });
  }

  /** Has every colour worked out anew. */
  forget(): void {
    this.resolved.clear();
  }

  resolve(css: string): string {
    let color = this.resolved.get(css);
    if (color === undefined) {
      this.scratch.style.color = css;
      this.resolved.set(css, (color = windowOf(this.scratch).getComputedStyle(this.scratch).color));
    }
    return color;
  }
}
