import { stockCommands } from '../commands.js';
import { Focus } from './focus.js';
import { bindingFor, isHeld, runKey } from '../keys.js';
import { STOCK_KEYS } from '../keyboard/bindings.js';
import { needsKey } from '../focus-kind.js';
import { Keyboard } from '../keyboard/keyboard.js';
import { pointerOf, pressOf } from '../pointer.js';
import { Pointers } from './pointers.js';
import { detailOf, isOnControl, targetOf, type Target } from '../targets.js';
import { Wheel } from './wheel.js';
import type { InputContext } from '../input-context.js';

const PAGING_KEYS = [' ', 'PageUp', 'PageDown'];
const SCROLLING_KEYS = ['ArrowUp', 'ArrowDown', 'Home', 'End'];

/**
 * Hands the canvas's DOM events to the parts that deal with them. It listens on the canvas's own surface,
 * and for keys in its `KeyScope`. It stops no event, so the page around it hears them all.
 */
export class InputListeners {
  readonly pointers: Pointers;
  private readonly wheel: Wheel;
  readonly focus: Focus;
  private isSpaceHeld = false;
  private hovered: Pick<Target, 'item' | 'port'> = {};

  constructor(private readonly input: InputContext) {
    const { view } = input;
    const focus = (this.focus = new Focus(view));
    const wheel = (this.wheel = new Wheel(view));
    const pointers = (this.pointers = new Pointers(input, (event) => ({
      isEngaged: this.isEngaged,
      forcesPan: this.forcesPan(event),
    })));
    const keyboard = new Keyboard(input, () => pointers.isDown);
    const { clickToMove } = input;
    input.extensions.add({ commands: { ...stockCommands(input), ...keyboard.commands }, keys: STOCK_KEYS }, true);

    this.on('pointerdown', (event) => {
      pointers.down(event);
      if (event.button === 2) clickToMove.cancel();
    });
    this.on('pointermove', (event) => {
      input.hoverPoint = event.pointerType === 'touch' ? undefined : event;
      if (pointers.isDown) return;
      this.hover(targetOf(view, event), event);
      if (clickToMove.gesture) clickToMove.move(pointerOf(view, event));
    });
    this.on('pointerleave', (event) => {
      input.hoverPoint = undefined;
      if (!pointers.isDown) this.hover({ inside: [] }, event);
    });
    this.on('blur', () => pointers.isDown || clickToMove.cancel());
    this.on('dblclick', (event) => this.relay('flow-dblclick', event));
    this.on('contextmenu', (event) => this.relay('flow-contextmenu', event));
    this.on('wheel', (event) => wheel.turn(event, focus.isWithin) && pointers.follow());
    input.keyScope.onKey = (event, kind) => {
      if (event.type === 'keyup') this.isSpaceHeld &&= event.key !== ' ';
      if (event.defaultPrevented || event.isComposing || this.scrollsPage(event)) return;
      if (event.type === 'keyup') return void (needsKey(kind, event) || runKey(input, event));
      if (kind === 'canvas') this.onKeyDown(event);
      else keyboard.onKeyInControl(event, kind);
    };
    this.on('focusin', (event) => focus.enter(event, !pointers.isDown));
    this.on('input', (event) => focus.enter(event, !pointers.isDown && event.isTrusted));
    this.on('scroll', () => focus.absorbScroll());
    this.on('focusout', () => {
      this.isSpaceHeld = false;
      focus.leave();
    });
    // The browser's own answers to a drag: scrolling by touch, carrying off an image, middle-button scrolling.
    this.on('touchmove', pointers.onTouchMove);
    this.on('dragstart', (event) => pointers.isPressed && event.preventDefault());
    this.on('mousedown', (event) => pointers.isPressed && event.button === 1 && event.preventDefault());
    // On Linux, the middle button pastes as it comes up.
    this.on(
      'mouseup',
      (event) => view.layers.surface.matches(':focus') && event.button === 1 && event.preventDefault(),
    );
  }

  /** Drops whatever gesture is under way. */
  stop(): void {
    this.pointers.cancel();
    this.input.clickToMove.cancel();
    this.wheel.rest();
  }

  private on<Type extends keyof HTMLElementEventMap>(
    type: Type,
    handle: (event: HTMLElementEventMap[Type]) => unknown,
  ): void {
    this.input.view.layers.surface.addEventListener(type, handle, { passive: false });
  }

  private get isEngaged(): boolean {
    const { wheel } = this.input.view.host.settings;
    return wheel === 'zoom' || wheel === 'pan' || (wheel !== 'sideways' && this.focus.isWithin);
  }

  /** Whether a key is left to the page. Those that move the keyboard's ring are the canvas's while it has one. */
  private scrollsPage({ key, altKey }: KeyboardEvent): boolean {
    const { view, cursor } = this.input;
    if (view.host.settings.wheel !== 'sideways' || altKey || this.pointers.isDragging) return false;
    return PAGING_KEYS.includes(key) || (SCROLLING_KEYS.includes(key) && !cursor.place);
  }

  private forcesPan(event: MouseEvent): boolean {
    const { panOn } = this.input.view.host.settings;
    return event.button
      ? panOn.includes(['middle', 'right'][event.button - 1]!)
      : isHeld(panOn, event, this.isSpaceHeld && 'space');
  }

  private hover(target: Target, event: PointerEvent): void {
    const { view } = this.input;
    if (target.item === this.hovered.item && target.port === this.hovered.port) return;
    this.hovered = { item: target.item, port: target.port };
    view.painter?.hover(target.item, target.port);
    view.host.emit('flow-hover', detailOf(target, view.camera.clientToDiagram(event)));
  }

  /** A listener that cancels the event, to show a menu of its own, cancels the native one too. */
  private relay(type: 'flow-dblclick' | 'flow-contextmenu', event: MouseEvent): void {
    const { view } = this.input;
    const target = targetOf(view, event);
    if (isOnControl(target, event)) return;
    if (type === 'flow-contextmenu' && (this.pointers.ownsMenu || (event.button && this.forcesPan(event))))
      return event.preventDefault();
    const point = view.camera.clientToDiagram(event);
    if (!view.host.emit(type, detailOf(target, point)) || this.pointers.isDragging) event.preventDefault();
    else if (type === 'flow-dblclick' && view.host.settings.tool === undefined) this.doubleClick(target, event);
  }

  private doubleClick(target: Target, event: MouseEvent): void {
    const { view, handles, clickToMove, extensions } = this.input;
    const [handle, press] = [handles.among(target.inside), pressOf(view, event, target, 'none')];
    clickToMove.cancel();
    if (handle) handle.doubleClick?.(press);
    else extensions.askAll('doubleClick', press);
  }

  private onKeyDown(event: KeyboardEvent): void {
    const { extensions } = this.input;
    if (this.pointers.isDragging) {
      if (event.key === 'Escape') this.pointers.cancel();
      // Other commands would change what the gesture is holding.
      if (bindingFor(extensions, event) || event.key === 'Escape' || event.key === ' ') event.preventDefault();
      return;
    }
    if (event.key === ' ') this.isSpaceHeld = true;
    if (runKey(this.input, event) || event.key === ' ') event.preventDefault();
  }
}
