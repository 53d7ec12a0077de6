import { fill, PLACEHOLDER, reserve } from './embed/placeholder.js';
import { repair } from './embed/repair.js';
import { loadUntilDone } from './core/view/load-until-done.js';

// The script for pages of content. It fetches the kit once a diagram comes near the screen.

const NEAR = '600px';
const DAMAGED = 'p > flow-canvas, flow-canvas:has(> br, > p)';
/** A second copy of the script leaves alone what the first has seen. */
const SEEN = Symbol.for('flow-elements.embed');

function watch(page: Document): void {
  const nearness = new IntersectionObserver(
    (entries) => {
      for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
        nearness.unobserve(target);
        const kit = customElements.get('flow-canvas')
          ? Promise.resolve()
          : loadUntilDone(page, 'diagrams', () => import('./cdn.js'));
        if (target.matches(PLACEHOLDER)) void kit.then(() => fill(target as HTMLElement));
      }
    },
    { rootMargin: NEAR },
  );
  const lookIn = (root: Element): void => {
    for (const element of [root, ...root.querySelectorAll(`${PLACEHOLDER}, flow-canvas, flow-editor`)]) {
      if (SEEN in element || !element.matches(`${PLACEHOLDER}, flow-canvas, flow-editor`)) continue;
      Object.assign(element, { [SEEN]: true });
      if (element.matches(PLACEHOLDER)) reserve(element as HTMLElement);
      else if (element.matches(DAMAGED)) repair(element);
      nearness.observe(element);
    }
  };
  new MutationObserver((records) => {
    for (const { addedNodes } of records) for (const node of addedNodes) if (node instanceof Element) lookIn(node);
  }).observe(page, { childList: true, subtree: true });
  lookIn(page.documentElement);
}

const page = globalThis.document as Document | undefined;
if (page?.readyState === 'loading') page.addEventListener('DOMContentLoaded', () => watch(page));
else if (page) watch(page);
