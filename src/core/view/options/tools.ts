import type { Point } from '../../geometry/box.js';

/** The handles on a selected node: their names with spaces between, or JSON with `true` or the options for each. */
export type NodeTools =
  | string
  | {
      resize?:
        | boolean
        | {
            /** Default: 20 each. */
            minWidth?: number;
            minHeight?: number;
            maxWidth?: number;
            maxHeight?: number;
            /** Its proportions stay, as they do while Shift is held. */
            keepRatio?: boolean;
            /** Its sides have handles too. Default: true. */
            sides?: boolean;
            /** A handle can be dragged through the opposite side. Default: true. */
            reverse?: boolean;
          };
      /** `step` is in degrees. Default: 15, or 1 while Shift is held. */
      rotate?: boolean | { step?: number };
      /** A handle that picks the node up on a click, to put it down on the next. */
      move?: boolean;
      remove?: boolean;
    };

/** The tools on a selected edge: their names with spaces between, or what differs from the default for each. */
export type EdgeTools =
  | string
  | {
      /** Handles that move an end elsewhere. */
      ends?: boolean;
      waypoints?:
        | boolean
        | {
            /** Dragging the line adds one. Default: true. */
            addable?: boolean;
            /** It does so only with this key held. */
            modifier?: 'alt' | 'shift' | 'ctrl' | 'meta';
            /** A double click removes one. Default: true. */
            removable?: boolean;
            /** Within this many screen pixels, it lines up with its neighbours. Default: 8. */
            snapRadius?: number;
            /** One that is dropped in line with its neighbours is removed. Default: true. */
            removeRedundancies?: boolean;
          };
      segments?:
        | boolean
        | {
            /** A shorter segment has no grip. Default: 40. */
            threshold?: number;
            /** Within this many screen pixels, it joins the next segment that runs the same way. Default: 10. */
            snapRadius?: number;
          };
      /** Labels can be dragged. One keeps the units that it has, unless these say otherwise. */
      labels?: boolean | { absoluteDistance?: boolean; reverseDistance?: boolean; absoluteOffset?: boolean };
      /** A double click edits a node's or an edge's label. With `addable: false` it adds none. */
      editor?: boolean | { addable?: boolean };
      /** The remove button, placed as a label is. */
      remove?: boolean | { distance?: number | string; offset?: number | Point };
      /** A dashed box around the edge. Off by default. */
      boundary?: boolean | { padding?: number };
    };
