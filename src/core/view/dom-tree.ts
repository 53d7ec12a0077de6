import { windowOf } from './host.js';

/** Where a node is rendered: in its slot, its parent, or the host of its shadow root. */
export function renderedParent(node: Node): Node | null {
  return (node as Partial<Element>).assignedSlot ?? node.parentNode ?? (node as Partial<ShadowRoot>).host ?? null;
}

/** Whether `element` is inside `ancestor`, across shadow roots and slots. */
export function isInside(element: Element, ancestor: Element): boolean {
  for (let at: Node | null = element; at; at = renderedParent(at)) if (at === ancestor) return true;
  return false;
}

/** The elements between the two that have more content than they show, innermost first. */
export function clippersOf(element: Element, ancestor: Element): HTMLElement[] {
  const found: HTMLElement[] = [];
  for (let at = renderedParent(element) as HTMLElement; at && at !== ancestor; at = renderedParent(at) as HTMLElement) {
    const overflows = at.scrollHeight > at.clientHeight || at.scrollWidth > at.clientWidth;
    if (overflows && /auto|scroll|hidden/.test(windowOf(at).getComputedStyle(at).overflow)) found.push(at);
  }
  return found;
}

/** The element, and the shadow hosts around it, outermost first. */
function hostsOf(element: Element): Element[] {
  const { host } = element.getRootNode() as Partial<ShadowRoot>;
  return host?.nodeType ? [...hostsOf(host), element] : [element];
}

export function inDocumentOrder(a: Element, b: Element): number {
  const [first, second] = a.getRootNode() === b.getRootNode() ? [[a], [b]] : [hostsOf(a), hostsOf(b)];
  const index = first.findIndex((host, depth) => host !== second[depth]);
  if (index < 0 || !second[index]) return first.length - second.length;
  return first[index]!.compareDocumentPosition(second[index]) & a.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;
}

/** Whether an element holds any text, or any element but those that match the selector `except`. */
export function holdsContent(element: Element, except?: string): boolean {
  for (let child = element.firstChild; child; child = child.nextSibling) {
    if (
      child.nodeType === child.TEXT_NODE
        ? child.nodeValue!.trim()
        : child.nodeType === child.ELEMENT_NODE && !(except && (child as Element).matches(except))
    )
      return true;
  }
  return false;
}
