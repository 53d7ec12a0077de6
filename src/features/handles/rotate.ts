import { centerOf, RADIANS, type Point } from '../../core/geometry/box.js';
import type { SceneNode } from '../../core/scene/items.js';
import type { Gesture, Pointer, InputContext } from '../../core/input/input-context.js';
import { Draft } from '../../core/input/nodes/draft.js';

export const ROTATION_STEP = 15;

/** From 0 up to 360. */
export function wholeTurnsOff(degrees: number): number {
  return Math.round((((degrees % 360) + 360) % 360) * 100) / 100;
}

/** Turns a node about its middle. */
export class Rotate implements Gesture {
  readonly gesture = 'rotate';
  readonly ids: string[];
  readonly cursor = 'grabbing';
  readonly autoPans = false;
  private readonly draft: Draft;
  private readonly middle: Point;
  /** The node's angle, less that of the pointer. */
  private readonly lead: number;

  constructor(
    private readonly input: InputContext,
    node: SceneNode,
    start: Point,
    private readonly step = ROTATION_STEP,
  ) {
    this.ids = [node.id];
    this.draft = new Draft(input, node);
    this.middle = centerOf(node);
    this.lead = node.angle - this.angleOf(start);
  }

  move({ diagram, shiftKey }: Pointer): void {
    const step = (!shiftKey && this.step) || 1;
    this.draft.show({ rotation: wholeTurnsOff(Math.round((this.lead + this.angleOf(diagram)) / step) * step) });
  }

  end(): void {
    if (this.input.view.host.settings.readonly) this.draft.drop();
    else this.draft.commit(this.gesture);
  }

  cancel(): void {
    this.draft.drop();
  }

  private angleOf({ x, y }: Point): number {
    return Math.atan2(y - this.middle.y, x - this.middle.x) / RADIANS;
  }
}
