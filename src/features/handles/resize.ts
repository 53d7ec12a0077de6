import { centerOf, copyBox, rotate, unionOf, type Box, type Point } from '../../core/geometry/box.js';
import { resized, type ResizeLimits } from './resized.js';
import { boxAroundContent, childrenOf, originOf } from '../../core/scene/nesting/measures.js';
import type { SceneNode } from '../../core/scene/items.js';
import { limitsOf } from '../groups/confine.js';
import type { Guides } from '../guides/guides.js';
import { shifted } from '../../core/input/moving.js';
import { onGrid } from '../../core/input/gestures/edge-drag.js';
import type { Gesture, Pointer, InputContext } from '../../core/input/input-context.js';
import { Draft, type Geometry } from '../../core/input/nodes/draft.js';
import type { NodeToolOptions } from './node-options.js';

const SMALLEST = 20;

/** Each handle's name, and which way it lies from the node's middle. */
export const RESIZE_HANDLES: Readonly<Record<string, Point>> = {
  top: { x: 0, y: -1 },
  right: { x: 1, y: 0 },
  bottom: { x: 0, y: 1 },
  left: { x: -1, y: 0 },
  'top-left': { x: -1, y: -1 },
  'top-right': { x: 1, y: -1 },
  'bottom-right': { x: 1, y: 1 },
  'bottom-left': { x: -1, y: 1 },
};

const tidy = (value: number): number => Math.round(value * 100) / 100;

/** Pulls a side or a corner of a node. What is opposite stays where it is, also when the node is turned. */
export class Resize implements Gesture {
  readonly gesture = 'resize';
  readonly ids: string[];
  readonly cursor = 'grabbing';
  readonly autoPans = true;
  private readonly draft: Draft;
  private readonly box: Box;
  private readonly angle: number;
  private readonly origin: Point;
  private readonly limits: ResizeLimits;
  /** Its sides may not be pulled out of these spans. */
  private readonly fence: ReturnType<typeof limitsOf>;

  constructor(
    private readonly input: InputContext,
    private readonly node: SceneNode,
    private readonly handle: Point,
    private readonly start: Point,
    private readonly options: NonNullable<NodeToolOptions['resize']>,
    private readonly guides?: Guides,
  ) {
    const { scene } = input.view;
    const { minWidth = SMALLEST, minHeight = SMALLEST, maxWidth = Infinity, maxHeight = Infinity } = options;
    const box = (this.box = copyBox(node));
    this.ids = [node.id];
    this.draft = new Draft(input, node);
    this.angle = node.angle;
    this.origin = originOf(node.parent);
    this.fence = node.angle ? {} : limitsOf(scene, node);

    // A group gets no smaller than it takes to hold its nodes.
    const content = node.record.group
      ? unionOf(childrenOf(scene, node).flatMap((child) => (child.hidden ? [] : child.bounds)))
      : undefined;
    const held = content && boxAroundContent(node.record, content);
    const needs = (axis: 'x' | 'y', length: 'width' | 'height'): number =>
      !held
        ? 0
        : Math.min(
            handle[axis] < 0 ? box[axis] + box[length] - held[axis] : held[axis] + held[length] - box[axis],
            box[length],
          );
    this.limits = {
      least: { width: Math.max(minWidth, needs('x', 'width')), height: Math.max(minHeight, needs('y', 'height')) },
      most: { width: maxWidth, height: maxHeight },
      reverses: options.reverse !== false && !held,
    };
  }

  move({ diagram, shiftKey }: Pointer): void {
    const { box, handle, angle } = this;
    const { view } = this.input;
    const middle = centerOf(box);
    const held = { x: middle.x + (handle.x * box.width) / 2, y: middle.y + (handle.y * box.height) / 2 };
    const by = rotate({ x: diagram.x - this.start.x, y: diagram.y - this.start.y }, { x: 0, y: 0 }, -angle);
    const pulled = angle ? shifted(held, onGrid(view, by)) : onGrid(view, shifted(held, by));
    this.pullTo((!angle && this.guides?.snapHandle(this.node, pulled, handle)) || pulled, shiftKey);
  }

  /** Moves the handle by exactly this much, along the node's own axes. */
  pullBy({ x, y }: Point): void {
    const { box, handle } = this;
    const placeOf = (start: number, length: number, way: number, by: number): number =>
      way < 0 ? start - by : start + length + by;
    this.pullTo({ x: placeOf(box.x, box.width, handle.x, x), y: placeOf(box.y, box.height, handle.y, y) }, false);
  }

  end(): void {
    this.guides?.hide();
    if (this.input.view.host.settings.readonly) this.draft.drop();
    else this.draft.commit(this.gesture);
  }

  cancel(): void {
    this.guides?.hide();
    this.draft.drop();
  }

  /** `point` is where the handle goes, as if the node were upright. */
  private pullTo(point: Point, keepsRatio: boolean | undefined): void {
    const { box, handle, angle, origin, fence } = this;
    const within = (axis: 'x' | 'y'): number =>
      Math.min(Math.max(point[axis], fence[axis]?.[0] ?? -Infinity), fence[axis]?.[1] ?? Infinity) - box[axis];
    const ratio = keepsRatio || this.options.keepRatio ? box.width / box.height || undefined : undefined;
    const { x, y, width, height } = resized(box, handle, { x: within('x'), y: within('y') }, { ...this.limits, ratio });
    const middle = rotate({ x: box.x + x + width / 2, y: box.y + y + height / 2 }, centerOf(box), angle);
    const patch: Geometry = { x: tidy(middle.x - width / 2 - origin.x), y: tidy(middle.y - height / 2 - origin.y) };
    // A side leaves the other length to the content, so that text can wrap.
    const isWhole = !!(ratio ?? (angle || this.node.record.group));
    if (handle.x || isWhole) patch.width = tidy(width);
    if (handle.y || isWhole) patch.height = tidy(height);
    this.draft.show(patch);
  }
}
