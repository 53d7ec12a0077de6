import { centerOf, rotate } from '../../core/geometry/box.js';
import { toScreen } from '../../core/geometry/viewport.js';
import { isObject } from '../../core/model/json.js';
import { update } from '../../core/model/operations.js';
import type { SceneNode } from '../../core/scene/items.js';
import { spotOf } from '../../core/scene/neighbourhood.js';
import type { CommandArguments } from '../../core/input/command-arguments.js';
import type { Command } from '../../core/input/extensions.js';
import { Move } from '../../core/input/gestures/move.js';
import { movableSelection, shifted } from '../../core/input/moving.js';
import { selectedItems, selectedNodes } from '../../core/input/selecting.js';
import type { Tools } from '../../core/input/tools/tools.js';
import type { InputContext } from '../../core/input/input-context.js';
import { pick } from '../../core/input/command-arguments.js';
import type { NodeToolOptions } from './node-options.js';
import { Resize, RESIZE_HANDLES } from './resize.js';
import { ROTATION_STEP, wholeTurnsOff } from './rotate.js';

/** The commands that do what a drag of a node, or of one of its handles, does. */
export function handleCommands(input: InputContext, tools: Tools): Record<string, Command> {
  const { view } = input;
  const { transactions, host, camera } = view;
  /** A node that has handles of its own can be resized or turned by key too. */
  const optionsOf = (node: SceneNode, tool: 'resize' | 'rotate'): NodeToolOptions =>
    tools.nodeHandles.optionsOf(node, !!view.bindings.elementOf(node.id)?.querySelector(`[data-flow-${tool}]`));
  const able = (tool: 'resize' | 'rotate'): SceneNode[] =>
    selectedNodes(view).filter((node) => optionsOf(node, tool)[tool]);
  return {
    resize: {
      can: () => view.selection.size === 1 && able('resize').length > 0,
      run(steps) {
        const { x = 0, y = 0, toward = 'bottom-right' } = (steps ?? {}) as CommandArguments['resize'];
        const way = pick(RESIZE_HANDLES, 'resize', toward);
        const [node] = able('resize') as [SceneNode];
        const length = host.settings.snap || 1;
        const resize = new Resize(input, node, { x: x && way.x, y: y && way.y }, node, {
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
        const turn = (node: SceneNode): void => {
          const by = (optionsOf(node, 'rotate').rotate!.step ?? ROTATION_STEP) * Number(steps);
          const from = centerOf(node);
          const to = around && rotate(from, around, by);
          const position = to && shifted(node.position, { x: to.x - from.x, y: to.y - from.y });
          update(transactions, 'node', node.id, { ...position, rotation: wholeTurnsOff(node.angle + by) });
        };
        const nodes = able('rotate');
        input.attempt(() => transactions.transact('rotate', () => nodes.forEach(turn)));
      },
    },
    rename: {
      can: () => view.selection.size === 1 && selectedItems(view).some((item) => tools.edgeTools.canEdit(item)),
      run() {
        const [item] = selectedItems(view);
        const element = view.upToDate().bindings.elementOf(item!.id);
        const shown =
          element?.querySelector('[data-text]') ??
          (item!.kind === 'edge' && item!.record.label
            ? element?.shadowRoot?.querySelector('[part=label]')
            : undefined);
        tools.edgeTools.edit({ item, element, inside: shown ? [shown] : [] }, spotOf(view.scene, item!));
      },
    },
    'pick-up': {
      can: () => movableSelection(view).length > 0,
      run() {
        const [lead] = movableSelection(view) as [SceneNode];
        const diagram = centerOf(lead);
        const pointer = { diagram, screen: toScreen(camera.viewport, diagram) };
        view.layers.surface.focus({ preventScroll: true });
        tools.clickToMove.pickUp(() => new Move(input, lead, pointer), pointer);
        tools.keyboard.announcer.say('holding');
      },
    },
  };
}
