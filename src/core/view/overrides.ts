import type { Fields } from '../model/json.js';
import type { Scene } from '../scene/scene.js';
import type { Frames } from './frames.js';

/** Fields that are shown over some records' own. The document never holds them. */
export class Overrides {
  private readonly byId = new Map<string, Fields>();

  constructor(
    private readonly scene: Scene,
    private readonly frames: Frames,
  ) {}

  get(id: string): Readonly<Fields> | undefined {
    return this.byId.get(id);
  }

  /** With no fields, the record shows as it is. */
  set(id: string, fields: object | undefined): void {
    if (fields) this.byId.set(id, { ...fields });
    else if (!this.byId.delete(id)) return;
    this.scene.refresh(id);
    this.frames.request();
  }

  /** A field that is `undefined` in them is shown as unset. */
  over<R extends { id: string }>(record: R): R {
    const fields = this.byId.size ? this.byId.get(record.id) : undefined;
    if (!fields) return record;
    return Object.fromEntries(
      Object.entries({ ...record, ...fields, id: record.id }).filter(([, value]) => value !== undefined),
    ) as R;
  }
}
