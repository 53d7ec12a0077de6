import { FlowError } from '../../core/model/errors.js';
import type { Size } from '../../core/geometry/box.js';
import { isFirefox } from '../../core/view/browser.js';
import { warnerOf, type ImageOptions } from '../options.js';
import type { Pace } from './pace.js';
import { dataUrlOf } from '../resources.js';

/** What all desktop browsers can hold. Where one holds less, it is tried at half the size until it fits. */
const LARGEST = { side: 16_384, pixels: 64e6 };
const MOST_HALVINGS = 3;
/** So many pixels are filled in one task. */
const BAND_PIXELS = 6e6;
const QUALITY = 0.92;
/** WebKit and Firefox load the fonts and pictures in an SVG only once it has been drawn. */
const LOADING_MS = 150;
/** How much of a picture's work is done before it is painted, and after. What is left is to encode it. */
const PROGRESS = { before: 0.7, after: 0.9 };

/** Each gives an SVG file. They have one size, and are painted one over the other. */
export type Sheets = readonly (() => string)[];

function contextOf(page: Document, size: Size): CanvasRenderingContext2D | null {
  // Such a bitmap is not on the graphics card, where a large one would have to be fetched from.
  return Object.assign(page.createElement('canvas'), size).getContext('2d', { willReadFrequently: true });
}

async function imageOf(page: Document, svg: string): Promise<HTMLImageElement> {
  const image = page.createElement('img');
  // From a blob's address, an SVG with HTML in it would taint the bitmap.
  image.src = await dataUrlOf(new Blob([svg], { type: 'image/svg+xml' }));
  await image.decode().catch(() => {
    throw new FlowError(
      'image-failed',
      'The browser could not draw the picture. If the page has a Content Security Policy, its img-src must allow data:.',
    );
  });
  const loadsLate = 'webkitConvertPointFromNodeToPage' in page.defaultView! || isFirefox();
  if (loadsLate && svg.includes('data:')) {
    contextOf(page, { width: 1, height: 1 })?.drawImage(image, 0, 0, 1, 1);
    await new Promise((resolve) => setTimeout(resolve, LOADING_MS));
  }
  return image;
}

/** Whether the bitmap has pixels. Reading one also has the browser paint now what it would put off to the end. */
function flush(context: CanvasRenderingContext2D): boolean {
  try {
    return !!context.getImageData(0, 0, 1, 1);
  } catch {
    return false;
  }
}

export async function rasterize(
  page: Document,
  sheets: Sheets,
  type: string,
  options: ImageOptions,
  pace: Pace,
): Promise<Blob> {
  const first = await pace.waitFor(imageOf(page, sheets[0]!()));
  const { width, height } = first;
  const paint = async (factor: number): Promise<HTMLCanvasElement | undefined> => {
    const size = { width: Math.max(Math.floor(width * factor), 1), height: Math.max(Math.floor(height * factor), 1) };
    const context = contextOf(page, size);
    if (!context) return undefined;
    for (const [index, sheet] of sheets.entries()) {
      const image = index ? await pace.waitFor(imageOf(page, sheet())) : first;
      // The first covers all of the bitmap, so it is painted in bands.
      const band = index ? size.height : Math.ceil(BAND_PIXELS / size.width);
      for (let top = 0; top < size.height; top += band) {
        context.save();
        context.beginPath();
        context.rect(0, top, size.width, band);
        context.clip();
        // A JPEG would be black where it is transparent.
        if (!index && type === 'image/jpeg') Object.assign(context, { fillStyle: '#fff' }).fill();
        context.drawImage(image, 0, 0, size.width, size.height);
        context.restore();
        if (!flush(context)) return undefined;
        await pace.pause(PROGRESS.before + ((PROGRESS.after - PROGRESS.before) * (index + 1)) / sheets.length);
      }
    }
    return context.canvas;
  };
  let factor = Math.min(1, LARGEST.side / Math.max(width, height), Math.sqrt(LARGEST.pixels / (width * height)));
  for (let halvings = 0; halvings <= MOST_HALVINGS; halvings++, factor /= 2) {
    const bitmap = await paint(factor);
    const { quality = QUALITY } = options;
    const blob =
      bitmap && (await pace.waitFor(new Promise<Blob | null>((resolve) => bitmap.toBlob(resolve, type, quality))));
    if (!blob) continue;
    if (blob.type !== type) throw new FlowError('image-failed', `This browser cannot write ${type}.`);
    if (factor < 1)
      warnerOf(options)(
        `The picture is ${bitmap.width} × ${bitmap.height} pixels, since ${width} × ${height} is more than a browser can hold.`,
      );
    return blob;
  }
  throw new FlowError(
    'image-failed',
    `This browser cannot make a picture of ${width} × ${height} pixels, or one much smaller.`,
  );
}
