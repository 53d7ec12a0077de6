import type { IconName } from './icon-names.js';
import { guessWidth, type Font, type Measure } from './typeset.js';

/** Red, green and blue from 0 to 255, and opacity from 0 to 1. */
export type Rgba = readonly [number, number, number, number];

/** What the drawing of a node needs to know of where it is shown. */
export interface Environment {
  /** The size and the line height of ordinary text, in pixels. */
  readonly fontSize: number;
  readonly lineHeight: number;
  readonly fontFamily: string;
  readonly measure: Measure;
  /** The font of an edge's label, and the width at which its text wraps. Default: as a canvas has them. */
  readonly edgeLabel?: { font: Font; columnFor(text: string): number };
  isColor(text: string): boolean;
  /** Gives nothing for a colour that follows the theme. */
  rgbaOf(color: string): Rgba | undefined;
  /** It is there once the icons have loaded. */
  iconPathOf?: (name: IconName) => string;
}

/** Enough to work out sizes, for where there is no page. */
export const NO_PAGE: Environment = {
  fontSize: 14,
  lineHeight: 20,
  fontFamily: 'sans-serif',
  measure: guessWidth,
  isColor: () => true,
  rgbaOf: () => undefined,
};

/** The same environment, but with the widths of text guessed. */
export function guessing(environment: Environment): Environment {
  const { fontSize, lineHeight, fontFamily, iconPathOf } = environment;
  return {
    fontSize,
    lineHeight,
    fontFamily,
    iconPathOf,
    measure: guessWidth,
    isColor: (text) => environment.isColor(text),
    rgbaOf: (color) => environment.rgbaOf(color),
  };
}
