export type { ImageOptions, PictureOptions, SvgOptions } from './image/options.js';
export { toImage } from './image/to-image.js';
export { toSvg } from './image/to-svg.js';
