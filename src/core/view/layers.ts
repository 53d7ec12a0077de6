/** The canvas's own elements, from the bottom up. */
export interface Layers {
  /** Clips all the others, takes the focus, and hears all input. */
  readonly surface: HTMLElement;
  /** The dots. */
  readonly ground: HTMLElement;
  /** Holds the painter's bitmaps. */
  readonly far: HTMLElement;
  /** Carries the viewport's transform. Its coordinates are the diagram's. */
  readonly world: HTMLElement;
  /** Says that the diagram is loading, or why it did not. */
  readonly status: HTMLElement;
  /** Names the parts of the kit that did not load. */
  readonly missing: HTMLElement;
  /** Captures the pointer in a gesture, and so gives it its cursor without restyling any node. */
  readonly grip: HTMLElement;
}
