import type { FlowCanvas } from '../elements/canvas/canvas.js';
import { FlowError } from '../core/model/errors.js';
import { loadPart } from '../core/model/load-part.js';
import { edited, refuse, warnerOf, type ImageOptions } from './options.js';
import { rasterize } from './raster.js';
import { exporterOf, isCanvas } from './exporter-of.js';

const SVG = 'image/svg+xml';
const BITMAP_SCALE = 2;

function mimeTypeOf({ type = 'png' }: ImageOptions): string {
  const name =
    /^(?:image\/)?(png|jpe?g|webp|svg)(?:\+xml)?$/.exec(type)?.[1] ?? refuse('type', 'png, jpeg, webp or svg', type);
  return name === 'svg' ? SVG : `image/${name.replace('jpg', 'jpeg')}`;
}

/** The library that copies the elements fails without them. */
function allowsInlineStyles(page: Document): boolean {
  const probe = page.implementation.createHTMLDocument();
  return !!probe.head.appendChild(probe.createElement('style')).sheet;
}

/**
 * A picture of a canvas as it looks on the screen, with all of its nodes, and their HTML.
 * @throws {FlowError} If an option cannot be used, or the browser cannot make the picture.
 */
export async function toImage<N, E>(canvas: FlowCanvas<N, E>, options: ImageOptions = {}): Promise<Blob> {
  const type = mimeTypeOf(options);
  if (!isCanvas(canvas))
    throw new FlowError('invalid-argument', 'toImage needs a <flow-canvas>. For a document, use toSvg.');
  const settings = { ...options, onWarning: warnerOf(options) };
  const scale = type === SVG ? 1 : BITMAP_SCALE;
  const [exporter, { screenshot }] = await Promise.all([
    exporterOf(canvas),
    loadPart('pictures', () => import('./screenshot.js')),
  ]);
  const mayCopy = allowsInlineStyles(canvas.ownerDocument);
  if (!mayCopy)
    settings.onWarning("The page's Content Security Policy forbids copying HTML, so nodes show only their text.");
  const copy = mayCopy
    ? await exporter.withCapture(settings, (capture) => screenshot(capture, settings, scale))
    : undefined;
  const svg = edited(copy ?? (await exporter.drawSvg(settings, scale)), options);
  return type === SVG ? new Blob([svg], { type }) : rasterize(canvas.ownerDocument, svg, type, settings);
}
