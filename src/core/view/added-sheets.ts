import { sharedStyleSheet } from './style-sheets.js';

const slots = new Map<string, WeakMap<Element, CSSStyleSheet>>();

/** Gives an element's shadow root one sheet besides its own, in place of the last in that slot. With no styles, it has none. */
export function addSheet(element: Element, styles: string | undefined, slot = 'own'): void {
  const added = slots.get(slot) ?? slots.set(slot, new WeakMap()).get(slot)!;
  const root = element.shadowRoot!;
  const [old, sheet] = [
    added.get(element),
    styles && element.ownerDocument.defaultView ? sharedStyleSheet(element.ownerDocument, styles) : undefined,
  ];
  if (old === sheet && (!sheet || root.adoptedStyleSheets.includes(sheet))) return;
  root.adoptedStyleSheets = [...root.adoptedStyleSheets.filter((each) => each !== old), ...(sheet ? [sheet] : [])];
  if (sheet) added.set(element, sheet);
  else added.delete(element);
}
