import { isObject, type Fields } from './json.js';
import type { LayoutOptions } from '../../features/layout/options.js';

const HEEDED = ['algorithm', 'direction', 'spacing', 'layerSpacing'];

/** How a document asks, in `meta.layout`, for its nodes that have no place to be laid out. */
export function layoutHintOf({ layout }: Readonly<Fields>): LayoutOptions | undefined {
  if (!isObject(layout) || typeof layout.algorithm !== 'string') return undefined;
  return Object.fromEntries(Object.entries(layout).filter(([name]) => HEEDED.includes(name)));
}
