import type { Size } from '../geometry/box.js';
import { mapPath, toPathData } from '../geometry/path-data.js';
import { trace } from '../geometry/shapes/drawing.js';
import type { ShapePart } from '../geometry/strategies.js';
import { strategyArgs, type NodeRecord } from '../model/records.js';
import { leastSizeOf } from './node-size.js';
import { setShapeOf } from './shape-sets.js';

/** The longer side, in pixels, at which a shape is drawn before it is shrunk into a square. */
const DRAWN_FOR_SQUARE = 60;

/** A set's shape apart from any canvas, as for a palette. */
export interface ShapeSketch {
  /** The node's own, or else the shape's usual one. */
  size: Size;
  /** It has no room for text. */
  hasTextBelow: boolean;
  /** From the bottom up, with the outline among them. What is not drawn is left out. */
  parts: ShapePart[];
}

/**
 * Draws a node's shape. With `square`, it is shrunk to lie in the middle of a square of that side, less `margin`.
 * It gives nothing for a shape that is in no loaded set, or that has a wrong argument.
 */
export function sketchOf(
  node: Pick<NodeRecord, 'shape' | 'width' | 'height'>,
  square?: { side: number; margin: number },
): ShapeSketch | undefined {
  const shape = setShapeOf(node.shape);
  if (!shape) return undefined;
  const usual = leastSizeOf(node)!;
  const size = { width: node.width ?? usual.width, height: node.height ?? usual.height };
  const args = strategyArgs(node.shape);
  // Marks keep their size in a smaller node, so they can still be seen. Lengths that are given would not fit it.
  const hasLengths = Object.entries(args).some(([name, value]) => name !== 'turn' && typeof value === 'number');
  const part = square && !hasLengths ? Math.min(DRAWN_FOR_SQUARE / Math.max(size.width, size.height), 1) : 1;
  const small = { width: size.width * part, height: size.height * part };
  // A small sign stays smaller than a card, as it is in the diagram.
  const scale = square ? (square.side - square.margin * 2) / Math.max(small.width, small.height, 48) : 1;
  const [left = 0, top = 0] = square ? [small.width, small.height].map((each) => (square.side - each * scale) / 2) : [];
  try {
    const { body, parts } = trace(shape.draw, small, args, false).drawing!;
    const drawn = [...parts.filter(({ behind }) => behind), body, ...parts.filter(({ behind }) => !behind)];
    return {
      size,
      hasTextBelow: !!shape.hasTextBelow,
      parts: drawn
        .filter(({ fill, line }) => line || fill !== 'none')
        .map(({ paths, ...look }) => ({
          ...look,
          d: toPathData(
            paths.map((path) => mapPath(path, ({ x, y }) => ({ x: left + x * scale, y: top + y * scale }))),
          ),
        })),
    };
  } catch {
    return undefined;
  }
}
