import { sizeIn } from '../../core/geometry/args.js';
import { readTools } from './edge-options.js';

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

type Given = Exclude<NodeTools, string>;

/** The options of each tool that is on. */
export type NodeToolOptions = {
  [Name in keyof Given]?: Name extends 'move' | 'remove' ? object : Exclude<Given[Name], boolean>;
};

/** Throws for what it cannot read. */
export function readNodeTools(given: unknown = {}): NodeToolOptions {
  return readTools(given, ['resize', 'rotate', 'move', 'remove'], [], (args) => {
    for (const size of ['minWidth', 'minHeight', 'maxWidth', 'maxHeight', 'step'])
      if (size in args) args[size] = sizeIn(args, size, 0);
  });
}
