export type { ImageOptions, PictureOptions, SvgOptions } from './image/options.js';
export { toImage } from './image/export/to-image.js';
export { toSvg } from './image/export/to-svg.js';
