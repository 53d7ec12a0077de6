import { shifted, unionOf, type Point } from '../../geometry/box.js';
import type { SceneNode } from '../../scene/items.js';
import { boundsBeforeDrag } from '../../scene/nested-boxes.js';
import { movableSelection, stageMoves } from '../moving.js';
import type { DragAid, Gesture, Pointer } from '../gesture.js';
import type { InputContext } from '../input-context.js';

/** Past this zoom a whole diagram unit is too coarse a step. */
const FINE_ZOOM = 2;

/** Drags the selected nodes. They are previewed in the scene, and the model hears of it once, at the end. */
export class Move implements Gesture {
  readonly name = 'move';
  readonly ids: string[];
  /** Where each node started, relative to its parent. */
  private readonly starts: Map<SceneNode, Point>;
  private readonly leadStart: Point;
  private readonly aid: Required<DragAid>;
  private by: Point = { x: 0, y: 0 };

  /** `lead` is the node under the pointer. It snaps, and the others keep their distance from it. */
  constructor(
    private readonly input: InputContext,
    private readonly lead: SceneNode,
    private readonly start: Pointer,
  ) {
    const nodes = movableSelection(input.view, input.view.selection.has(lead.id) ? undefined : [lead.id]);
    this.aid = input.joinDrag({ nodes, box: unionOf(nodes.map(boundsBeforeDrag)) ?? lead.bounds });
    this.ids = nodes.map(({ id }) => id);
    this.starts = new Map(nodes.map((node) => [node, node.preview ?? node.position]));
    this.leadStart = { x: lead.x, y: lead.y };
  }

  move(pointer: Pointer): void {
    const { diagram } = pointer;
    const { view } = this.input;
    const { x, y } = this.snap({ x: diagram.x - this.start.diagram.x, y: diagram.y - this.start.diagram.y });
    this.by = this.aid.adjust({ x: x - this.leadStart.x, y: y - this.leadStart.y }, pointer);
    for (const [node, start] of this.starts) view.scene.setPreview(node, shifted(start, this.by));
    view.frames.request();
  }

  end(): void {
    const { view } = this.input;
    if (!this.by.x && !this.by.y) return this.cancel();
    const previews = new Map([...this.starts.keys()].map((node) => [node, node.preview!]));
    this.input.attempt(
      'move',
      () => stageMoves(view, previews),
      // If the answer took a while, another drag may hold a node by now.
      () => this.drop((node) => node.preview === previews.get(node)),
    );
  }

  cancel(): void {
    this.drop(() => true);
  }

  private drop(isOurs: (node: SceneNode) => boolean): void {
    const { view } = this.input;
    this.aid.end();
    for (const node of this.starts.keys()) if (isOurs(node)) view.scene.setPreview(node, undefined);
    view.frames.request();
  }

  /** Where the lead's top left goes for a pointer that has moved this far. */
  private snap(moved: Point): Point {
    const { view, extensions } = this.input;
    const step = view.host.settings.snap || (view.camera.viewport.zoom > FINE_ZOOM ? 0.25 : 1);
    const onGrid = (value: number): number => Math.round(value / step) * step;
    let position = { x: onGrid(this.leadStart.x + moved.x), y: onGrid(this.leadStart.y + moved.y) };
    for (const extension of extensions.having('snap')) {
      const snapped = extensions.ask(extension, 'snap', position, this.lead.record);
      if (snapped && Number.isFinite(snapped.x + snapped.y)) position = snapped;
    }
    return position;
  }
}
