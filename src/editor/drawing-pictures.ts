import { FlowError, type Size } from '../extend.js';
import type { FlowCanvas } from '../index.js';
import type { NodeTemplate } from '../widgets/base/adding.js';
import { say } from '../widgets/base/words.js';

const LIMIT_MB = 10;
/** A picture is kept in the document, so one larger than this is drawn again, at most so many pixels wide and high. */
const KEPT_BYTES = 256 * 1024;
const KEPT_PIXELS = 1600;
/** The range of a new node's longer side, and the least of its shorter one. */
const SIDE = { least: 48, most: 320, thinnest: 8 };
/** An SVG picture may have no size of its own. */
const USUAL_SIZE: Size = { width: 240, height: 180 };

function dataUrlOf(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.addEventListener('load', () => resolve(reader.result as string));
    reader.addEventListener('error', () => reject(reader.error!));
    reader.readAsDataURL(blob);
  });
}

function scaled({ width, height }: Size, factor: number, least: number): Size {
  return { width: Math.max(Math.round(width * factor), least), height: Math.max(Math.round(height * factor), least) };
}

/** A browser that cannot write WebP writes PNG, which would make a photograph larger. */
function redrawn(image: HTMLImageElement, size: Size, type: string): string {
  const factor = Math.min(KEPT_PIXELS / Math.max(size.width, size.height), 1);
  const bitmap = Object.assign(image.ownerDocument.createElement('canvas'), scaled(size, factor, 1));
  const context = Object.assign(bitmap.getContext('2d')!, { imageSmoothingQuality: 'high' });
  context.drawImage(image, 0, 0, bitmap.width, bitmap.height);
  return bitmap.toDataURL(type === 'image/jpeg' ? type : 'image/webp', 0.85);
}

/** The node that shows a picture, which is then part of the document. Rejects with words for people. */
export async function nodeForPicture(canvas: FlowCanvas, file: File): Promise<NodeTemplate> {
  const { name, type } = file;
  if (file.size > LIMIT_MB * 1024 * 1024)
    throw new FlowError('too-large', say(canvas, 'picture-too-large', { name, limit: LIMIT_MB }));
  const image = canvas.ownerDocument.createElement('img');
  try {
    image.src = await dataUrlOf(file);
    await image.decode();
  } catch {
    throw new FlowError('invalid-argument', say(canvas, 'picture-unreadable', { name }));
  }
  const { naturalWidth: width, naturalHeight: height } = image;
  const size = width && height ? { width, height } : USUAL_SIZE;
  const isKept = file.size <= KEPT_BYTES || type === 'image/svg+xml';
  const smaller = isKept ? image.src : redrawn(image, size, type);
  const longer = Math.max(size.width, size.height);
  return {
    shape: { name: 'image', src: smaller.length < image.src.length ? smaller : image.src },
    ...scaled(size, Math.min(Math.max(longer, SIDE.least), SIDE.most) / longer, SIDE.thinnest),
  };
}
