import { FlowError } from '../../core/model/errors.js';
import type { View } from '../../core/view/view.js';
import type { FlowCanvas } from '../../elements/canvas/canvas.js';
import { diagramOf, pagesOf } from '../../formats/common/pages.js';
import { subjectOf, unlinkerFor } from '../pages.js';
import { showOutOfSight } from './page-canvas.js';
import { Capture } from './capture.js';
import { itemsIn } from '../draw.js';
import { MOTION_PATIENCE_MS } from './exposure.js';
import { warnerOf, type PictureOptions } from '../options.js';
import type { Pace } from './pace.js';
import type { LayeredSvg, Recorder, Recording } from './recorder.js';
import { hasHtml, VectorRecorder } from './vector-recorder.js';

/** Past this many nodes and edges, a picture is drawn from the records, and no elements are made for it. */
const MOST_ELEMENTS = 1500;

type RecorderClass = new (recording: Recording) => Recorder;

async function untilShown(view: View, pace: Pace): Promise<void> {
  await pace.waitFor(view.settle(MOTION_PATIENCE_MS));
  if (!view.host.element.isConnected || !view.camera.hasSize)
    throw new FlowError(
      'not-shown',
      'A canvas must be shown in a page to be pictured. Give toSvg its diagram instead.',
    );
}

function capture(
  view: View,
  options: PictureOptions,
  usualScale: number,
  pace: Pace,
  Copier?: RecorderClass,
): Promise<LayeredSvg> {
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
}

const exporters = new WeakMap<FlowCanvas, CanvasExporter>();

/** Takes pictures of one canvas, one at a time. */
export class CanvasExporter {
  static of(canvas: FlowCanvas): CanvasExporter {
    return exporters.get(canvas) ?? exporters.set(canvas, new CanvasExporter(canvas)).get(canvas)!;
  }

  private last: Promise<unknown> = Promise.resolve();

  constructor(private readonly canvas: FlowCanvas) {}

  /** The canvas as SVG: plain vectors, or with a `Copier`, a copy of its elements if there are not too many. */
  draw(options: PictureOptions, usualScale: number, pace: Pace, Copier?: RecorderClass): Promise<LayeredSvg> {
    const { canvas, last } = this;
    const run = async (): Promise<LayeredSvg> => {
      await pace.waitFor(last);
      await untilShown(canvas.services.view, pace);
      const { parts, fileOf } = await this.drawPage(options, pace, (view) =>
        capture(view, options, usualScale, pace, Copier),
      );
      const unlink = unlinkerFor(canvas.services.loader.snapshot());
      return { parts, fileOf: (some, hasBackground) => unlink(fileOf(some, hasBackground)) };
    };
    const result = run();
    // One that is cancelled while it waits must not let the next one go ahead of its turn.
    this.last = Promise.allSettled([last, result]).then(() => {});
    return result;
  }

  private async drawPage(
    options: PictureOptions,
    pace: Pace,
    take: (view: View) => Promise<LayeredSvg>,
  ): Promise<LayeredSvg> {
    const { canvas } = this;
    const { view, loader } = canvas.services;
    if ((options.scope ?? options.page ?? options.only) === undefined) return take(view);
    const diagram = loader.snapshot();
    const pages = pagesOf(diagram);
    const { page, subgraph } = subjectOf(diagram, pages, options) ?? {};
    if (!page) return take(view);
    const isOnShow = (): boolean => canvas.scope === (subgraph ?? (page === pages[0] ? undefined : page.id));
    if (isOnShow()) {
      const svg = await take(view);
      // People may have turned the page meanwhile.
      if (isOnShow()) return svg;
    }
    const copy = showOutOfSight(canvas, diagramOf(page, warnerOf(options)));
    try {
      copy.scope = subgraph;
      await untilShown(copy.services.view, pace);
      return await take(copy.services.view);
    } finally {
      copy.remove();
    }
  }
}
