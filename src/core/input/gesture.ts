import type { Box, Point } from '../geometry/box.js';
import type { DrawnNode } from '../scene/drawn.js';

/** Where a pointer is, or the keyboard's stand-in for one, and what it is on. */
export interface Pointer {
  /** In the canvas's own pixels, from its top left. */
  screen: Point;
  diagram: Point;
  node?: string;
  /** The port's name; `node` is then its node. */
  port?: string;
  edge?: string;
  shiftKey: boolean;
  /**
   * The node that the keyboard means, whatever lies on top.
   * @internal
   */
  over?: string;
}

/** A pointer as it went down. */
export interface Press extends Pointer {
  event: MouseEvent & { pointerType?: string };
  /** The elements under it, innermost first, up to the item's own. */
  elements: readonly Element[];
  /** What a drag would do if no extension took it. */
  intent: 'move' | 'connect' | 'select' | 'pan' | 'none';
}

/** What a pointer is doing. One runs at a time, and it either ends or is cancelled. */
export interface Gesture {
  /** Its name in the `flow-gesture-*` events. */
  readonly name?: string;
  /** The nodes, or the edge, that it holds. */
  readonly ids?: readonly string[];
  /** A CSS cursor. Default: the tool's, or else `grabbing`. */
  readonly cursor?: string;
  /** Whether the view pans when the pointer is held at the border. Default: true. */
  readonly autoPans?: boolean;
  move(pointer: Pointer): void;
  end(): void;
  /** Puts back everything as it was before the press. Escape and a second finger cancel. */
  cancel(): void;
  /**
   * Ends it by throwing away what it holds, if it can.
   * @internal
   */
  readonly discard?: () => void;
}

/** A handle on the selected item, in diagram coordinates. It can be dragged, clicked, and reached by keyboard. */
export interface Handle extends Point {
  /** Its CSS part besides `handle`, and its class. */
  kind: string;
  /** A further class. */
  variant?: string;
  /** Degrees clockwise. */
  angle?: number;
  cursor?: string;
  start(pointer: Pointer): Gesture | undefined;
  doubleClick?(pointer: Pointer): void;
}

/** A drag of nodes, or of a node's side or corner. */
export interface Drag {
  nodes: readonly DrawnNode[];
  /** What is dragged, where it starts: the box around the nodes, or the point of the side or the corner. */
  box: Box;
  /** In a resize: which way the side or the corner lies from the node's middle, as -1, 0 or 1 on each axis. */
  side?: Point;
}

/** Has a say in one drag. */
export interface DragAid {
  /** Gives how far it goes, for a drag that would take it this far. */
  adjust(by: Point, pointer: Pointer): Point;
  /** The drag's edit has been made, or will not be. */
  end?(): void;
}
