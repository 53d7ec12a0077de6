import { sharedSheet } from './sheets.js';

const added = new WeakMap<Element, CSSStyleSheet>();

/** Gives an element's shadow root one sheet besides its own, in place of the last. With no styles, it has none. */
export function addSheet(element: Element, styles: string | undefined): void {
  const root = element.shadowRoot!;
  const [old, sheet] = [
    added.get(element),
    styles && element.ownerDocument.defaultView ? sharedSheet(element.ownerDocument, styles) : undefined,
  ];
  if (old === sheet && (!sheet || root.adoptedStyleSheets.includes(sheet))) return;
  root.adoptedStyleSheets = [...root.adoptedStyleSheets.filter((each) => each !== old), ...(sheet ? [sheet] : [])];
  if (sheet) added.set(element, sheet);
  else added.delete(element);
}
