import { boxBetween, encloses, type Point } from '../../geometry/box.js';
import { showsChildren } from '../../model/scopes.js';
import { toScreen } from '../../geometry/viewport.js';
import { boundsOfItem } from '../../scene/bounds.js';
import { nodesTouching } from '../../scene/hit-test.js';
import type { SceneItem } from '../../scene/items.js';
import type { View } from '../../view/view.js';
import { selectAllowed } from '../selecting.js';
import type { Gesture, Pointer } from '../gesture.js';

/** Selects what a rubber band touches. An open container it must enclose, so that a band inside one works. */
export class Band implements Gesture {
  readonly name = 'select';
  readonly cursor = 'crosshair';
  private readonly before: string[];
  private readonly box: HTMLElement;
  /** In diagram coordinates, so that it stays put when the view pans. */
  private readonly origin: Point;

  constructor(
    private readonly view: View,
    start: Pointer,
    private readonly adds: boolean,
  ) {
    this.before = view.selection.all();
    this.origin = start.diagram;
    const { status } = view.layers;
    status.before((this.box = status.ownerDocument.createElement('div')));
    this.box.className = 'band';
    this.box.part.add('band');
  }

  move({ screen, diagram }: Pointer): void {
    const { view } = this;
    view.updateScene();
    const { x, y, width, height } = boxBetween(toScreen(view.camera.viewport, this.origin), screen);
    Object.assign(this.box.style, { translate: `${x}px ${y}px`, width: `${width}px`, height: `${height}px` });
    const area = boxBetween(this.origin, diagram);
    const mustEnclose = (item: SceneItem): boolean =>
      view.host.settings.selectMode === 'enclosed' ||
      (item.kind === 'node' &&
        (!!item.laneHeader || (!item.record.collapsed && showsChildren(view.scene.store, item.id))));
    const touched = [...nodesTouching(view.scene, area), ...view.scene.edgesTouching(area)].filter(
      (item) => !mustEnclose(item) || encloses(area, boundsOfItem(view.scene, item)!),
    );
    selectAllowed(view, [
      ...(this.adds ? this.before : []),
      ...touched.sort(view.scene.byStacking).map(({ id }) => id),
    ]);
  }

  end(): void {
    this.box.remove();
  }

  cancel(): void {
    this.end();
    this.view.selection.set(this.before);
  }
}
