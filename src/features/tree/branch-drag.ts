import type { Point } from '../../core/geometry/box.js';
import type { SceneNode } from '../../core/scene/items.js';
import type { Gesture, Pointer } from '../../core/input/gesture.js';
import { Aiming, type TreeKit } from './aiming.js';

/** Drags a node with all that is below it to another slot. Let go anywhere else, it glides back. */
export class BranchDrag implements Gesture {
  readonly name = 'move';
  readonly ids: string[];
  readonly cursor = 'grabbing';
  readonly autoPans = true;
  private readonly starts: Map<SceneNode, Point>;
  private readonly aiming: Aiming;

  constructor(
    private readonly kit: TreeKit,
    top: SceneNode,
    private readonly start: Pointer,
  ) {
    this.ids = [top.id, ...kit.tree.forest.below(top.id)];
    const nodes = this.ids.map((id) => kit.view.scene.nodes.get(id)!).filter(({ hidden }) => !hidden);
    this.starts = new Map(nodes.map((node) => [node, node.preview ?? node.position]));
    this.aiming = new Aiming(kit, top.record, top, this.ids);
    kit.tree.hold(this.ids);
  }

  move(pointer: Pointer): void {
    const [dx, dy] = [pointer.diagram.x - this.start.diagram.x, pointer.diagram.y - this.start.diagram.y];
    for (const [node, { x, y }] of this.starts) this.kit.view.scene.setPreview(node, { x: x + dx, y: y + dy });
    this.aiming.aim(pointer);
  }

  end(): void {
    const [top] = this.starts.keys();
    if (top!.removed) return this.cancel();
    this.aiming.drop(() => this.letGo());
  }

  cancel(): void {
    this.aiming.aim(undefined);
    this.letGo();
  }

  private letGo(): void {
    this.kit.tree.release(new Map([...this.starts.keys()].map((node) => [node, node.preview ?? node.position])));
  }
}
