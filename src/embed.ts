import { loadUntilDone } from './core/view/load-until-done.js';
import { FENCE, isFence, PLACEHOLDER, reserve, SEEN, stepsOf } from './embed/placeholder.js';
import { repair } from './embed/repair.js';

// The script for pages of content. It fetches what shows a diagram once one comes near the screen.

const NEAR = '600px';
const MARKUP = 'flow-canvas, flow-editor';
const WATCHED = `${PLACEHOLDER}, ${FENCE}, ${MARKUP}`;
const DAMAGED = 'p > flow-canvas, flow-canvas:has(> br, > p)';

function watch(page: Document, hasKit: boolean): void {
  const waiting = new WeakSet<Element>();
  const load = async (): Promise<void> => {
    if (!customElements.get('flow-canvas')) await loadUntilDone(page, 'diagrams', () => import('./cdn.js'));
  };
  const start = async (element: HTMLElement): Promise<void> => {
    if (!waiting.delete(element)) return;
    nearness.unobserve(element);
    if (!element.matches(PLACEHOLDER) && element.matches(MARKUP)) return load();
    const { startEmbed, startFence } = await loadUntilDone(page, 'diagrams', () => import('./embed/start.js'));
    await (element.matches(PLACEHOLDER) ? startEmbed : startFence)(element, { isOnPage: hasKit, load });
  };
  const nearness = new IntersectionObserver(
    (entries) => entries.forEach(({ isIntersecting, target }) => isIntersecting && void start(target as HTMLElement)),
    { rootMargin: NEAR },
  );
  // The address may name a step of a walkthrough that is far down the page.
  const startLinked = (): void => {
    if (!page.location.hash) return;
    for (const element of page.querySelectorAll<HTMLElement>(WATCHED)) if (stepsOf(element)) void start(element);
  };
  const lookIn = (root: Element): void => {
    for (const element of [root, ...root.querySelectorAll(WATCHED)]) {
      if (SEEN in element || !(element.matches(`${PLACEHOLDER}, ${MARKUP}`) || isFence(element))) continue;
      Object.assign(element, { [SEEN]: true });
      if (element.matches(PLACEHOLDER)) reserve(element as HTMLElement);
      else if (element.matches(DAMAGED)) repair(element);
      waiting.add(element);
      nearness.observe(element);
    }
  };
  new MutationObserver((records) => {
    for (const { addedNodes } of records)
      for (const node of addedNodes) if (node.nodeType === node.ELEMENT_NODE) lookIn(node as Element);
  }).observe(page, { childList: true, subtree: true });
  lookIn(page.documentElement);
  startLinked();
  page.defaultView!.addEventListener('hashchange', startLinked);
}

const page = globalThis.document as Document | undefined;
if (page) {
  const hasKit = !!customElements.get('flow-canvas');
  if (page.readyState === 'loading') page.addEventListener('DOMContentLoaded', () => watch(page, hasKit));
  else watch(page, hasKit);
}
