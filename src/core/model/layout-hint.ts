import type { Direction } from '../geometry/sides.js';
import { isObject, type Fields } from './json.js';

const HINTS = ['algorithm', 'direction', 'spacing', 'layerSpacing'];

/** How a document asks, in `meta.layout`, for its nodes that have no place to be laid out. */
export function layoutHintOf({ layout }: Readonly<Fields>): (Fields & { direction?: Direction }) | undefined {
  if (!isObject(layout) || typeof layout.algorithm !== 'string') return undefined;
  return Object.fromEntries(Object.entries(layout).filter(([name]) => HINTS.includes(name)));
}
