import {
  boxAround,
  centerOf,
  distance,
  inflate,
  overlaps,
  unionOf,
  type Box,
  type Point,
} from '../../core/geometry/box.js';
import { alignments, equalGaps, snapShift, type Stroke } from './alignments.js';
import { lineageOf, restingBounds } from '../../core/scene/nesting/measures.js';
import type { SceneNode } from '../../core/scene/items.js';
import type { View } from '../../core/view/view.js';
import type { DragAid } from '../../core/input/input-context.js';

/** Only so many of the nearest nodes give guides. With more, every place would be in line with something. */
const MOST_REFERENCES = 60;
const AXES = ['x', 'y'] as const;

/** Lines dragged and resized nodes up with the others in view, and says what to show of that. */
export class Guides {
  shown: { lines: Stroke[]; gaps: Stroke[] } | undefined;

  constructor(private readonly view: View) {}

  aidFor(nodes: readonly SceneNode[]): DragAid | undefined {
    const start = this.view.host.settings.guides && unionOf(nodes.map(restingBounds));
    if (!start) return undefined;
    const held = new Set(nodes);
    return {
      adjust: (wanted) => {
        const by = { ...wanted };
        const box = (): Box => ({ ...start, x: start.x + by.x, y: start.y + by.y });
        const others = this.referencesFor(held, box());
        for (const axis of AXES) by[axis] += snapShift(box(), others, axis, this.tolerance);
        this.shown = {
          lines: AXES.flatMap((axis) => alignments(box(), others, axis)),
          gaps: AXES.flatMap((axis) => equalGaps(box(), others, axis)),
        };
        return by;
      },
      end: () => this.hide(),
    };
  }

  /** Where a resize handle goes, along the axes that it moves on. */
  snapHandle(node: SceneNode, wanted: Point, handle: Point): Point {
    if (!this.view.host.settings.guides) return wanted;
    const point = { ...wanted };
    const others = this.referencesFor(new Set([node]), boxAround(point));
    const axes = AXES.filter((axis) => handle[axis]);
    for (const axis of axes) point[axis] += snapShift(boxAround(point), others, axis, this.tolerance, false);
    const { x, y, width, height } = node;
    const sideOn = (axis: 'x' | 'y'): Box =>
      axis === 'x' ? { x: point.x, y, width: 0, height } : { x, y: point.y, width, height: 0 };
    this.shown = { lines: axes.flatMap((axis) => alignments(sideOn(axis), others, axis)), gaps: [] };
    return point;
  }

  hide(): void {
    this.shown = undefined;
  }

  private get tolerance(): number {
    return this.view.host.settings.guideRange / this.view.camera.viewport.zoom;
  }

  private referencesFor(held: ReadonlySet<SceneNode>, box: Box): Box[] {
    const { scene, camera, host } = this.view;
    const [first] = held;
    const around = new Set(lineageOf(first!.parent));
    const [middle, { visible }] = [centerOf(box), camera];
    // A group that wraps the node has its sides from it.
    const isReference = (node: SceneNode): boolean =>
      overlaps(node.bounds, visible) &&
      !held.has(node) &&
      !node.hasAncestor((above) => held.has(above)) &&
      !(around.has(node) && scene.nesting.wraps(node)) &&
      host.settings.allows('guide', node);
    return scene
      .nodesIn(inflate(boxAround(middle), Math.min(Math.max(visible.width, visible.height), 2000)))
      .filter(isReference)
      .map(({ bounds }) => bounds)
      .sort((a, b) => distance(centerOf(a), middle) - distance(centerOf(b), middle))
      .slice(0, MOST_REFERENCES);
  }
}
