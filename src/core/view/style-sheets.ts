// A constructed style sheet works in one document only, and a strict CSP allows no other kind.

/** Marks text as CSS, for editors and for the build's minifier. */
export const css = String.raw;

/** Sheets for port positions pile up as nodes are resized. Past this many, the cache starts over. */
const MOST_SHEETS = 500;

const sheets = new WeakMap<Document, Map<string, CSSStyleSheet>>();

/** A constructed style sheet for one document. */
export function createStyleSheet(owner: Document, text: string): CSSStyleSheet {
  const sheet = new owner.defaultView!.CSSStyleSheet();
  sheet.replaceSync(text);
  return sheet;
}

/** One sheet for all the elements of a document that have these styles. */
export function sharedStyleSheet(owner: Document, styles: string): CSSStyleSheet {
  let known = sheets.get(owner);
  if (!known || known.size > MOST_SHEETS) sheets.set(owner, (known = new Map<string, CSSStyleSheet>()));
  let sheet = known.get(styles);
  if (!sheet) known.set(styles, (sheet = createStyleSheet(owner, styles)));
  return sheet;
}

/**
 * Sets properties of an element's style, touching only those that differ from last time. The page's own elements get
 * no `style` attribute for a framework or a CMS to trip over, but a sheet with one `:host` rule.
 */
export class StyleWriter {
  private written: Record<string, string> = {};

  constructor(
    private readonly target: ElementCSSInlineStyle | CSSStyleSheet,
    private readonly priority = '',
  ) {}

  /** Each call names the same properties. An empty value removes one. */
  write(values: Record<string, string>): void {
    const { target, written } = this;
    let names = Object.keys(values).filter((name) => (written[name] ?? '') !== values[name]);
    if (!names.length) return;
    if ('cssRules' in target) {
      // WebKit does not notice a change to a rule that it has applied, so it gets a new one.
      target.replaceSync(':host{}');
      names = Object.keys(values).filter((name) => values[name]);
    }
    const { style } = 'cssRules' in target ? (target.cssRules[0] as CSSStyleRule) : target;
    for (const name of names) {
      // A value that does not parse would otherwise leave the old one standing.
      if (name === 'color') style.removeProperty(name);
      style.setProperty(name, values[name]!, this.priority);
    }
    this.written = values;
  }
}

/**
 * The properties that put an element's corner at a point. Each transform costs the compositor time in every
 * frame of a pan, so at rest one is used only for a fraction of a pixel, which `left` and `top` would round away.
 * One that `isMoving` goes by its transform alone, since a new `left` has all its neighbours laid out again.
 */
export function placement(x: number, y: number, isMoving?: boolean): Record<'left' | 'top' | 'translate', string> {
  const [left, top] = [isMoving ? 0 : Math.floor(x), isMoving ? 0 : Math.floor(y)];
  return { left: `${left}px`, top: `${top}px`, translate: x === left && y === top ? '' : `${x - left}px ${y - top}px` };
}
