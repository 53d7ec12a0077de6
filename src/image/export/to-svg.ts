import type { FlowCanvas } from '../../elements/canvas/canvas.js';
import { loadPart } from '../../core/model/load-part.js';
import type { DiagramInput } from '../../core/model/records.js';
import { edited, type SvgOptions } from '../options.js';
import { exporterOf, isCanvas } from './exporter-of.js';
import { Pace } from './pace.js';

/**
 * Draws a canvas, or a document, as plain vector SVG with real text. A document needs no DOM.
 * @throws {FlowError} If the document cannot be read, or an option cannot be used.
 */
export async function toSvg<N, E>(
  source: FlowCanvas<N, E> | DiagramInput<N, E>,
  options: SvgOptions = {},
): Promise<string> {
  const pace = new Pace(options);
  let svg: string;
  if (isCanvas(source)) {
    const { parts, fileOf } = await (await exporterOf(source)).draw(options, 1, pace);
    svg = fileOf(parts, true);
  } else {
    const { drawDocument } = await pace.waitFor(loadPart('pictures', () => import('../draw-document.js')));
    svg = await pace.waitFor(drawDocument(source, options));
  }
  pace.tell(1);
  return edited(svg, options);
}
