import { sameJson } from '../model/json.js';
import { NO_PAGE, type Environment, type Rgba } from '../scene/environment.js';
import { cssFontOf, NORMAL_LINE, type Measure } from '../scene/typeset.js';
import { windowOf } from './host.js';
import { readColor } from './read-color.js';

/** Widths and colours pile up as people edit. Past this many, a cache starts over. */
const MOST_KEPT = 30_000;

interface PageFont {
  size: number;
  lineHeight: number;
  family: string;
}

function cached<Value>(cache: Map<string, Value>, key: string, make: () => Value): Value {
  if (cache.has(key)) return cache.get(key)!;
  if (cache.size > MOST_KEPT) cache.clear();
  return cache.set(key, make()).get(key)!;
}

/** The fonts and colours of the page that a canvas is in. */
export class PageEnvironment implements Environment {
  iconPathOf: Environment['iconPathOf'];
  private knownFont: PageFont | undefined;
  private knownContext: CanvasRenderingContext2D | undefined;
  private readonly widths = new Map<string, Map<string, number>>();
  private readonly colors = new Map<string, Rgba | undefined>();
  private readonly validity = new Map<string, boolean>();
  /** Unseen text, whose size changes when the canvas's font does, or when that has loaded. */
  private readonly sample: HTMLElement;
  private connection: AbortController | undefined;

  constructor(
    surface: HTMLElement,
    private readonly onFontChange: () => void,
  ) {
    this.sample = surface.appendChild(surface.ownerDocument.createElement('span'));
    this.sample.className = 'font-sample';
  }

  connect(): void {
    const { sample } = this;
    const { signal } = (this.connection = new AbortController());
    const change = (): void => {
      this.knownFont = undefined;
      this.widths.clear();
      this.onFontChange();
    };
    let isFirst = true;
    const observer = new (windowOf(sample).ResizeObserver)(() => {
      if (!isFirst || (this.knownFont && !sameJson(this.knownFont, this.readFont()))) change();
      isFirst = false;
    });
    observer.observe(sample);
    signal.addEventListener('abort', () => observer.disconnect());
    sample.ownerDocument.fonts.addEventListener('loadingdone', change, { signal });
  }

  disconnect(): void {
    this.connection?.abort();
  }

  get fontSize(): number {
    return this.font.size;
  }

  get lineHeight(): number {
    return this.font.lineHeight;
  }

  get fontFamily(): string {
    return this.font.family;
  }

  readonly measure: Measure = (text, size, weight, face) => {
    const font = cssFontOf(size, weight, face, this.fontFamily);
    const widths = cached(this.widths, font, () => new Map<string, number>());
    return cached(widths, text, () => Object.assign(this.context, { font }).measureText(text).width);
  };

  isColor(text: string): boolean {
    // These pass for the value of any property.
    const isKeyword = (): boolean => /^\s*(inherit|initial|unset|revert)/i.test(text);
    return cached(this.validity, text, () => CSS.supports('color', text) && !isKeyword());
  }

  rgbaOf(color: string): Rgba | undefined {
    return cached(this.colors, color, () =>
      /var\(|light-dark\(|currentcolor/i.test(color) ? undefined : readColor(this.context, color),
    );
  }

  private get context(): CanvasRenderingContext2D {
    return (this.knownContext ??= this.sample.ownerDocument
      .createElement('canvas')
      .getContext('2d', { willReadFrequently: true })!);
  }

  private get font(): PageFont {
    return (this.knownFont ??= this.readFont());
  }

  /** Out of a page there is no style to read. The font is read again once there is. */
  private readFont(): PageFont {
    const style = this.sample.ownerDocument.defaultView?.getComputedStyle(this.sample);
    const size = parseFloat(style?.fontSize ?? '') || NO_PAGE.fontSize;
    const lineHeight = style?.lineHeight === 'normal' ? size * NORMAL_LINE : parseFloat(style?.lineHeight ?? '');
    return { size, lineHeight: lineHeight || NO_PAGE.lineHeight, family: style?.fontFamily || 'sans-serif' };
  }
}
