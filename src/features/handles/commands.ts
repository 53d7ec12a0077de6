import {
  centerOf,
  isObject,
  pickArgument,
  rotate,
  shifted,
  type Command,
  type CommandArguments,
  type DrawnEdge,
  type DrawnNode,
  type ExtensionContext,
  type KeyBinding,
} from '../../extend.js';
import type { EdgeHandles } from './edge-tools.js';
import type { NodeToolOptions } from './node-options.js';
import type { NodeHandles } from './node-tools.js';
import { Resize, RESIZE_HANDLES } from './resize.js';
import { ROTATION_STEP, wholeTurnsOff } from './rotate.js';

/** What shows an edge's `label`, or with none, the first of its other labels. */
function firstLabelOf(element: Element, { record }: DrawnEdge): Element | null | undefined {
  if (record.label) return element.shadowRoot?.querySelector('[part=label]');
  const listed = element.shadowRoot?.querySelector('[part=label][data-label]:not([data-label=label])');
  return listed ?? element.querySelector('flow-edge-label[name]');
}

/** The commands that do by key what the handles and a double click do. */
export function handleCommands(
  context: ExtensionContext,
  nodeHandles: NodeHandles,
  edgeTools: EdgeHandles,
): Record<string, Command> {
  const { canvas, graph, input, view } = context;
  /** A node that has handles of its own can be resized or turned by key too. */
  const optionsOf = (node: DrawnNode, tool: 'resize' | 'rotate'): NodeToolOptions =>
    nodeHandles.optionsOf(node, !!view.elementOf(node.id)?.querySelector(`[data-flow-${tool}]`));
  const able = (tool: 'resize' | 'rotate'): DrawnNode[] =>
    input.selected.filter((item): item is DrawnNode => item.kind === 'node' && !!optionsOf(item, tool)[tool]);
  return {
    resize: {
      can: () => !!input.onlySelected && able('resize').length > 0,
      run(steps) {
        const { x = 0, y = 0, toward = 'bottom-right' } = (steps ?? {}) as CommandArguments['resize'];
        const way = pickArgument(RESIZE_HANDLES, 'resize', toward);
        const [node] = able('resize') as [DrawnNode];
        const length = canvas.snap || 1;
        const resize = new Resize(context, node, { x: x && way.x, y: y && way.y }, node, {
          ...optionsOf(node, 'resize').resize,
          reverse: false,
        });
        resize.pullBy({ x: x * length, y: y * length });
        resize.end();
      },
    },
    rotate: {
      can: () => able('rotate').length > 0,
      run(given = 1) {
        const { steps = 1, around } = (isObject(given) ? given : { steps: given }) as CommandArguments['rotate'];
        const turn = (node: DrawnNode): void => {
          const by = (optionsOf(node, 'rotate').rotate!.step ?? ROTATION_STEP) * Number(steps);
          const from = centerOf(node);
          const to = around && rotate(from, around, by);
          const position = to && shifted(node.position, { x: to.x - from.x, y: to.y - from.y });
          graph.updateNode(node.id, { ...position, rotation: wholeTurnsOff(node.angle + by) });
        };
        const nodes = able('rotate');
        context.attempt('rotate', () => nodes.forEach(turn));
      },
    },
    rename: {
      can: () => input.selected.length === 1 && edgeTools.canEdit(input.selected[0]!),
      run() {
        const item = input.selected[0]!;
        const element = canvas.elementOf(item.id);
        const label = item.kind === 'edge' && element ? firstLabelOf(element, item) : undefined;
        const shown = element?.querySelector('[data-text]') ?? label;
        const line = item.kind === 'edge' && context.scene.routeOf(item).path.flatten();
        edgeTools.edit(
          item,
          shown ? [shown] : [],
          line ? line.pointAt(context.scene.middleOf(item)) : centerOf(item.bounds),
        );
      },
    },
  };
}

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] } as const;

export const HANDLE_KEYS: Readonly<Record<string, KeyBinding>> = {
  ...Object.fromEntries(
    Object.entries(ARROWS).flatMap(([key, [x, y]]) => [
      [`Mod+${key}`, { command: 'resize', argument: { x, y } }],
      [`Mod+Shift+${key}`, { command: 'resize', argument: { x: x * 10, y: y * 10 } }],
    ]),
  ),
  F2: 'rename',
  R: { command: 'rotate', argument: 1 },
  'Shift+R': { command: 'rotate', argument: -1 },
};
