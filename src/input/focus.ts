import type { NodeElement } from '../view/host.js';
import type { View } from '../view/view.js';

/** Keeps whatever has the focus, or the caret, on screen, and its node from being culled. */
export class Focus {
  /** Once it has loaded: pans to what has the focus. */
  reveal: ((element: HTMLElement, isTyping: boolean) => void) | undefined;

  constructor(private readonly view: View) {}

  get isWithin(): boolean {
    return this.view.layers.surface.matches(':focus-within');
  }

  /** `reveals` is false for a press, since panning then would pull the target from under the pointer. */
  enter(event: Event, reveals: boolean): void {
    const { stage, bindings, scene } = this.view;
    const path = event.composedPath() as Element[];
    const node = path.find((element) => bindings.idOf(element) !== undefined) as NodeElement | undefined;
    stage.pinned.focused = node;
    if (!node) return;
    const [focused] = path;
    if (focused!.getRootNode() !== node.shadowRoot) stage.used.add(node);
    // A page that the browser is about to scroll to the focused element must find it in its new place.
    const reveal = (): void => {
      this.absorbScroll();
      this.reveal?.(focused as HTMLElement, event.type === 'input');
    };
    if (reveals && this.reveal) reveal();
    else if (reveals) void scene.need('data')!.then(reveal);
  }

  leave(): void {
    this.view.stage.pinned.focused = undefined;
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
