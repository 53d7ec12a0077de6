import type { Point } from '../../geometry/box.js';
import { windowOf } from '../../view/host.js';
import { Pinch } from '../gestures/pinch.js';
import { PressTracker, type PressOptions } from './press.js';
import { isOnControl, isOnNodeLink, portNear, targetOf } from '../targets.js';
import type { InputContext } from '../input-context.js';

/** Follows the pointers that are down: one is a press, and two fingers are a pinch. */
export class Pointers {
  private press: PressTracker | undefined;
  private pinch: Pinch | undefined;
  /** The client point of each finger on the canvas. */
  private readonly fingers = new Map<number, Point>();
  /** The page is listened to only while a pointer is down. */
  private tracking: AbortController | undefined;

  constructor(
    private readonly input: InputContext,
    private readonly options: (event: PointerEvent) => PressOptions,
  ) {}

  /** Whether any pointer that went down on the canvas, even on a control, is still down. */
  get isDown(): boolean {
    return this.tracking !== undefined;
  }

  get isPressed(): boolean {
    return this.press !== undefined || this.pinch !== undefined;
  }

  get isDragging(): boolean {
    return this.press?.isDragging === true || this.pinch !== undefined;
  }

  /** Whether the press says for itself when a menu is wanted, so that the browser's own must stay away. */
  get ownsMenu(): boolean {
    const down = this.press?.down;
    return !!down && !this.press!.isOnLink && (down.pointerType !== 'mouse' || down.button === 2);
  }

  /** While the fingers are the canvas's, the browser must not scroll or zoom the page. */
  readonly onTouchMove = (event: Event): void => {
    const isOurs = this.isDragging || !['page', 'none', undefined].includes(this.press?.intent);
    if (isOurs && event.cancelable) event.preventDefault();
  };

  down(event: PointerEvent): void {
    const { view } = this.input;
    const options = this.options(event);
    const isHoldingPen = this.press?.down.pointerType === 'pen';
    if ((event.button && !options.forcesPan) || (isHoldingPen && event.pointerType === 'touch')) return;
    // What touches the screen while a pen does is the hand that holds it.
    if (event.pointerType === 'pen' && this.fingers.size) this.cancel();
    // If the same kind of pointer starts afresh, its release went unheard.
    if (
      event.isPrimary &&
      (event.pointerType === 'touch' ? this.fingers.size > 0 : this.press?.pointerId === event.pointerId)
    )
      this.cancel();
    this.track();
    // A finger's events stay with what it first touched, even once a redraw has taken that out of the canvas.
    event.composedPath()[0]!.addEventListener('touchmove', this.onTouchMove, { signal: this.tracking!.signal });
    view.navigator.steady();
    view.navigator.interrupt();
    view.connectionPreview.hideReason();
    if (event.pointerType === 'touch') this.fingers.set(event.pointerId, event);
    if (this.fingers.size === 2 && !this.pinch) {
      this.cancelPress();
      if (view.host.settings.wheel !== 'none') this.pinch = new Pinch(view, ...this.pinchPoints());
    }
    if (this.isPressed || this.fingers.size > 1) return;
    const target = targetOf(view, event);
    // A port is never too small for a finger, however far out the view is.
    if (event.pointerType === 'touch' && target.port === undefined) Object.assign(target, portNear(view, event));
    const mayDrag = !isOnControl(target, event) || (isOnNodeLink(target) && !event.button);
    if (mayDrag) this.press = new PressTracker(this.input, event, target, options);
  }

  /** For when the view has moved under a pointer that has not. */
  follow(): void {
    this.press?.follow();
  }

  cancel(): void {
    this.fingers.clear();
    this.cancelPress();
    this.endPinch();
    this.untrack();
  }

  private move(event: PointerEvent): void {
    if (this.fingers.has(event.pointerId)) {
      this.fingers.set(event.pointerId, event);
      this.pinch?.move(...this.pinchPoints());
    }
    if (this.press?.pointerId === event.pointerId) this.press.move(event);
  }

  private up(event: PointerEvent): void {
    if (this.fingers.delete(event.pointerId)) this.endPinch();
    const { press } = this;
    if (press?.pointerId === event.pointerId) {
      this.press = undefined;
      if (event.type === 'pointerup') press.end(event);
      else press.cancel();
    }
    if (!this.press && !this.fingers.size) this.untrack();
  }

  private cancelPress(): void {
    const { press } = this;
    this.press = undefined;
    press?.cancel();
  }

  private endPinch(): void {
    const { pinch } = this;
    this.pinch = undefined;
    pinch?.end();
  }

  private pinchPoints(): [Point, Point] {
    const { camera } = this.input.view;
    const [a, b] = this.fingers.values();
    return [camera.clientToScreen(a!), camera.clientToScreen(b!)];
  }

  private track(): void {
    if (this.tracking) return;
    const page = windowOf(this.input.view.host.element);
    const { signal } = (this.tracking = new page.AbortController());
    const options = { signal, capture: true, passive: true };
    page.addEventListener('pointermove', (event) => this.move(event), options);
    page.addEventListener('pointerup', (event) => this.up(event), options);
    page.addEventListener('pointercancel', (event) => this.up(event), options);
    page.addEventListener('scroll', () => this.follow(), options);
    // A menu or another window takes the release with it.
    page.addEventListener('contextmenu', () => this.isDragging || this.ownsMenu || this.cancel(), options);
    page.addEventListener('blur', () => this.cancel(), { signal });
  }

  private untrack(): void {
    this.tracking?.abort();
    this.tracking = undefined;
  }
}
