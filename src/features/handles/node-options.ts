import { numberIn, type NodeTools } from '../../extend.js';
import { readTools } from './edge-options.js';

type Given = Exclude<NodeTools, string>;

/** The options of each tool that is on. */
export type NodeToolOptions = {
  [Name in keyof Given]?: Name extends 'move' | 'remove' ? object : Exclude<Given[Name], boolean>;
};

/** Throws for what it cannot read. */
export function readNodeTools(given: unknown = {}): NodeToolOptions {
  return readTools(given, ['resize', 'rotate', 'move', 'remove'], [], (args) => {
    for (const size of ['minWidth', 'minHeight', 'maxWidth', 'maxHeight', 'step'])
      if (size in args) args[size] = numberIn(args, size, 0, 0);
  });
}
