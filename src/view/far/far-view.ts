import type { SceneItem } from '../../scene/items.js';
import type { Range } from '../culling.js';
import { lazily } from '../lazy.js';
import type { View } from '../view.js';
import type { Painter } from './painter.js';

/** Loads the painter once a diagram is large enough to need it, and hands the picture to it and back. */
export class FarView {
  painter: Painter | undefined;
  /** False while the painter is needed and has not caught up. */
  isComplete = true;
  private isRequested = false;

  constructor(private readonly view: View) {}

  prepare(): void {
    if (this.isRequested) return;
    this.isRequested = true;
    void this.view.wait(
      lazily('painter', import('./painter.js')).then(({ Painter }) => (this.painter = new Painter(this.view))),
    );
  }

  /** Returns whether the elements must stay for now, because the painter is not ready to replace them. */
  draw(range: Range, changed: readonly SceneItem[]): boolean {
    const { view, painter } = this;
    if (range !== 'far' || !painter || !view.camera.hasSize) {
      this.stop();
      return range === 'far';
    }
    this.isComplete = painter.draw(changed, !painter.hasBeenWhole && view.stage.isPopulated);
    if (!this.isComplete) view.frames.request();
    return !painter.hasBeenWhole;
  }

  stop(): void {
    this.painter?.clear();
    this.isComplete = true;
  }
}
