import type { Point } from '../geometry/box.js';
import type { Diagram } from '../model/records.js';
import type { Refusal } from '../model/rules.js';
import type { SceneNode } from '../scene/items.js';
import type { GestureDetail } from '../view/events.js';
import type { LayOutOptions } from '../../features/layout/canvas/runner.js';
import type { View } from '../view/view.js';
import type { Extensions } from './extensions.js';
import type { Tools } from './tools/tools.js';

/** What gestures and commands work on. */
export interface InputContext {
  readonly view: View;
  readonly extensions: Extensions;
  tools: Tools;
  layOut?: (options: LayOutOptions, asked: Diagram) => Promise<boolean>;
  /** Gives the gesture for a drag of a node, in place of moving it freely. */
  dragNode?: (node: SceneNode, pointer: Pointer) => Gesture | undefined;
  /** Each stages what else changes when these nodes are moved, in the same edit. */
  readonly alongWithMoves: ((moves: ReadonlyMap<SceneNode, Point>) => void)[];
  /** Each is asked for its help when a drag of these nodes begins. */
  readonly dragAids: ((nodes: readonly SceneNode[]) => DragAid | undefined)[];
  /**
   * Makes an edit on a person's behalf, so a refusal is an answer and not an error. `done` runs when the
   * outcome is known, which is later if the app defers it.
   */
  attempt(edit: () => void, done?: (refusal?: Refusal) => void): void;
}

/** Has a say in one drag of nodes. */
export interface DragAid {
  /** Gives how far they go, for a drag that would take them this far. */
  adjust(by: Point, pointer: Pointer): Point;
  end(): void;
}

/** Where the pointer is. */
export interface Pointer {
  screen: Point;
  diagram: Point;
  shiftKey?: boolean;
  /** The node that it means, whatever lies on top. */
  over?: SceneNode;
}

/** What a pressed pointer is doing. One runs at a time, and it either ends or is cancelled. */
export interface Gesture extends Readonly<GestureDetail> {
  readonly cursor: string;
  /** Whether the view pans when the pointer is held at the border. */
  readonly autoPans: boolean;
  move(pointer: Pointer): void;
  end(): void;
  /** Puts back everything as it was before the press. */
  cancel(): void;
}
