import type { Size } from '../../core/geometry/box.js';
import { sameJson } from '../../core/model/json.js';
import type { NodeRecord } from '../../core/model/records.js';
import type { Refusal } from '../../core/model/rules.js';
import { setTarget } from '../../core/view/highlight.js';
import type { Overlay } from './overlay.js';
import { markOf, slotAt, type Slot } from './slots.js';
import type { TreeLayout } from './tree-layout.js';
import type { View } from '../../core/view/view.js';
import type { Pointer } from '../../core/input/gesture.js';
import type { TreeEdits } from './tree-edits.js';

/** All that a canvas's tree is made of. */
export interface TreeKit {
  view: View;
  tree: TreeLayout;
  edits: TreeEdits;
  overlay: Overlay;
}

/** Follows one drag of a node, new or old, and shows where it would attach, or why it would not. */
export class Aiming {
  private slot: Slot | undefined;
  private refusal: Refusal | undefined;
  private pointer: Pointer | undefined;

  /** `branch` is the node with all below it, if it is in the tree already. */
  constructor(
    private readonly kit: TreeKit,
    private readonly node: NodeRecord,
    private readonly size: Size,
    private readonly branch: readonly string[] = [],
  ) {}

  /** With no pointer, it is outside the canvas. */
  aim(pointer: Pointer | undefined): void {
    const { view, tree, edits, overlay } = this.kit;
    const { scene } = view;
    view.updateScene();
    this.pointer = pointer ?? this.pointer;
    const slot = pointer && tree.settings && slotAt(scene, tree, pointer.diagram, this.branch);
    const parent = scene.nodes.get(slot?.parent as string);
    if (!sameJson(slot, this.slot)) {
      this.slot = slot;
      this.refusal = slot && edits.refusalFor(this.node, slot);
      setTarget(view, this.refusal ? undefined : parent);
    }
    const mark = slot && markOf(scene, tree, slot, this.branch[0], this.size);
    overlay.hint = mark && { parent, mark, isRefused: !!this.refusal };
    if (this.refusal) view.connectionPreview.showReason(this.refusal.message, pointer!.screen);
    else view.connectionPreview.hideReason();
    view.frames.request();
  }

  /** `done` hears whether the node was attached. That is later if the app takes its time. */
  drop(done: (isAttached: boolean) => void): void {
    const { slot, pointer } = this;
    const { view, edits } = this.kit;
    this.aim(undefined);
    if (!slot) return done(false);
    edits.attempt(this.node, slot, (refusal) => {
      if (refusal && refusal.code !== 'vetoed') {
        view.connectionPreview.showReason(refusal.message, pointer!.screen);
        view.connectionPreview.hideReason(true);
      }
      done(!refusal);
    });
  }
}
