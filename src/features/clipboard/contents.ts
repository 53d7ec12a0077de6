import type { ExtensionContext, Subgraph } from '../../extend.js';

// No record holds the HTML in the page's own elements. Within one page, a copy gets it from here.

/** A copy of each of the page's own elements that has content, without the nodes and edges that sit in it. */
export type Contents = ReadonlyMap<string, Element>;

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

/** Whether the copies will be elements of the page's own, which can take such content. */
export function takesContents({ view, canvas }: ExtensionContext): boolean {
  return view.hasMarkup && !canvas.controlled;
}

export function fill({ view }: ExtensionContext, id: string, content: Element): void {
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
