import type { Diagram } from '../../core/model/records.js';
import { prepareLayout } from '../../features/layout/run.js';
import { drawForPage, type PagePictureOptions } from '../../image/page/draw.js';
import { fontOf } from '../../image/page/font.js';
import { svgElementOf } from './svg-element.js';

/** Draws a diagram, which may still be on its way, in the font of an element. */
export async function drawIn(
  host: HTMLElement,
  reading: Promise<Diagram>,
  options: PagePictureOptions,
): Promise<SVGSVGElement> {
  prepareLayout();
  const diagram = await reading;
  const font = await fontOf(host, JSON.stringify(diagram));
  return svgElementOf(host.ownerDocument, (await drawForPage(diagram, { ...options, font })).svg);
}
