import type { Size } from '../../geometry/box.js';

/** A sheet of paper, with its top left at the diagram's origin. */
export interface Sheet extends Size {
  /** It is one page, and there are as many as it takes to hold the nodes. */
  grow?: boolean;
  /** How far past it the view may go, in screen pixels. Default: 48. */
  margin?: number;
}
