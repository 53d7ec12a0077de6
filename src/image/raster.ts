import { FlowError } from '../core/model/errors.js';
import { warnerOf, type ImageOptions } from './options.js';

/** What all desktop browsers can hold. Where one holds less, it is tried at half the size until it fits. */
const LARGEST = { side: 16_384, pixels: 64e6 };
const MOST_HALVINGS = 3;
const QUALITY = 0.92;
/** WebKit loads the fonts and pictures in an SVG only once it has been drawn. */
const WEBKIT_PAUSE_MS = 150;

export function dataUrlOf(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error!);
    reader.readAsDataURL(blob);
  });
}

async function paint(image: HTMLImageElement, factor: number, type: string): Promise<HTMLCanvasElement | undefined> {
  const page = image.ownerDocument;
  const [width, height] = [image.width, image.height].map((side) => Math.max(Math.floor(side * factor), 1)) as [
    number,
    number,
  ];
  const bitmap = Object.assign(page.createElement('canvas'), { width, height });
  const context = bitmap.getContext('2d');
  if (!context) return undefined;
  if ('webkitConvertPointFromNodeToPage' in page.defaultView!) {
    context.drawImage(image, 0, 0, width, height);
    await new Promise((resolve) => setTimeout(resolve, WEBKIT_PAUSE_MS));
    context.clearRect(0, 0, width, height);
  }
  // A JPEG would be black where it is transparent.
  context.fillStyle = type === 'image/jpeg' ? '#fff' : 'transparent';
  context.fillRect(0, 0, width, height);
  context.drawImage(image, 0, 0, width, height);
  return bitmap;
}

export async function rasterize(page: Document, svg: string, type: string, options: ImageOptions): Promise<Blob> {
  const image = page.createElement('img');
  // From a blob's address, an SVG with HTML in it would taint the bitmap.
  image.src = await dataUrlOf(new Blob([svg], { type: 'image/svg+xml' }));
  await image.decode().catch(() => {
    throw new FlowError(
      'image-failed',
      'The browser could not draw the picture. If the page has a Content Security Policy, its img-src must allow data:.',
    );
  });
  const { width, height } = image;
  let factor = Math.min(1, LARGEST.side / Math.max(width, height), Math.sqrt(LARGEST.pixels / (width * height)));
  for (let halvings = 0; halvings <= MOST_HALVINGS; halvings++, factor /= 2) {
    const bitmap = await paint(image, factor, type);
    const { quality = QUALITY } = options;
    const blob = bitmap && (await new Promise<Blob | null>((resolve) => bitmap.toBlob(resolve, type, quality)));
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
