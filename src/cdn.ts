import { html, nothing, render, svg } from 'lit/html.js';

export * from './index.js';

// The script-tag build's entry. It is the main one, and also fetches each other entry that the page has a use for.

// The other files use this Lit. A second copy would ask for a second Trusted Types policy.
(globalThis as Record<symbol, unknown>)[Symbol.for('flow-elements.lit')] ??= { html, nothing, render, svg };

const EMBED = '[data-flow-src],[data-flow-diagram],p>flow-canvas,flow-canvas>:is(p,br)';

function lookIn(root: Element): void {
  for (const element of [root, ...root.querySelectorAll(`:not(:defined),${EMBED}`)]) {
    const { localName } = element;
    if (element.matches(EMBED)) void import('./embed.js');
    else if (/^flow-(?!canvas|node|port|edge|tree|packets)/.test(localName) && !customElements.get(localName))
      void (localName === 'flow-editor'
        ? import('./editor.js')
        : localName === 'flow-collab'
          ? import('./collab.js')
          : import('./widgets.js'));
  }
}

const page = globalThis.document as Document | undefined;
if (page) {
  new MutationObserver((records) => {
    for (const { addedNodes } of records)
      for (const node of addedNodes) if (node.nodeType === 1) lookIn(node as Element);
  }).observe(page, { childList: true, subtree: true });
  lookIn(page.documentElement);
}
