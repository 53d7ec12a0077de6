import type { FlowCanvas } from '../../elements/canvas/canvas.js';
import { FlowError } from '../../core/model/errors.js';
import { loadPart } from '../../core/model/load-part.js';
import { isFirefox } from '../../core/view/browser.js';
import { edited, refuse, warnerOf, type ImageOptions } from '../options.js';
import { Pace } from './pace.js';
import { rasterize, type Sheets } from './raster.js';
import type { LayeredSvg } from './recorder.js';
import { exporterOf, isCanvas } from './exporter-of.js';

const SVG = 'image/svg+xml';
const BITMAP_SCALE = 2;
/** How many nodes, lines and labels are painted in one task. Firefox fills a whole new bitmap for each lot. */
const SHEET_PARTS = { usual: 30, firefox: 200 };

function mimeTypeOf({ type = 'png' }: ImageOptions): string {
  const name =
    /^(?:image\/)?(png|jpe?g|webp|svg)(?:\+xml)?$/.exec(type)?.[1] ?? refuse('type', 'png, jpeg, webp or svg', type);
  return name === 'svg' ? SVG : `image/${name.replace('jpg', 'jpeg')}`;
}

/** A browser lays out and paints an SVG in one go, so a large one is cut into several. */
function sheetsOf({ parts, fileOf }: LayeredSvg, options: ImageOptions): Sheets {
  // These two work on the whole picture.
  if (options.editSvg ?? options.stylesheet) return [() => edited(fileOf(parts, true), options)];
  const count = isFirefox() ? SHEET_PARTS.firefox : SHEET_PARTS.usual;
  // The first has only the background, which is work enough in a large bitmap.
  const sheets = [() => fileOf(parts.length > count ? [] : parts, true)];
  if (parts.length > count)
    for (let start = 0; start < parts.length; start += count)
      sheets.push(() => fileOf(parts.slice(start, start + count), false));
  return sheets;
}

/**
 * A picture of a canvas as it looks on the screen, with all of its nodes, and their HTML. It is made in short
 * tasks, so people can go on working, and it shows the diagram as it is once all of it has been read.
 * @throws {FlowError} If an option cannot be used, or the browser cannot make the picture.
 */
export async function toImage<N, E>(canvas: FlowCanvas<N, E>, options: ImageOptions = {}): Promise<Blob> {
  const type = mimeTypeOf(options);
  if (!isCanvas(canvas))
    throw new FlowError('invalid-argument', 'toImage needs a <flow-canvas>. For a document, use toSvg.');
  const settings = { ...options, onWarning: warnerOf(options) };
  const scale = type === SVG ? 1 : BITMAP_SCALE;
  const pace = new Pace(options);
  const [exporter, { CopyRecorder }] = await pace.waitFor(
    Promise.all([exporterOf(canvas), loadPart('pictures', () => import('./copy-recorder.js'))]),
  );
  const svg = await exporter.draw(settings, scale, pace, CopyRecorder);
  const picture =
    type === SVG
      ? new Blob([edited(svg.fileOf(svg.parts, true), options)], { type })
      : await rasterize(canvas.ownerDocument, sheetsOf(svg, options), type, settings, pace);
  pace.tell(1);
  return picture;
}
