import type { Box } from '../core/geometry/box.js';
import type { PictureOptions } from './options.js';

// What `flow-elements/image` asks of a canvas. The two are built apart, so the build keeps these names as they are.

/** The elements of a picture, all in the page at once. */
export interface Capture {
  /** Holds them, in diagram coordinates. */
  world: HTMLElement;
  elements: ReadonlySet<Element>;
  extent: Box;
  /** As a CSS colour. */
  background: string;
  /** Takes the selection's highlight off until the returned function is called, which must be before the next frame. */
  hideSelection(): () => void;
}

export interface ImageExporter {
  /** The canvas as vector SVG. */
  drawSvg(options: PictureOptions, usualScale: number): Promise<string>;
  /** Runs `task` while all that is in the picture has an element. Gives nothing if that is too much. */
  withPose<Result>(options: PictureOptions, task: (capture: Capture) => Promise<Result>): Promise<Result | undefined>;
}

export interface HasImageExporter {
  loadImageExporter(): Promise<ImageExporter>;
}
