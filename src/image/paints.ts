import { tokens } from '../core/scene/tokens.js';
import type { Attributes } from '../formats/common/markup.js';
import type { Rgba } from '../core/scene/environment.js';

export type { Rgba };

const { background, text, muted, node, nodeBorder, edge } = tokens;
export const TOKENS = { background, text, muted, node, nodeBorder, edge };

/** The colours and the font of a picture. Drawing programs know neither custom properties nor `color-mix()`. */
export interface Paints extends Record<keyof typeof TOKENS, Rgba> {
  /** Gives nothing for what is no colour. */
  resolve: (color: string | undefined) => Rgba | undefined;
  fontFamily: string;
}

export function hex(color: Rgba): string {
  return `#${color
    .slice(0, 3)
    .map((channel) => Math.round(channel).toString(16).padStart(2, '0'))
    .join('')}`;
}

export function painted(name: 'fill' | 'stroke', color: Rgba | undefined): Attributes {
  if (!color?.[3]) return { [name]: 'none' };
  return { [name]: hex(color), [`${name}-opacity`]: color[3] < 1 ? color[3] : undefined };
}
