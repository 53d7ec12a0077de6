import type { Direction } from '../../geometry/sides.js';
import type { MoveOptions } from './move.js';

export interface LayoutOptions {
  /** Default: `flow`. */
  algorithm?:
    | ('flow' | 'layered' | 'dagre' | 'tree' | 'radial' | 'force' | 'organic' | 'stress' | 'grid' | 'circular')
    | (string & {});
  /** Default: the canvas's, or else `right`. */
  direction?: Direction;
  /** Pixels between neighbours. Default: 32. */
  spacing?: number;
  /** Pixels between one layer and the next. Default: 64. */
  layerSpacing?: number;
  /** For `force` and `organic`: how hard edges are turned to the `direction`, from 0 to 1. Default: 0. */
  bias?: number;
  /** For `grid`. Default: as many as there are rows. */
  columns?: number;
  /** For `grid` and `circular`: by the `document`, with `linked` nodes side by side, or by `degree`, the most edges first. Default: `document` and `linked`. */
  order?: 'document' | 'linked' | 'degree';
  /** For `circular`: the degrees that it runs from the top, clockwise or if negative the other way. Over 360 it is a spiral. Default: 360. */
  sweep?: number;
  /** For `circular`. Default: the least that has room. */
  radius?: number;
  /** For `dagre`: nodes line up with the `start` or the `end` of their neighbours. Default: `center`. */
  align?: 'start' | 'center' | 'end';
  /** For `flow`: nodes keep their order, and move as little as they must. Default: false, but true with `live`. */
  stable?: boolean;
  /** Only these nodes move, with what is in them, and they stay about where they are. */
  nodes?: readonly string[];
  /** What stays where it is: `locked` nodes, also all that are `placed`, or `none`. Default: `locked`. */
  keep?: 'locked' | 'placed' | 'none';
  /** Whether edges get waypoints and anchors. Default: true. */
  routes?: boolean;
  /** Aborting it stops the work, changes nothing, and rejects with its reason. */
  signal?: AbortSignal;
  /** Told how much is done, from 0 to 1. */
  onProgress?: (done: number) => void;
  /** A registered algorithm's own. */
  [option: string]: unknown;
}

export interface LayOutOptions extends LayoutOptions, MoveOptions {
  /** Only the selected nodes move. */
  selection?: boolean;
  /** Milliseconds of animation. Default: 350. */
  duration?: number;
}

/** An algorithm's name, or its options. With `live` it runs again whenever nodes or edges come, go or are rejoined. */
export type CanvasLayout = string | (LayOutOptions & { live?: boolean });
