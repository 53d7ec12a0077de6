import { isObject, refuse, type Box } from '../../extend.js';
import { numberIn } from '../../core/geometry/args.js';
import type { Sheet } from '../../core/view/options/sheet.js';

export const DEFAULT_MARGIN = 48;

// Each throws for what it cannot read.

export function readSheet(given: unknown): Sheet {
  if (!isObject(given)) refuse('it', 'an object with a width and a height', given);
  return {
    width: numberIn(given, 'width', NaN, 1),
    height: numberIn(given, 'height', NaN, 1),
    grow: given.grow === true,
    margin: numberIn(given, 'margin', DEFAULT_MARGIN, 0),
  };
}

export function readPanBounds(given: unknown): Box | 'content' {
  if (given === 'content') return given;
  if (!isObject(given)) refuse('it', 'content, or a box', given);
  return {
    x: numberIn(given, 'x', 0),
    y: numberIn(given, 'y', 0),
    width: numberIn(given, 'width', NaN, 0),
    height: numberIn(given, 'height', NaN, 0),
  };
}
