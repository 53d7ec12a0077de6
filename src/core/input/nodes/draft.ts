import type { Point } from '../../geometry/box.js';
import type { Cause } from '../../model/changes.js';
import { update } from '../../model/operations.js';
import type { NodeRecord } from '../../model/records.js';
import type { Refusal } from '../../model/rules.js';
import { childrenOf } from '../../scene/nesting/measures.js';
import type { SceneNode } from '../../scene/items.js';
import { shifted } from '../moving.js';
import type { InputContext } from '../input-context.js';

export type Geometry = Pick<NodeRecord, 'x' | 'y' | 'width' | 'height' | 'rotation'>;

/** New geometry for one node. It is shown in the scene, and the model hears of it once, at the end. */
export class Draft {
  private readonly before: NodeRecord;
  private readonly start: Point;
  private readonly givenPlace: Point | undefined;
  /** Where each node in it was, if those are to stay in their places. */
  private readonly children: Map<SceneNode, Point>;
  private patch: Geometry | undefined;

  constructor(
    private readonly input: InputContext,
    private readonly node: SceneNode,
    carriesChildren = false,
  ) {
    const { scene } = input.view;
    this.before = scene.nesting.givenRecordOf(node) ?? node.record;
    this.start = node.position;
    this.givenPlace = node.givenPlace;
    this.children = new Map((carriesChildren ? [] : childrenOf(scene, node)).map((child) => [child, child.position]));
  }

  show(patch: Geometry): void {
    const { scene, frames } = this.input.view;
    if (this.node.removed) return;
    scene.invalidate(this.node);
    this.node.record = { ...this.before, ...(this.patch = patch) };
    for (const [child, place] of this.placesOfChildren()) scene.setPreview(child, place);
    frames.request();
  }

  commit(cause: Cause, done?: (refusal?: Refusal) => void): void {
    const { transactions } = this.input.view;
    const stage = (): void => {
      if (!this.patch || this.node.removed) return;
      update(transactions, 'node', this.node.id, this.patch);
      for (const [child, place] of this.placesOfChildren())
        if (!child.removed) update(transactions, 'node', child.id, place);
    };
    this.input.attempt(
      () => transactions.transact(cause, stage),
      (refusal) => {
        this.drop();
        done?.(refusal);
      },
    );
  }

  drop(): void {
    const { scene, frames } = this.input.view;
    this.node.givenPlace ??= this.givenPlace;
    scene.refresh(this.node.id);
    for (const child of this.children.keys()) scene.setPreview(child, undefined);
    frames.request();
  }

  private placesOfChildren(): [SceneNode, Point][] {
    const { x = this.start.x, y = this.start.y } = this.patch!;
    const back = { x: this.start.x - x, y: this.start.y - y };
    return [...this.children].map(([child, place]) => [child, shifted(place, back)]);
  }
}
