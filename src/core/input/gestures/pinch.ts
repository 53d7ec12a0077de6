import { distance, pointBetween, type Point } from '../../geometry/box.js';
import { pin, toDiagram } from '../../geometry/viewport.js';
import type { View } from '../../view/view.js';

/** Two fingers pan and zoom. All points are on the screen. */
export class Pinch {
  private readonly release: () => void;
  private readonly held: Point;
  private readonly zoomPerPixel: number;

  constructor(
    private readonly view: View,
    a: Point,
    b: Point,
  ) {
    const { viewport } = view.camera;
    view.navigator.takeOver();
    this.release = view.camera.hold();
    this.held = toDiagram(viewport, pointBetween(a, b, 0.5));
    this.zoomPerPixel = viewport.zoom / (distance(a, b) || 1);
    this.tell('flow-gesture-start');
  }

  move(a: Point, b: Point): void {
    const { camera } = this.view;
    camera.set(pin(this.held, pointBetween(a, b, 0.5), camera.clampZoom(this.zoomPerPixel * distance(a, b))));
    this.tell('flow-gesture-move');
  }

  end(): void {
    const { camera } = this.view;
    camera.set(camera.onPixels(camera.viewport));
    this.release();
    this.tell('flow-gesture-end');
  }

  private tell(type: `flow-gesture-${'start' | 'move' | 'end'}`): void {
    this.view.host.emit(type, { gesture: 'pinch', ids: [] });
  }
}
