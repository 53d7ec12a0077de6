import type { Subgraph } from '../../core/model/subgraph.js';
import { textOf } from '../../core/view/text.js';
import type { ExtensionContext } from './extension.js';

// No record holds the HTML in the page's own elements. Within one page, a copy gets it from here.

/** A copy of each of the page's own elements that has content, without the nodes and edges that sit in it. */
export type Contents = ReadonlyMap<string, Element>;

/** The HTML of those of these records that have some. */
export function contentsOf({ view }: ExtensionContext, { nodes, edges }: Subgraph): Contents {
  const contents = new Map<string, Element>();
  for (const { id } of [...nodes, ...edges]) {
    const element = view.elementOf(id);
    if (!element || view.isGenerated(element)) continue;
    const holder = element.ownerDocument.createElement('div');
    holder.append(...[...element.childNodes].map((child) => child.cloneNode(true)));
    for (const inner of holder.querySelectorAll('flow-node, flow-edge'))
      if (!inner.closest('flow-canvas')) inner.remove();
    if (holder.textContent.trim() || holder.querySelector(':not(flow-port)')) contents.set(id, holder);
  }
  return contents;
}

/** The text of each node that has HTML and no label. */
export function titlesOf({ nodes }: Subgraph, contents: Contents): Record<string, string> {
  return Object.fromEntries(
    nodes.flatMap(({ id, label }) => {
      const text = label === undefined && textOf(contents.get(id));
      return text ? [[id, text.slice(0, 200)]] : [];
    }),
  );
}

/** Whether the copies will be elements of the page's own, which can take such content. */
export function takesContents({ view, canvas }: ExtensionContext): boolean {
  return view.hasMarkup && !canvas.controlled;
}

/** Gives the element of a copy the content of its original. */
export function fillContents({ view }: ExtensionContext, id: string, content: Element): void {
  const element = view.elementOf(id);
  if (!element || view.isGenerated(element)) return;
  const copy = element.ownerDocument.importNode(content, true);
  for (const each of copy.querySelectorAll('[id]:not(flow-canvas *)')) each.removeAttribute('id');
  // The kit has made an element for each port, and the content has its own for some.
  const own = new Set(
    [...copy.querySelectorAll('flow-port')].map(
      (port) => port.getAttribute('name') ?? port.getAttribute('kind') ?? 'port',
    ),
  );
  for (const port of [...element.children]) if (own.has(port.getAttribute('name')!)) port.remove();
  element.prepend(...copy.childNodes);
}
