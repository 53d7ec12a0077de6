import { renderedParent } from '../view/dom-tree.js';
import type { View } from '../view/view.js';
import { focusKindOf, type FocusKind } from './focus-kind.js';
import { focusedIn, watchForLostFocus } from './lost-focus.js';

/** The roots of all scopes. Of canvases and widgets that lie within each other, the innermost has the keys. */
const scopes = new WeakMap<EventTarget, KeyScope>();

function pathFrom(element: Element | null): Node[] {
  const path: Node[] = [];
  for (let at: Node | null = element; at; at = renderedParent(at)) path.push(at);
  return path;
}

/**
 * The elements whose keys are a canvas's: the canvas, its widgets wherever they are, and the editor around it.
 * It also keeps the focus from falling out of them onto the body, where the keys are the page's.
 */
export class KeyScope {
  /** Hears each key that goes down or comes up in the scope. */
  onKey: (event: KeyboardEvent, kind: FocusKind) => void = () => {};
  /** Hears each press of a pointer in it. */
  onPress: () => void = () => {};
  /** The focus came by a pointer, and has neither left the scope nor been moved by Tab since. */
  wasClicked = false;
  private stopWatching: (() => void) | undefined;

  constructor(private readonly view: View) {
    this.add(view.layers.surface);
    this.add(view.host.element);
  }

  /** The kind of what has the focus, if that is in the scope. */
  get focusKind(): FocusKind | undefined {
    return this.kindOf(pathFrom(focusedIn(this.view.host.element.ownerDocument)));
  }

  add(root: HTMLElement, signal?: AbortSignal): void {
    if (signal?.aborted) return;
    const on = <Type extends keyof HTMLElementEventMap>(
      type: Type,
      hear: (event: HTMLElementEventMap[Type]) => unknown,
      capture = false,
    ): void => {
      const isOwn = (event: Event): boolean => event.composedPath().find((each) => scopes.has(each)) === root;
      root.addEventListener(type, (event) => isOwn(event) && hear(event), { signal, capture });
    };
    scopes.set(root, this);
    signal?.addEventListener('abort', () => scopes.delete(root));
    for (const type of ['keydown', 'keyup'] as const)
      on(type, (event) => {
        const kind = this.kindOf(event.composedPath());
        this.wasClicked &&= event.key !== 'Tab';
        if (kind) this.onKey(event, kind);
      });
    const press = (): void => {
      this.wasClicked = true;
      this.onPress();
    };
    on('pointerdown', press, true);
    on('focusout', () => setTimeout(() => (this.wasClicked &&= !!this.focusKind)));
    // A move of the focus within one shadow root is not heard outside it, but the key or the click that made it is.
    for (const type of ['focusin', 'keyup', 'click'] as const) on(type, () => this.watchFocus(), true);
    if (root === this.view.layers.surface) return;
    // A disabled button gets no click, and a finger moves the focus only after it has come up.
    on('pointerup', (event) => event.pointerType === 'mouse' && this.catchFocus(event, root));
    on('click', (event) => this.catchFocus(event, root));
  }

  /** `path` leads up from what has the focus. */
  private kindOf(path: readonly EventTarget[]): FocusKind | undefined {
    const { layers, bindings, host } = this.view;
    const index = path.findIndex((each) => scopes.has(each));
    if (index < 0 || scopes.get(path[index]!) !== this || host.settings.disabled) return undefined;
    const focused = path[0] as Element;
    const owner = (focused.getRootNode() as Partial<ShadowRoot>).host;
    if (focused === layers.surface) return 'canvas';
    if (owner && bindings.idOf(owner) !== undefined && !focused.matches('button, a, [data-flow-control]'))
      return 'canvas';
    const elements = path.slice(0, index).filter((each): each is Element => (each as Node).nodeType === 1);
    return focusKindOf(elements, path[index] === layers.surface);
  }

  private watchFocus(): void {
    const { wasClicked } = this;
    const { surface } = this.view.layers;
    const focused = focusedIn(surface.ownerDocument)!;
    if (!this.focusKind) return;
    this.stopWatching?.();
    if (focused === surface) return;
    this.stopWatching = watchForLostFocus(focused, (key) => {
      this.takeFocus(wasClicked);
      // The ring was not there to see when this key went down.
      if (key && this.focusKind) this.onKey(key, 'button');
    });
  }

  /** A press on a part of a widget that takes no focus gives that to the canvas, unless it has selected text. */
  private catchFocus(event: Event, root: HTMLElement): void {
    const page = root.ownerDocument;
    const path = event.composedPath();
    const isAround = path.indexOf(focusedIn(page)!) > path.indexOf(root);
    if (event.isTrusted && isAround && !page.getSelection()?.toString()) this.takeFocus(true);
  }

  private takeFocus(wasClicked: boolean): void {
    this.wasClicked = wasClicked;
    this.view.layers.surface.focus({ preventScroll: true });
  }
}
