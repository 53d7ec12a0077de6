import type { Point, Size } from '../../core/geometry/box.js';
import { OUTWARD, type Side } from '../../core/geometry/sides.js';
import type { Diagram } from '../../core/model/records.js';
import type { EmbedSettings } from './settings.js';

/** What shows an embed's diagram: a picture, or a canvas. */
export interface EmbedView {
  /** The nodes on show. */
  readonly nodes: readonly { id: string; label: string }[];
  /** Frames these nodes and dims the rest. With `undefined`, all is as at first. */
  spotlight(ids: readonly string[] | undefined): void;
  /** Has the diagram follow a change of the frame's size or colour scheme, or of full screen. */
  refresh(): void;
  /** Moves on by most of a frame, towards a side on which there is more. */
  showMore(side: keyof Overflow): void;
}

/** The sides on which a diagram goes on past its frame. */
export type Overflow = Record<Side, boolean>;

/** In pixels: how far `showMore` goes. A little of what was in view stays, so that the reader keeps their place. */
export function stepTowards(side: keyof Overflow, { width, height }: Size): Point {
  return { x: 0.75 * width * OUTWARD[side].x, y: 0.75 * height * OUTWARD[side].y };
}

/** What a view may ask of the frame around it. */
export interface ViewFrame {
  /** In the page's own DOM. A child that a view adds to it fills the frame. */
  readonly host: HTMLElement;
  /** In pixels. */
  readonly width: number;
  /** In pixels: the author's height, the screen's in full screen, or else the most that an embed takes. */
  readonly maxHeight: number;
  readonly isFullScreen: boolean;
  /** Gives the view this height in pixels, within limits and unless the author gave one. It gives the height that it has. */
  show(height: number): number;
  /** Marks the sides where there is more to see, and offers full screen if there are any. */
  setOverflow(overflow: Overflow): void;
  /** Gives screen readers the diagram as a list of steps. */
  describe(diagram: Diagram): void;
  /** Resolves once `<flow-canvas>` is defined. */
  loadKit(): Promise<void>;
}

/** With no `diagram`, the view reads the one that the settings name. */
export type StartView = (frame: ViewFrame, settings: EmbedSettings, diagram?: Diagram) => Promise<EmbedView>;
