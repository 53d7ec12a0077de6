// WordPress filters an author's attributes as HTML. It changes `<`, `>` and `&`, and drops control characters and any
// backslash before a zero. So none of these is stored as it is.
import type { Diagram } from '../../../index.js';

export interface Attributes {
  /** The drawing, as JSON. If there is one, readers get it and not the text. */
  diagram: string;
  /** Mermaid or DOT, with percent escapes. */
  text: string;
  /** With percent escapes. */
  label: string;
  /** In pixels, or 0 for the diagram's own. */
  height: number;
  theme: string;
}

export interface BlockProps {
  attributes: Attributes;
  setAttributes: (patch: Partial<Attributes>) => void;
  isSelected: boolean;
}

/** WordPress saves no attribute that has its default, so posts rely on this one. New blocks are given 0. */
export const DEFAULT_HEIGHT = 480;

const hexOf = (sign: string): string => sign.charCodeAt(0).toString(16).padStart(2, '0');

export const storedDiagram = (diagram: Diagram): string =>
  JSON.stringify({ ...diagram, viewport: undefined }).replace(/[<>&]|\\\\/g, (sign) => `\\u00${hexOf(sign)}`);

export const storedText = (text: string): string =>
  text.replace(/[<>&\\]|[^\n -\uffff]|%(?=[\da-f]{2})/gi, (sign) => `%${hexOf(sign)}`);

export const textFrom = (stored: string): string =>
  stored.replace(/%([0-7][\da-f])/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
