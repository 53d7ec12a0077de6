import type { Box, Size } from '../core/geometry/box.js';
import type { Side } from '../core/geometry/sides.js';
import type { TypeColors } from '../core/scene/type-palette.js';
import type { LayoutOptions } from '../layout.js';
import { FlowError, quote } from '../core/model/errors.js';
import { isObject } from '../core/model/json.js';

export interface PictureOptions {
  /** A CSS colour, or `transparent`. Default: the canvas's or the theme's. */
  background?: string;
  /** Pixels around the diagram, on all sides or on each. Default: 24. */
  padding?: number | Partial<Record<Side, number>>;
  /** The page to draw: its id, its name, or its index from 0. Default: the one on show, or a document's first. */
  page?: number | string;
  /** The id of the subgraph, the definition or the instance whose inside is drawn. Default: the one on show, unless there is a `page`. */
  scope?: string;
  /** Only these nodes and edges, with what is in the nodes and the edges between them. */
  only?: readonly string[] | 'selection';
  /** The part of the diagram to show, in place of all of it with its padding. */
  area?: Box;
  /** The picture's pixels for each of the diagram's. Default: 1 for SVG, and 2 for a bitmap. */
  scale?: number;
  /** In place of `scale`. With both, the diagram is fitted into that size. */
  width?: number;
  height?: number;
  /** CSS to add to the SVG. */
  stylesheet?: string;
  /** Gives the SVG to use in place of this one. A bitmap is made of what it gives. */
  editSvg?: (svg: string) => string;
  /** Told of what is missing from the picture, and if it had to be made smaller. Default: `console.warn`. */
  onWarning?: (warning: string) => void;
  /** Cancels the picture. The promise is then rejected with the signal's reason. */
  signal?: AbortSignal;
  /** Told how much of the work is done, from 0 to 1. It never goes back. */
  onProgress?: (share: number) => void;
}

export interface SvgOptions extends PictureOptions {
  /** For a document. A canvas has its own. Default: `light`. */
  theme?: string;
  /** For a document, as the canvas's option of this name. Default: `false`. */
  typeColors?: TypeColors;
  /** For a document: lays all of it out first. Without it, only nodes that have no position are. */
  layout?: string | LayoutOptions;
}

export interface ImageOptions extends PictureOptions {
  /** Default: `png`. `svg` gives an SVG with the HTML embedded, which only browsers show. A MIME type serves too. */
  type?: 'png' | 'jpeg' | 'webp' | 'svg' | `image/${'png' | 'jpeg' | 'webp' | 'svg+xml'}`;
  /** For JPEG and WebP, from 0 to 1. Default: 0.92. */
  quality?: number;
}

/** The part of the diagram that a picture shows, and the picture's size in pixels. */
export interface Framing extends Size {
  area: Box;
}

const PADDING = 24;

export function refuse(name: string, expects: string, given: unknown): never {
  throw new FlowError('invalid-argument', `A picture's ${name} must be ${expects}, not ${quote(given)}.`);
}

export function warnerOf({ onWarning }: PictureOptions): (warning: string) => void {
  const told = new Set<string>();
  const tell = onWarning ?? ((warning: string) => console.warn(`flow-elements: ${warning}`));
  return (warning) => void (told.size < told.add(warning).size && tell(warning));
}

export function edited(svg: string, { editSvg }: PictureOptions): string {
  const given: unknown = editSvg ? editSvg(svg) : svg;
  return typeof given === 'string' ? given : refuse('editSvg', 'a function that gives text', given);
}

function padded({ x, y, width, height }: Box, padding: PictureOptions['padding'] = PADDING): Box {
  const sides = (['left', 'top', 'right', 'bottom'] as const).map((side) =>
    typeof padding === 'object' ? (padding[side] ?? 0) : padding,
  );
  if (!sides.every((side) => Number.isFinite(side) && side >= 0))
    refuse('padding', 'a number from zero up, or have one for each side', padding);
  const [left, top, right, bottom] = sides as [number, number, number, number];
  const corner = { x: Math.floor(x - left), y: Math.floor(y - top) };
  return {
    ...corner,
    width: Math.ceil(x + width + right) - corner.x || 1,
    height: Math.ceil(y + height + bottom) - corner.y || 1,
  };
}

/** `extent` is the box around all that is drawn. */
export function framingOf(extent: Box, options: PictureOptions, usualScale: number): Framing {
  for (const name of ['scale', 'width', 'height'] as const) {
    const value = options[name];
    if (value !== undefined && !(Number.isFinite(value) && value > 0)) refuse(name, 'a number above zero', value);
  }
  const { area = padded(extent, options.padding), scale = usualScale } = options;
  if (
    !isObject(area) ||
    !Number.isFinite(area.x + area.y + area.width + area.height) ||
    area.width <= 0 ||
    area.height <= 0
  )
    refuse('area', 'a box with x, y, width and height', area);
  const fitting = Math.min((options.width ?? Infinity) / area.width, (options.height ?? Infinity) / area.height);
  const factor = fitting < Infinity ? fitting : scale;
  const { width = area.width * factor, height = area.height * factor } = options;
  const [spareX, spareY] = [width / factor - area.width, height / factor - area.height];
  return {
    area: { x: area.x - spareX / 2, y: area.y - spareY / 2, width: area.width + spareX, height: area.height + spareY },
    width: Math.max(Math.round(width), 1),
    height: Math.max(Math.round(height), 1),
  };
}
