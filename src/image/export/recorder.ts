import type { Box } from '../../core/geometry/box.js';
import type { SceneItem } from '../../core/scene/items.js';
import type { View } from '../../core/view/view.js';
import type { Layer } from '../draw.js';
import type { PictureOptions } from '../options.js';
import type { PagePaints } from '../page-paints.js';

/** An SVG whose parts can also be drawn a few at a time, each lot over the last. */
export interface LayeredSvg {
  /** Markup, from the bottom up. */
  parts: readonly string[];
  /** A whole SVG file with these parts. */
  fileOf: (parts: readonly string[], hasBackground: boolean) => string;
}

/** What a recorder works with. */
export interface Recording {
  view: View;
  paints: PagePaints;
  options: PictureOptions;
  usualScale: number;
  warn: (warning: string) => void;
}

/** An item's markup, and the box in the diagram that it covers. */
export interface Recorded {
  layers: Layer[];
  extent: Box | undefined;
}

/** One way to make an SVG of a canvas, item by item. */
export interface Recorder {
  /** Whether it draws a node within the element that the page has put it in. */
  readonly keepsNesting?: boolean;
  /** An item as it is now. It is asked again if the item changes. */
  record(item: SceneItem): Recorded;
  /** Called right after the last item, of which it may read more from the page until it first waits. */
  finish(layers: Layer[], extent: Box, items: readonly SceneItem[]): Promise<LayeredSvg>;
}
