import { boxBetween, union, type Box } from '../geometry/box.js';
import type { Camera } from './camera.js';
import { windowOf } from './host.js';

/** What is drawn inside an element: its shadow content, what a slot has been given, or its children. */
export function renderedChildren(element: Element): Node[] {
  const assigned = (element as Partial<HTMLSlotElement>).assignedNodes?.();
  return assigned?.length ? assigned : [...(element.shadowRoot ?? element).childNodes];
}

/** The box in the diagram around the text and the boxes in an item's element, which may lie outside the item. */
export function reachOf(item: Element, camera: Camera): Box | undefined {
  const range = item.ownerDocument.createRange();
  let reach: Box | undefined;
  const add = (box: Box): void => void (box.width && box.height && (reach = union(reach, box)));
  const visit = (node: Node): void => {
    if (node.nodeType === node.TEXT_NODE && node.nodeValue!.trim()) {
      range.selectNode(node);
      add(range.getBoundingClientRect());
    }
    // An edge's own `<svg>` lies at the diagram's origin.
    if (node.nodeType !== node.ELEMENT_NODE || /^(FLOW-(NODE|EDGE)|svg)$/.test(node.nodeName)) return;
    const part = node as Element;
    const { overflow, backgroundColor } = windowOf(part).getComputedStyle(part);
    const children = overflow === 'visible' ? renderedChildren(part) : [];
    if (!children.length || backgroundColor !== 'rgba(0, 0, 0, 0)') add(part.getBoundingClientRect());
    children.forEach(visit);
  };
  renderedChildren(item).forEach(visit);
  if (!reach) return undefined;
  const { x, y, width, height } = reach;
  return boxBetween(camera.clientToDiagram({ x, y }), camera.clientToDiagram({ x: x + width, y: y + height }));
}
