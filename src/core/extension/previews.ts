import { shifted, type Point } from '../geometry/box.js';
import type { EdgeRecord, NodeRecord } from '../model/records.js';
import type { DrawnNode } from '../scene/drawn.js';
import type { SceneNode } from '../scene/items.js';
import { Glider } from '../view/glider.js';
import type { MoveOptions } from '../view/options/move.js';
import type { View } from '../view/view.js';

/** Shows items other than as their records say, near and far. The document hears nothing of it. Positions count from a node's parent. */
export class Previews {
  private readonly glider: Glider;
  /** For each item that shows other fields, the place that it had been given. A previewed position takes that away. */
  private readonly shown = new Map<string, SceneNode['givenPlace']>();
  private readonly moved = new Set<SceneNode>();

  /** @internal */
  constructor(
    private readonly view: View,
    signal: AbortSignal,
  ) {
    this.glider = new Glider(view);
    signal.addEventListener('abort', () => {
      this.glider.stop();
      for (const id of [...this.shown.keys()]) this.show(id, undefined);
      for (const node of [...this.moved]) this.move(node, undefined);
    });
  }

  /** Whether nodes are on their way, from `glide`. */
  get isGliding(): boolean {
    return this.glider.isRunning;
  }

  /** Shows these fields over an item's own, in place of the last. `undefined` in a field unsets it; with no fields, the preview ends. */
  show(id: string, fields: Partial<NodeRecord> | Partial<EdgeRecord> | undefined): void {
    const node = this.view.scene.nodes.get(id);
    if (!fields && !this.shown.has(id)) return;
    if (!this.shown.has(id)) this.shown.set(id, node?.givenPlace);
    this.view.previews.set(id, fields);
    if (fields) return;
    if (node) node.givenPlace ??= this.shown.get(id);
    this.shown.delete(id);
  }

  /** Holds a node at a position, as a drag does. With none, it lets go. */
  move(node: DrawnNode, position: Point | undefined): void {
    this.moved[position ? 'add' : 'delete'](node as SceneNode);
    this.setPreview(node, position);
  }

  /** Shows a node this far from its position, or with no `by` back in it, unless a drag holds it. */
  displace(node: DrawnNode, by: Point | undefined): void {
    if (!node.preview || node.preview.isGliding)
      this.setPreview(node, by && { ...shifted(node.position, by), isGliding: true });
  }

  /** Puts a node that is drawn with no position of its own. With no place, the kit finds one again. */
  place(node: DrawnNode, place: Point | undefined): void {
    const { scene, frames } = this.view;
    if (place?.x !== node.position.x || place.y !== node.position.y) {
      scene.invalidate(node as SceneNode);
      frames.request();
    }
    (node as SceneNode).givenPlace = place && { x: place.x, y: place.y, isArranged: true };
  }

  /** Has nodes go from these positions to their own over time, in place of the last glide. A drag takes a node over. */
  glide(starts: ReadonlyMap<DrawnNode, Point>, options: MoveOptions = {}): Promise<void> {
    return this.glider.glide(starts as ReadonlyMap<SceneNode, Point>, options);
  }

  /** Puts gliding nodes where they were going. */
  stopGliding(): void {
    this.glider.stop();
  }

  /** Asks `drawNodeAs` and `drawEdgeAs` again, for these items or for all. */
  refresh(ids?: Iterable<string>): void {
    if (!ids) return this.view.refresh();
    for (const id of ids) this.view.scene.refresh(id);
    this.view.frames.request();
  }

  private setPreview(node: DrawnNode, preview: SceneNode['preview']): void {
    this.view.scene.setPreview(node as SceneNode, preview);
    this.view.frames.request();
  }
}
