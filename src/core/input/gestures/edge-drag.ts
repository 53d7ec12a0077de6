import type { Point } from '../../geometry/box.js';
import type { Cause } from '../../model/changes.js';
import { update } from '../../model/operations.js';
import type { EdgeRecord } from '../../model/records.js';
import type { Refusal } from '../../model/rules.js';
import type { SceneEdge } from '../../scene/items.js';
import type { View } from '../../view/view.js';
import type { Gesture, Pointer, InputContext } from '../input-context.js';

/** New values for some of an edge's fields. `undefined` removes one. */
export type Patch = Partial<EdgeRecord>;

/** A point on the canvas's grid, or else on whole units. */
export function onGrid({ host }: View, { x, y }: Point): Point {
  const step = host.settings.snap || 1;
  return { x: Math.round(x / step) * step, y: Math.round(y / step) * step };
}

/** A drag that changes one edge. That is previewed in the scene, and the model hears of it once, at the end. */
export class EdgeDrag implements Gesture {
  readonly ids: string[];
  readonly cursor = 'grabbing';
  readonly autoPans = true;
  private readonly before: EdgeRecord;
  private last: Pointer | undefined;

  /** `patchAt` is told whether the pointer has been let go. */
  constructor(
    private readonly input: InputContext,
    private readonly edge: SceneEdge,
    readonly gesture: Gesture['gesture'] & Cause,
    private readonly patchAt: (pointer: Pointer, isDropped: boolean) => Patch,
  ) {
    this.ids = [edge.id];
    this.before = edge.record;
  }

  move(pointer: Pointer): void {
    const { scene, frames } = this.input.view;
    if (this.edge.removed) return;
    const fields = Object.entries({ ...this.before, ...this.patchAt((this.last = pointer), false) });
    scene.invalidate(this.edge);
    this.edge.record = Object.fromEntries(fields.filter(([, value]) => value !== undefined)) as unknown as EdgeRecord;
    frames.request();
  }

  end(done?: (refusal?: Refusal) => void): void {
    const { transactions, host } = this.input.view;
    if (!this.last || host.settings.readonly) return this.cancel();
    const patch = this.patchAt(this.last, true);
    this.input.attempt(
      () => transactions.transact(this.gesture, () => update(transactions, 'edge', this.edge.id, patch)),
      (refusal) => {
        this.cancel();
        done?.(refusal);
      },
    );
  }

  cancel(): void {
    this.input.view.scene.refresh(this.edge.id);
    this.input.view.frames.request();
  }
}
