import { isObject, numberIn, rejectArgument, type Box, type Sheet } from '../../extend.js';

export const DEFAULT_MARGIN = 48;

// Each throws for what it cannot read.

export function readSheet(given: unknown): Sheet {
  if (!isObject(given)) rejectArgument('it', 'an object with a width and a height', given);
  return {
    width: numberIn(given, 'width', NaN, 1),
    height: numberIn(given, 'height', NaN, 1),
    grow: given.grow === true,
    margin: numberIn(given, 'margin', DEFAULT_MARGIN, 0),
  };
}

export function readPanBounds(given: unknown): Box | 'content' {
  if (given === 'content') return given;
  if (!isObject(given)) rejectArgument('it', 'content, or a box', given);
  return {
    x: numberIn(given, 'x', 0),
    y: numberIn(given, 'y', 0),
    width: numberIn(given, 'width', NaN, 0),
    height: numberIn(given, 'height', NaN, 0),
  };
}
