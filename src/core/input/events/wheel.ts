import { clamp } from '../../geometry/box.js';
import { windowOf } from '../../view/host.js';
import type { View } from '../../view/view.js';
import { isHeld } from '../keys.js';
import { takesWheel } from '../targets.js';

/** Pixels for each unit of `deltaMode`: pixel, line, page. Three lines are a notch, as are 100 pixels. */
const PIXELS_PER_UNIT = [1, 100 / 3, 300];
const NOTCH = 100;
/** The most notches that one event counts for. */
const MOST_NOTCHES = 2.4;
/** Browsers report a trackpad's pinch as a wheel with Control held, in far smaller steps. */
const PINCH = { rate: 0.01, most: Math.log(1.2) };
const REST_MS = 150;

/** Pans and zooms by the wheel, as the `wheel` mode says. */
export class Wheel {
  private release: (() => void) | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly view: View) {}

  /** Returns whether the view took the event. */
  turn(event: WheelEvent, hasFocus: boolean): boolean {
    const { camera, navigator, host, frames } = this.view;
    const mode = host.settings.wheel;
    const isPinch = event.ctrlKey || isHeld(host.settings.zoomOn, event);
    if (mode === 'none' || event.defaultPrevented) return false;
    if (!isPinch && mode === 'auto' && !hasFocus) return false;
    const unit = PIXELS_PER_UNIT[event.deltaMode] ?? 1;
    let [dx, dy] = [event.deltaX * unit, event.deltaY * unit];
    // Some systems turn the wheel sideways while Shift is held, and some do not.
    if (event.shiftKey && !(isPinch ? dy : dx)) [dx, dy] = [dy, dx];
    const isSideways = Math.abs(dx) > Math.abs(dy);
    if (!isPinch && mode === 'sideways' && !isSideways) return false;
    // A scrolling area that slides under the pointer must not catch a move that is under way.
    if (!isPinch && !this.release && takesWheel(this.view, event)) return false;
    event.preventDefault();

    navigator.takeOver();
    this.release ??= camera.hold();
    clearTimeout(this.timer);
    // Counted from the frame after, or a slow paint would pass for a pause, and the elements be made all over again.
    void frames.next().then(() =>
      windowOf(host.element).requestAnimationFrame(() => {
        clearTimeout(this.timer);
        this.timer = setTimeout(() => this.rest(), REST_MS);
      }),
    );

    if (!isPinch && (mode === 'pan' || isSideways)) {
      camera.set(camera.panned(-dx, -dy));
    } else {
      const factor = isPinch
        ? Math.exp(clamp(-dy * PINCH.rate, -PINCH.most, PINCH.most))
        : host.settings.wheelFactor ** clamp(-dy / NOTCH, -MOST_NOTCHES, MOST_NOTCHES);
      camera.set(camera.zoomed(camera.viewport.zoom * factor, camera.clientToScreen(event)));
    }
    return true;
  }

  rest(): void {
    const { camera, navigator } = this.view;
    clearTimeout(this.timer);
    if (this.release && !navigator.isAnimating) camera.set(camera.onPixels(camera.viewport));
    this.release?.();
    this.release = undefined;
  }
}
