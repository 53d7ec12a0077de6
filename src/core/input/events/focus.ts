import { boxBetween, type Box } from '../../geometry/box.js';
import { bringIntoView, REVEAL_MARGIN } from '../../geometry/viewport.js';
import type { NodeElement } from '../../view/host.js';
import type { View } from '../../view/view.js';

/** Keeps whatever has the focus, or the caret, on screen, and its node from being culled. */
export class Focus {
  constructor(private readonly view: View) {}

  get isWithin(): boolean {
    return this.view.layers.surface.matches(':focus-within');
  }

  /** `reveals` is false for a press, since panning then would pull the target from under the pointer. */
  enter(event: Event, reveals: boolean): void {
    const { virtualizer, bindings } = this.view;
    const path = event.composedPath() as Element[];
    const node = path.find((element) => bindings.idOf(element) !== undefined) as NodeElement | undefined;
    virtualizer.pinned.focused = node;
    if (!node) return;
    const [focused] = path;
    if (focused!.getRootNode() !== node.shadowRoot) virtualizer.used.add(node);
    if (!reveals) return;
    // A page that the browser is about to scroll to the focused element must find it in its new place.
    this.absorbScroll();
    revealFocus(this.view, focused as HTMLElement, event.type === 'input');
  }

  leave(): void {
    this.view.virtualizer.pinned.focused = undefined;
    this.view.frames.request();
  }

  /** The browser scrolls the surface to show a caret or a match of find-in-page. That is turned into a pan. */
  absorbScroll(): void {
    const { layers, camera, navigator } = this.view;
    const { scrollLeft, scrollTop } = layers.surface;
    if (!scrollLeft && !scrollTop) return;
    layers.surface.scrollTo({ left: 0, top: 0, behavior: 'instant' });
    navigator.jumpTo(camera.panned(-scrollLeft, -scrollTop));
    this.view.flush();
  }
}

/** Pans as little as it takes to show an element in a node, or the caret in it. */
function revealFocus({ camera, navigator }: View, element: HTMLElement, isTyping: boolean): void {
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
