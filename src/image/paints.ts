import { tokens } from '../core/scene/tokens.js';
import type { Attributes } from '../formats/common/markup.js';
import type { Rgba } from '../core/scene/environment.js';

export type { Rgba };

const { background, text, muted, node, nodeBorder, edge } = tokens;
export const TOKENS = { background, text, muted, node, nodeBorder, edge };

/** With no page, text is measured for Helvetica, and all of these are about as wide. */
export const PLAIN_FAMILY = 'Helvetica, Arial, "Liberation Sans", sans-serif';

/** A colour that is worked out, or CSS that is left to the page which holds the picture. */
export type Color = Rgba | string;

/** The colours and the font of a picture. Drawing programs know neither custom properties nor `color-mix()`. */
export interface Paints<Known extends Color = Rgba> extends Record<keyof typeof TOKENS, Known> {
  /** Gives nothing for what is no colour. */
  resolve: (color: string | undefined) => Known | undefined;
  fontFamily: string;
}

export function hex(color: Rgba): string {
  return `#${color
    .slice(0, 3)
    .map((channel) => Math.round(channel).toString(16).padStart(2, '0'))
    .join('')}`;
}

export function painted(name: 'fill' | 'stroke', color: Color | undefined): Attributes {
  if (typeof color === 'string') return { [name]: color };
  if (!color?.[3]) return { [name]: 'none' };
  return { [name]: hex(color), [`${name}-opacity`]: color[3] < 1 ? color[3] : undefined };
}
