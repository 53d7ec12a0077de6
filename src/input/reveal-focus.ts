import { boxBetween, type Box } from '../geometry/box.js';
import { bringIntoView, REVEAL_MARGIN } from '../geometry/viewport.js';
import type { View } from '../view/view.js';

/** Pans as little as it takes to show an element in a node, or the caret in it. */
export function revealFocus({ camera, navigator }: View, element: HTMLElement, isTyping: boolean): void {
  const client = caretOrBox(element);
  const corner = { x: client.x + client.width, y: client.y + client.height };
  const box = boxBetween(camera.clientToDiagram(client), camera.clientToDiagram(corner));
  // In a field larger than the view only the browser knows where the caret is.
  if (isTyping && (box.width > camera.visible.width || box.height > camera.visible.height)) return;
  const viewport = bringIntoView(camera.viewport, box, camera.size, REVEAL_MARGIN);
  if (viewport.x === camera.viewport.x && viewport.y === camera.viewport.y) return;
  navigator.jumpTo(camera.onPixels(viewport));
  camera.draw();
}

function caretOrBox(element: HTMLElement): Box {
  const selection = element.isContentEditable ? element.ownerDocument.getSelection() : null;
  const isInside = selection?.rangeCount && element.contains(selection.focusNode);
  return (isInside && selection.getRangeAt(0).getClientRects()[0]) || element.getBoundingClientRect();
}
