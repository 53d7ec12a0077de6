import type { FlowCanvas } from '../elements/canvas/canvas.js';
import { loadPart } from '../core/model/load-part.js';
import type { DiagramInput } from '../core/model/records.js';
import { edited, type SvgOptions } from './options.js';
import { exporterOf, isCanvas } from './exporter-of.js';

/**
 * Draws a canvas, or a document, as plain vector SVG with real text. A document needs no DOM.
 * @throws {FlowError} If the document cannot be read, or an option cannot be used.
 */
export async function toSvg<N, E>(
  source: FlowCanvas<N, E> | DiagramInput<N, E>,
  options: SvgOptions = {},
): Promise<string> {
  if (isCanvas(source)) return edited(await (await exporterOf(source)).drawSvg(options, 1), options);
  const { drawDocument } = await loadPart('pictures', () => import('./draw-document.js'));
  return edited(await drawDocument(source, options), options);
}
