import type { Size } from '../box.js';
import type { ShapeDrawing, StrategyArgs } from '../strategies.js';

export interface SetShape {
  /** Its usual size, which is the least for a node that has none. */
  size: Size;
  /** It has no room for text, so that goes below it unless the node has a `labelPosition`. */
  hasTextBelow?: boolean;
  /** It is as high as it is wide, unless the node has a size. */
  isRound?: boolean;
  draw: (size: Size, args: StrategyArgs) => ShapeDrawing;
}

/** Shapes by their names after the dot. */
export type ShapeSet = Readonly<Record<string, SetShape>>;
