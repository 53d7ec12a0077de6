import { choiceIn, offsetIn, distanceIn, refuse, sizeIn } from '../../core/geometry/args.js';
import type { Point } from '../../core/geometry/box.js';
import { isObject, type Fields } from '../../core/model/json.js';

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

type Given = Exclude<EdgeTools, string>;

/** The options of each tool that is on. */
export type ToolOptions = { [Name in keyof Given]?: Name extends 'ends' ? object : Exclude<Given[Name], boolean> };

const USUAL = ['ends', 'waypoints', 'segments', 'labels', 'editor', 'remove'];

/** Reads a list of tools' names, or an object of their options. In that, those in `usual` are on unless they say not. */
export function readTools(
  given: unknown,
  names: readonly string[],
  usual: readonly string[],
  check: (args: Fields) => void,
): Record<string, Fields> {
  const named = typeof given === 'string' ? given.split(/[\s,]+/).filter((name) => name && name !== 'none') : undefined;
  if (!named && !isObject(given)) refuse('it', 'names or an object', given);
  for (const name of named ?? Object.keys(given as Fields)) choiceIn({ 'a tool': name }, 'a tool', names);
  const options: Record<string, Fields> = {};
  for (const name of names) {
    const own = named ? named.includes(name) : ((given as Fields)[name] ?? usual.includes(name));
    if (own) check((options[name] = isObject(own) ? { ...own } : {}));
  }
  return options;
}

/** Throws for what it cannot read. */
export function readToolOptions(given: unknown = {}): ToolOptions {
  return readTools(given, [...USUAL, 'boundary'], USUAL, (args) => {
    for (const size of ['snapRadius', 'threshold', 'padding']) if (size in args) args[size] = sizeIn(args, size, 0);
    choiceIn(args, 'modifier', ['alt', 'shift', 'ctrl', 'meta']);
    distanceIn(args, 'distance', 1, 0);
    offsetIn(args, 'offset');
  });
}
