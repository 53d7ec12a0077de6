import { FlowError } from '../../core/model/errors.js';
import type { View } from '../../core/view/view.js';
import { Capture } from './capture.js';
import { itemsIn } from '../draw.js';
import { MOTION_PATIENCE_MS } from './exposure.js';
import { warnerOf, type PictureOptions } from '../options.js';
import type { Pace } from './pace.js';
import type { LayeredSvg, Recorder, Recording } from './recorder.js';
import { hasHtml, VectorRecorder } from './vector-recorder.js';

/** Past this many nodes and edges, a picture is drawn from the records, and no elements are made for it. */
const MOST_ELEMENTS = 1500;

const exporters = new WeakMap<View, CanvasExporter>();

/** Takes pictures of one canvas, one at a time. */
export class CanvasExporter {
  static of(view: View): CanvasExporter {
    return exporters.get(view) ?? exporters.set(view, new CanvasExporter(view)).get(view)!;
  }

  private last: Promise<unknown> = Promise.resolve();

  constructor(private readonly view: View) {}

  /** The canvas as SVG: plain vectors, or with a `Copier`, a copy of its elements if there are not too many. */
  draw(
    options: PictureOptions,
    usualScale: number,
    pace: Pace,
    Copier?: new (recording: Recording) => Recorder,
  ): Promise<LayeredSvg> {
    const { view, last } = this;
    const run = async (): Promise<LayeredSvg> => {
      await pace.waitFor(last);
      await pace.waitFor(view.settle(MOTION_PATIENCE_MS));
      if (!view.host.element.isConnected || !view.camera.hasSize)
        throw new FlowError(
          'not-shown',
          'A canvas must be shown in a page to be pictured. Give toSvg its diagram instead.',
        );
      const { nodes, edges } = view.selection.value;
      const ids = options.only === 'selection' ? [...nodes, ...edges] : options.only;
      const items = itemsIn(view.scene, ids);
      const warn = warnerOf(options);
      const hasElements = items.length <= MOST_ELEMENTS;
      if (!hasElements && items.some((item) => hasHtml(view, item)))
        warn(`With over ${MOST_ELEMENTS} nodes and edges, the picture has their titles in place of their HTML.`);
      return new Capture(view, ids, pace, hasElements, (paints) => {
        const recording = { view, paints, options, usualScale, warn };
        return hasElements && Copier ? new Copier(recording) : new VectorRecorder(recording, hasElements);
      }).take();
    };
    const result = run();
    // One that is cancelled while it waits must not let the next one go ahead of its turn.
    this.last = Promise.allSettled([last, result]).then(() => {});
    return result;
  }
}
