import {
  choiceIn,
  distanceIn,
  isObject,
  numberIn,
  offsetIn,
  rejectArgument,
  type EdgeTools,
  type Fields,
} from '../../extend.js';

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
  if (!named && !isObject(given)) rejectArgument('it', 'names or an object', given);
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
    for (const size of ['snapRadius', 'threshold', 'padding'])
      if (size in args) args[size] = numberIn(args, size, 0, 0);
    choiceIn(args, 'modifier', ['alt', 'shift', 'ctrl', 'meta']);
    distanceIn(args, 'distance', 1, 0);
    offsetIn(args, 'offset');
  });
}
