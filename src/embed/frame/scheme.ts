import { readColor } from '../../core/view/read-color.js';

export type Scheme = 'light' | 'dark';

/** Most sites go dark by a class of their own and set no `color-scheme`, so the colour of their text has to tell. */
export function schemeAt(element: HTMLElement): Scheme {
  const page = element.ownerDocument;
  const context = page.createElement('canvas').getContext('2d', { willReadFrequently: true })!;
  const [red, green, blue] = readColor(context, page.defaultView!.getComputedStyle(element).color);
  return 0.3 * red + 0.59 * green + 0.11 * blue > 140 ? 'dark' : 'light';
}
