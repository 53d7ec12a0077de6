import type { EdgeRecord, NodeRecord } from '../../model/records.js';
import { update } from '../../model/operations.js';
import type { DrawnItem } from '../../scene/drawn.js';
import type { Done } from '../edit-dispatcher.js';
import type { Gesture, Pointer } from '../gesture.js';
import type { InputContext } from '../input-context.js';

/** Gives new values for some of a record's fields. `undefined` removes one. */
export type FieldsAt = (pointer: Pointer, isDropped: boolean) => Partial<NodeRecord> | Partial<EdgeRecord>;

/** A drag that changes fields of one item. They are previewed, and the model hears of them once, at the end. */
export class FieldDrag implements Gesture {
  readonly ids: string[];
  private last: Pointer | undefined;

  /** `name` is also the edit's cause. */
  constructor(
    private readonly input: InputContext,
    private readonly item: DrawnItem,
    readonly name: string,
    private readonly fieldsAt: FieldsAt,
  ) {
    this.ids = [item.id];
  }

  move(pointer: Pointer): void {
    if (!this.item.removed) this.input.view.previews.set(this.item.id, this.fieldsAt((this.last = pointer), false));
  }

  end(done?: Done): void {
    const { input, item, last } = this;
    if (!last) return this.cancel();
    const fields = this.fieldsAt(last, true);
    input.attempt(
      this.name,
      () => update(input.view.transactions, item.kind, item.id, fields),
      (refusal, changes) => {
        this.cancel();
        done?.(refusal, changes);
      },
    );
  }

  cancel(): void {
    this.input.view.previews.set(this.item.id, undefined);
  }
}
