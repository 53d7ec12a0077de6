import type { Easing } from '../../geometry/easing.js';

export interface MoveOptions {
  /** Milliseconds. Default: 0. People who ask for reduced motion always get 0. */
  duration?: number;
  /** Default: `ease-in-out`. */
  easing?: Easing;
}
