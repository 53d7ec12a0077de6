import {
  boxAround,
  boxAroundContent,
  centerOf,
  copyBox,
  hasPortRows,
  originOf,
  rotate,
  shifted,
  unionOf,
  type Box,
  type DragAid,
  type DrawnNode,
  type ExtensionContext,
  type Gesture,
  type Point,
  type Pointer,
  type ResizeFields,
} from '../../extend.js';
import type { NodeToolOptions } from './node-options.js';
import { resized, type ResizeLimits } from './resized.js';

const SMALLEST = 20;
const NARROWEST_TABLE = 80;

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
  readonly name = 'resize';
  readonly ids: string[];
  private readonly box: Box;
  private readonly angle: number;
  private readonly origin: Point;
  private readonly limits: ResizeLimits;
  /** The point of the side or the corner that is pulled, as if the node were upright. */
  private readonly held: Point;
  private readonly position: Point;
  /** Where each node in it was. They stay in their places. */
  private readonly children: Map<DrawnNode, Point>;
  /** Guides and confining groups know only upright boxes. */
  private aid: Required<DragAid> | undefined;
  private fields: Partial<Box> | undefined;
  /** An extension may say what the resize changes, and how small the node can get. */
  private readonly takeover: ResizeFields | undefined;
  private taken: ReturnType<ResizeFields> = new Map();

  constructor(
    private readonly context: ExtensionContext,
    private readonly node: DrawnNode,
    private readonly handle: Point,
    private readonly start: Point,
    private readonly options: NonNullable<NodeToolOptions['resize']>,
  ) {
    const { scene } = context;
    const { minWidth = SMALLEST, minHeight = SMALLEST, maxWidth = Infinity, maxHeight = Infinity } = options;
    const box = (this.box = copyBox(node));
    this.ids = [node.id];
    this.held = { x: box.x + (box.width * (1 + handle.x)) / 2, y: box.y + (box.height * (1 + handle.y)) / 2 };
    this.position = node.position;
    this.takeover = context.input.startResize(node);
    this.children = new Map(this.takeover ? [] : scene.childrenOf(node).map((child) => [child, child.position]));
    this.angle = node.angle;
    this.origin = originOf(node.parent);

    // A group gets no smaller than it takes to hold its nodes and its title.
    const isGroup = !!node.record.group && !this.takeover;
    const content = isGroup
      ? unionOf(scene.childrenOf(node).flatMap((child) => (child.hidden ? [] : child.bounds)))
      : undefined;
    const held = content && boxAroundContent({ ...node.record, layoutRoom: undefined }, content);
    const needs = (axis: 'x' | 'y', length: 'width' | 'height'): number =>
      !held
        ? 0
        : Math.min(
            handle[axis] < 0 ? box[axis] + box[length] - held[axis] : held[axis] + held[length] - box[axis],
            box[length],
          );
    const titleWidth = isGroup ? Math.min(scene.leastWidthOf(node.record), box.width) : 0;
    // A node with rows gets no lower than their text.
    const hasRows = !!node.table || hasPortRows(node.record);
    const rowsHeight = hasRows ? scene.sizeForText({ ...node.record, height: 0 }).height : 0;
    this.limits = {
      least: {
        width: Math.max(minWidth, titleWidth, needs('x', 'width'), hasRows ? NARROWEST_TABLE : 0),
        height: Math.max(minHeight, needs('y', 'height'), rowsHeight),
      },
      most: { width: maxWidth, height: maxHeight },
      reverses: options.reverse !== false && !held && !hasRows && !this.takeover,
    };
  }

  move(pointer: Pointer): void {
    const { held, angle, start } = this;
    const { input } = this.context;
    const by = rotate({ x: pointer.diagram.x - start.x, y: pointer.diagram.y - start.y }, { x: 0, y: 0 }, -angle);
    if (angle) return this.pullTo(shifted(held, input.onGrid(by)), pointer.shiftKey);
    const wanted = input.onGrid(shifted(held, by));
    this.aid ??= input.joinDrag({ nodes: [this.node], box: boxAround(held), side: this.handle });
    this.pullTo(
      shifted(held, this.aid.adjust({ x: wanted.x - held.x, y: wanted.y - held.y }, pointer)),
      pointer.shiftKey,
    );
  }

  /** Moves the handle by exactly this much, along the node's own axes. */
  pullBy({ x, y }: Point): void {
    const { box, handle } = this;
    const placeOf = (start: number, length: number, way: number, by: number): number =>
      way < 0 ? start - by : start + length + by;
    this.pullTo({ x: placeOf(box.x, box.width, handle.x, x), y: placeOf(box.y, box.height, handle.y, y) }, false);
  }

  end(): void {
    const { node, fields } = this;
    const { graph, attempt } = this.context;
    if (!fields || node.removed) return this.cancel();
    const edit = (): void => {
      if (!this.takeover) graph.updateNode(node.id, fields);
      for (const [id, patch] of this.taken) if (graph.getNode(id) ?? graph.getEdge(id)) graph.update([id], patch);
      for (const [child, place] of this.placesOfChildren()) if (!child.removed) graph.updateNode(child.id, place);
    };
    attempt(this.name, edit, () => this.cancel());
  }

  cancel(): void {
    const { previews } = this.context;
    this.aid?.end();
    for (const id of [this.node.id, ...this.taken.keys()]) previews.show(id, undefined);
    for (const child of this.children.keys()) previews.move(child, undefined);
  }

  private showTaken(taken: ReturnType<ResizeFields>): void {
    const { previews } = this.context;
    for (const id of new Set([...this.taken.keys(), ...taken.keys()])) previews.show(id, taken.get(id));
    this.taken = taken;
  }

  private placesOfChildren(): [DrawnNode, Point][] {
    const back = { x: this.position.x - this.fields!.x!, y: this.position.y - this.fields!.y! };
    return [...this.children].map(([child, place]) => [child, shifted(place, back)]);
  }

  /** `point` is where the handle goes, as if the node were upright. */
  private pullTo(point: Point, keepsRatio: boolean | undefined): void {
    const { box, handle, angle, origin } = this;
    const ratio = keepsRatio || this.options.keepRatio ? box.width / box.height || undefined : undefined;
    const { x, y, width, height } = resized(
      box,
      handle,
      { x: point.x - box.x, y: point.y - box.y },
      { ...this.limits, ratio },
    );
    const middle = rotate({ x: box.x + x + width / 2, y: box.y + y + height / 2 }, centerOf(box), angle);
    const patch: Partial<Box> = { x: tidy(middle.x - width / 2 - origin.x), y: tidy(middle.y - height / 2 - origin.y) };
    // A side leaves the other length to the content, so that text can wrap.
    const isWhole = !!(ratio ?? (angle || this.node.record.group));
    if (handle.x || isWhole) patch.width = tidy(width);
    if (handle.y || isWhole) patch.height = tidy(height);
    if (this.node.removed) return;
    this.fields = patch;
    if (this.takeover) return this.showTaken(this.takeover({ ...box, ...patch }));
    this.context.previews.show(this.node.id, patch);
    for (const [child, place] of this.placesOfChildren()) this.context.previews.move(child, place);
  }
}
