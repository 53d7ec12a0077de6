import type { Point } from '../../geometry/box.js';
import type { View } from '../../view/view.js';
import type { Gesture, Pointer } from '../gesture.js';

/** Drags the view. */
export class Pan implements Gesture {
  readonly name = 'pan';
  readonly autoPans = false;
  private readonly release: () => void;
  private last: Point;

  constructor(
    private readonly view: View,
    start: Pointer,
  ) {
    view.navigator.takeOver();
    this.release = view.camera.hold();
    this.last = start.screen;
  }

  move({ screen }: Pointer): void {
    const { camera } = this.view;
    camera.set(camera.panned(screen.x - this.last.x, screen.y - this.last.y));
    this.last = screen;
  }

  end(): void {
    const { camera } = this.view;
    camera.set(camera.onPixels(camera.viewport));
    this.release();
  }

  /** The view stays, since a second finger that turns a pan into a pinch must not make it jump. */
  cancel(): void {
    this.end();
  }
}
