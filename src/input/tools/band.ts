import { boxBetween, type Point } from '../../geometry/box.js';
import { toScreen } from '../../geometry/viewport.js';
import { itemsTouching } from '../../scene/hit-test.js';
import type { View } from '../../view/view.js';
import type { Gesture, Pointer } from '../workspace.js';

/** Adds what a rubber band touches to the selection. */
export class Band implements Gesture {
  readonly gesture = 'select';
  readonly ids: string[] = [];
  readonly cursor = 'crosshair';
  readonly autoPans = true;
  private readonly before: string[];
  private readonly box: HTMLElement;
  /** In diagram coordinates, so that it stays put when the view pans. */
  private readonly origin: Point;

  constructor(
    private readonly view: View,
    start: Pointer,
  ) {
    this.before = view.selection.all();
    this.origin = start.diagram;
    const { reason } = view.layers;
    reason.before((this.box = reason.ownerDocument.createElement('div')));
    this.box.className = 'band';
    this.box.part.add('band');
  }

  move({ screen, diagram }: Pointer): void {
    const { view } = this;
    view.updateScene();
    const { x, y, width, height } = boxBetween(toScreen(view.camera.viewport, this.origin), screen);
    Object.assign(this.box.style, { translate: `${x}px ${y}px`, width: `${width}px`, height: `${height}px` });
    const touched = itemsTouching(view.scene, boxBetween(this.origin, diagram)).sort(view.scene.byStacking);
    view.selection.set(this.before.concat(touched.map(({ id }) => id)));
  }

  end(): void {
    this.box.remove();
  }

  cancel(): void {
    this.end();
    this.view.selection.set(this.before);
  }
}
