import { windowOf } from '../view/host.js';

/** What has the focus, within any open shadow roots. */
export function focusedIn(page: Document): Element | null {
  let focused = page.activeElement;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  return focused;
}

/**
 * Calls `onLost` if a control that has the focus is removed, hidden or disabled, which would leave the focus on the
 * body. If a key is the first sign of that, it is passed on. The watch ends once the person has moved on.
 */
export function watchForLostFocus(control: Element, onLost: (key?: KeyboardEvent) => void): () => void {
  const page = control.ownerDocument;
  const { ResizeObserver, MutationObserver } = windowOf(control);
  const watching = new AbortController();
  const { signal } = watching;
  const stop = (): void => watching.abort();
  const isGone = (): boolean => control.matches(':disabled') || !control.checkVisibility({ visibilityProperty: true });
  const check = (key?: KeyboardEvent): void => {
    // A frame that takes the focus would take it from the page around it.
    if (signal.aborted || !page.hasFocus()) return;
    const focused = focusedIn(page);
    if (focused === control && !isGone()) return;
    stop();
    if (isGone() && (focused === control || focused === page.body)) onLost(key);
  };
  // Not every browser fires `blur` for this, but an element that goes loses its size.
  const observers = [new ResizeObserver(() => check()), new MutationObserver(() => check())] as const;
  observers[0].observe(control);
  observers[1].observe(control, { attributeFilter: ['disabled'] });
  signal.addEventListener('abort', () => observers.forEach((observer) => observer.disconnect()));
  const listening = { signal, capture: true };
  control.addEventListener('blur', () => setTimeout(() => check()), listening);
  page.addEventListener('keydown', check, listening);
  page.addEventListener('pointerdown', (event) => event.composedPath().includes(control) || stop(), listening);
  return stop;
}
