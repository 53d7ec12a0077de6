import {
  messageOf,
  quote,
  type DrawnNode,
  type ExtensionContext,
  type Gesture,
  type Handle,
  type Point,
  type Pointer,
  type Press,
} from '../../extend.js';
import { readNodeTools, type NodeToolOptions } from './node-options.js';
import { Resize, RESIZE_HANDLES } from './resize.js';
import { dragRotation } from './rotate.js';

// In screen pixels.
const OUTSET = 5;
const BUTTON_OFFSET = 26;
const SHORTEST_FOR_SIDES = 36;
const CURSORS = ['ew', 'nwse', 'ns', 'nesw'];

/** The handles on the selected node, and the page's own elements that stand for them. */
export class NodeHandles {
  private readonly told = new Set<string>();

  constructor(private readonly context: ExtensionContext) {}

  /** The tools that a person can use on a node just now. With `byOwnHandle`, resizing and rotating are on unless the node says how. */
  optionsOf(node: DrawnNode, byOwnHandle = false): NodeToolOptions {
    const { input, graph } = this.context;
    const { record } = node;
    if (node.hidden || record.locked || input.isReadonly) return {};
    const options: NodeToolOptions = {
      ...(byOwnHandle && { resize: {}, rotate: {} }),
      ...this.read(input.toolsOf(node), node),
    };
    if (record.collapsed) delete options.resize;
    if (options.rotate && (record.group ?? graph.childrenOf(node.id).length)) delete options.rotate;
    if (!input.allows('drag', node)) delete options.move;
    if (!input.allows('delete', node)) delete options.remove;
    return options;
  }

  /** Where its remove button goes, if it has one. */
  buttonOf(node: DrawnNode): Point | undefined {
    return !node.preview && this.optionsOf(node).remove ? this.spotOn(node, { x: 1, y: -1 }, BUTTON_OFFSET) : undefined;
  }

  handlesOf(node: DrawnNode): Handle[] {
    if (node.preview) return [];
    const { context } = this;
    const options = this.optionsOf(node);
    const { resize, rotate, move } = options;
    const { zoom } = context.view.viewport;
    const { width, height, angle } = node;
    const at = (way: Point, out: number): Point => this.spotOn(node, way, out);
    const handles: Handle[] = [];
    const dots = (resize ? context.scene.portsOf(node) : [])
      .flatMap((port) => (port.row ? [] : [port, port.twin ?? port]))
      .map((port) => node.toDiagram(port));
    // The sides of a table's rows are for their edges, so its handles there are beside the header.
    const sideLevel = node.table?.rows.length ? node.table.header / height - 1 : 0;
    Object.entries(resize ? RESIZE_HANDLES : {}).forEach(([name, way]) => {
      const isSide = !way.x || !way.y;
      const spot = at(isSide && way.x ? { ...way, y: sideLevel } : way, OUTSET);
      const isOnPort = dots.some(({ x, y }) => Math.hypot(x - spot.x, y - spot.y) * zoom < 18);
      if (isSide && (resize!.sides === false || isOnPort || (way.x ? height : width) * zoom < SHORTEST_FOR_SIDES))
        return;
      const eighths = Math.round((Math.atan2(way.y, way.x) * 4) / Math.PI + angle / 45);
      handles.push({
        ...spot,
        kind: 'resize',
        start: (pointer) => this.begin(node, name, pointer, options),
        angle,
        variant: isSide ? (way.x ? 'y' : 'x') : undefined,
        cursor: `${CURSORS.at(eighths % 4)}-resize`,
      });
    });
    if (rotate)
      handles.push({
        ...at({ x: 0, y: -1 }, BUTTON_OFFSET + OUTSET),
        kind: 'rotate',
        start: (pointer) => this.begin(node, undefined, pointer, options),
      });
    if (move)
      handles.push({
        ...at({ x: -1, y: -1 }, BUTTON_OFFSET),
        kind: 'move',
        start: (pointer) => context.input.startMove(node, pointer),
      });
    return handles;
  }

  /** The gesture for a press on an element with `data-flow-resize` or `data-flow-rotate`. */
  gestureOfGrip(start: Press): Gesture | undefined {
    const grip = start.elements.find((each) => each.matches('[data-flow-resize], [data-flow-rotate]'));
    const item = grip && this.context.scene.nodes.get(start.node!);
    if (!item) return undefined;
    const name = grip.getAttribute('data-flow-resize')?.trim();
    if (name && !Object.hasOwn(RESIZE_HANDLES, name))
      return this.complain(item, `data-flow-resize must be one of ${Object.keys(RESIZE_HANDLES).join(', ')}`);
    return this.begin(item, name === '' ? 'bottom-right' : name, start, this.optionsOf(item, true));
  }

  /** The point `out` screen pixels beyond a side or a corner. */
  private spotOn(node: DrawnNode, { x, y }: Point, out: number): Point {
    const gap = out / this.context.view.viewport.zoom;
    return node.toDiagram({ x: (node.width * (1 + x)) / 2 + x * gap, y: (node.height * (1 + y)) / 2 + y * gap });
  }

  /** With no handle's name, it rotates. */
  private begin(
    node: DrawnNode,
    name: string | undefined,
    { diagram }: Pointer,
    { resize, rotate }: NodeToolOptions,
  ): Gesture | undefined {
    if (name) return resize && new Resize(this.context, node, RESIZE_HANDLES[name]!, diagram, resize);
    return rotate && dragRotation(this.context, node, diagram, rotate.step);
  }

  private read(given: unknown, node: DrawnNode): NodeToolOptions | undefined {
    try {
      return readNodeTools(given);
    } catch (error) {
      return this.complain(node, `in its tools, ${messageOf(error)}`);
    }
  }

  private complain({ id }: DrawnNode, complaint: string): undefined {
    if (!this.told.has(complaint))
      this.context.report({ code: 'invalid-field', message: `Node ${quote(id)}: ${complaint}.`, id });
    this.told.add(complaint);
    return undefined;
  }
}
