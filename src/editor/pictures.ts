import { loadPart } from '../extend.js';
import type { ImageOptions } from '../image.js';
import type { FlowCanvas } from '../index.js';

const LONGEST_NAME = 80;

/** A page's name, without what a file's name cannot have. */
export function fileNameOf(name: string): string {
  return [...name.replace(/[\p{Cc}\s\\/:*?"<>|]+/gu, ' ')].slice(0, LONGEST_NAME).join('').trim();
}

/** `kind` is `svg`, `svg-html`, or a type of bitmap. */
export async function pictureOf(canvas: FlowCanvas, kind: string, options: ImageOptions): Promise<Blob> {
  const { toImage, toSvg } = await loadPart('pictures', () => import('../image.js'));
  if (kind === 'svg') return new Blob([await toSvg(canvas, options)], { type: 'image/svg+xml' });
  return toImage(canvas, { ...options, type: (kind === 'svg-html' ? 'svg' : kind) as ImageOptions['type'] });
}
