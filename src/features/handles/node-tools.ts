import type { Point } from '../../core/geometry/box.js';
import { messageOf } from '../../core/model/errors.js';
import { describe } from '../../core/model/read-record.js';
import type { SceneNode } from '../../core/scene/items.js';
import { Move } from '../../core/input/gestures/move.js';
import type { Target } from '../../core/input/targets.js';
import type { Handle } from './edge-handles.js';
import type { ToolPicture } from '../../core/input/tools/tool-layer.js';
import type { Gesture, Pointer, InputContext } from '../../core/input/input-context.js';
import type { Guides } from '../guides/guides.js';
import { readNodeTools, type NodeToolOptions } from './node-options.js';
import { Resize, RESIZE_HANDLES } from './resize.js';
import { Rotate } from './rotate.js';

// In screen pixels.
const OUTSET = 5;
const BUTTON_OFFSET = 26;
const SHORTEST_FOR_SIDES = 36;
const CURSORS = ['ew', 'nwse', 'ns', 'nesw'];

/** The handles on the selected node, and the page's own elements that stand for them. */
export class NodeHandles {
  private readonly told = new Set<string>();

  constructor(
    private readonly input: InputContext,
    private readonly guides: Guides,
  ) {}

  /** The tools that a person can use on a node just now. With `byOwnHandle`, resizing and rotating are on unless the node says how. */
  optionsOf(node: SceneNode, byOwnHandle = false): NodeToolOptions {
    const { view, extensions } = this.input;
    const { settings } = view.host;
    const { record } = node;
    if (node.hidden || record.locked || settings.readonly) return {};
    const given = extensions.all.reduce<unknown>(
      (known, each) => each.nodeTools?.(record) ?? known,
      record.tools ?? settings.nodeTools,
    );
    const options: NodeToolOptions = { ...(byOwnHandle && { resize: {}, rotate: {} }), ...this.read(given, node) };
    if (record.collapsed) delete options.resize;
    if (record.group ?? view.scene.store.hasChildren(node.id)) delete options.rotate;
    if (!settings.allows('drag', node)) delete options.move;
    if (!settings.allows('delete', node)) delete options.remove;
    return options;
  }

  pictureOf(node: SceneNode): ToolPicture | undefined {
    const { resize, rotate, move, remove } = this.optionsOf(node);
    if (node.preview ?? !(resize ?? rotate ?? move ?? remove)) return undefined;
    const { zoom } = this.input.view.camera.viewport;
    const { width, height, angle } = node;
    const at = ({ x, y }: Point, out: number): Point =>
      node.toDiagram({ x: (width * (1 + x)) / 2 + (x * out) / zoom, y: (height * (1 + y)) / 2 + (y * out) / zoom });
    const handles: Handle[] = [];
    Object.values(RESIZE_HANDLES).forEach((way, index) => {
      const spot = at(way, OUTSET);
      const isSide = !way.x || !way.y;
      const isOnPort = this.input.view.scene
        .portsOf(node)
        .some((port) => Math.hypot(node.toDiagram(port).x - spot.x, node.toDiagram(port).y - spot.y) * zoom < 18);
      if (
        !resize ||
        (isSide && (resize.sides === false || isOnPort || (way.x ? height : width) * zoom < SHORTEST_FOR_SIDES))
      )
        return;
      const eighths = Math.round((Math.atan2(way.y, way.x) * 4) / Math.PI + angle / 45);
      handles.push({
        ...spot,
        kind: 'resize',
        index,
        angle,
        axis: isSide ? (way.x ? 'y' : 'x') : undefined,
        cursor: `${CURSORS.at(eighths % 4)}-resize`,
      });
    });
    if (rotate) handles.push({ ...at({ x: 0, y: -1 }, BUTTON_OFFSET + OUTSET), kind: 'rotate', index: 0 });
    if (move) handles.push({ ...at({ x: -1, y: -1 }, BUTTON_OFFSET), kind: 'move', index: 0 });
    return { handles, button: remove && at({ x: 1, y: -1 }, BUTTON_OFFSET), removes: 'node' };
  }

  gestureOfHandle(node: SceneNode, { kind, index }: Handle, start: Pointer): Gesture | undefined {
    if (kind === 'move') return new Move(this.input, node, start);
    return this.begin(
      node,
      kind === 'resize' ? Object.keys(RESIZE_HANDLES)[index] : undefined,
      start,
      this.optionsOf(node),
    );
  }

  /** The gesture for a press on an element with `data-flow-resize` or `data-flow-rotate`. */
  gestureOfGrip({ item, inside }: Target, start: Pointer): Gesture | undefined {
    const grip = inside.find((each) => each.matches('[data-flow-resize], [data-flow-rotate]'));
    if (!grip || item?.kind !== 'node') return undefined;
    const name = grip.getAttribute('data-flow-resize')?.trim();
    if (name && !Object.hasOwn(RESIZE_HANDLES, name))
      return this.complain(item, `data-flow-resize must be one of ${Object.keys(RESIZE_HANDLES).join(', ')}`);
    return this.begin(item, name === '' ? 'bottom-right' : name, start, this.optionsOf(item, true));
  }

  /** With no handle's name, it rotates. */
  private begin(
    node: SceneNode,
    name: string | undefined,
    { diagram }: Pointer,
    { resize, rotate }: NodeToolOptions,
  ): Gesture | undefined {
    if (name) return resize && new Resize(this.input, node, RESIZE_HANDLES[name]!, diagram, resize, this.guides);
    return rotate && new Rotate(this.input, node, diagram, rotate.step);
  }

  private read(given: unknown, node: SceneNode): NodeToolOptions | undefined {
    try {
      return readNodeTools(given);
    } catch (error) {
      return this.complain(node, `in its tools, ${messageOf(error)}`);
    }
  }

  private complain({ id }: SceneNode, complaint: string): undefined {
    if (!this.told.has(complaint))
      this.input.view.host.report({ code: 'invalid-field', message: `${describe('node', id)}: ${complaint}.`, id });
    this.told.add(complaint);
    return undefined;
  }
}
