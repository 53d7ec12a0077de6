import { zipSync } from 'fflate';
import type { PageInfo } from '../extend.js';
import type { ImageOptions } from '../image.js';
import type { FlowCanvas } from '../index.js';
import { fileNameOf, pictureOf } from './pictures.js';

/** A ZIP file with a picture of each page, numbered in order. */
export async function zipOfPages(
  canvas: FlowCanvas,
  pages: readonly PageInfo[],
  kind: string,
  options: ImageOptions,
): Promise<Blob> {
  const files: Record<string, Uint8Array> = {};
  for (const [index, { scope, name }] of pages.entries()) {
    const onProgress = (share: number): void => options.onProgress?.((index + share) / pages.length);
    const picture = await pictureOf(canvas, kind, { ...options, onProgress, page: scope ?? 0 });
    const number = String(index + 1).padStart(String(pages.length).length, '0');
    files[`${number} ${fileNameOf(name)}.${kind}`] = new Uint8Array(await picture.arrayBuffer());
  }
  // A bitmap is packed already.
  return new Blob([zipSync(files, { level: kind === 'svg' ? 6 : 0 })], { type: 'application/zip' });
}
