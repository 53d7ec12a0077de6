import { clamp, type Point } from '../../geometry/box.js';
import { eachFrame } from '../../view/ticking.js';
import type { View } from '../../view/view.js';

/** The band along the border in which a held pointer pans, in screen pixels. */
const ZONE = 32;
/** Pixels a millisecond, with the pointer on the border. Beyond it, up to half as fast again. */
const SPEED = 0.6;
/** A frame that took longer than this must not make the view leap. */
const LONGEST_STEP_MS = 50;

/** Pans the view while a gesture's pointer is held near the border. */
export class AutoPan {
  private velocity: Point = { x: 0, y: 0 };
  private stopPanning: (() => void) | undefined;

  constructor(
    private readonly view: View,
    private readonly start: Point,
    /** The view has moved under the pointer. */
    private readonly onPan: () => void,
  ) {}

  /** `pointer` is a screen point. */
  aim(pointer: Point): void {
    const { camera, frames, navigator } = this.view;
    // A drag that began in the zone pans only once it goes further that way.
    const speed = (at: number, start: number, length: number): number => {
      const depth = at < start ? Math.max(ZONE - at, 0) : -Math.max(at - length + ZONE, 0);
      return Math.abs(at - start) < 4 ? 0 : clamp(depth / ZONE, -1.5, 1.5) * SPEED;
    };
    const { width, height } = camera.size;
    this.velocity = { x: speed(pointer.x, this.start.x, width), y: speed(pointer.y, this.start.y, height) };
    if (!this.velocity.x && !this.velocity.y) return this.stop();
    if (this.stopPanning) return;

    navigator.takeOver();
    const release = camera.hold();
    const stopTicking = eachFrame(frames, (elapsed) => {
      const time = Math.min(elapsed, LONGEST_STEP_MS);
      const step = (velocity: number): number => Math.sign(velocity) * Math.ceil(Math.abs(velocity) * time);
      camera.set(camera.panned(step(this.velocity.x), step(this.velocity.y)));
      this.onPan();
      return this.stopPanning !== undefined;
    });
    this.stopPanning = () => {
      stopTicking();
      release();
    };
  }

  stop(): void {
    this.stopPanning?.();
    this.stopPanning = undefined;
  }
}
