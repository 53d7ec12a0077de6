import {
  isLane,
  stackAxisOf,
  type Command,
  type DrawnNode,
  type ExtensionContext,
  type KeyBinding,
  type Point,
} from '../../extend.js';
import { addLane, heirOf, removeLane, splitLane } from './edits.js';
import { lanesOf, putLaneAt } from './lanes.js';

export const LANE_KEYS: Readonly<Record<string, KeyBinding>> = {
  'Alt+W': 'add-lane',
  'Alt+Shift+W': 'remove-lane',
};

/** The commands for lanes. Each is for the pool or the lane whose id is its argument, or else for the selected one. */
export function laneCommands(context: ExtensionContext): Record<string, Command> {
  const { canvas, input, view, message } = context;

  const targetOf = (id: unknown): DrawnNode | undefined => {
    const item = typeof id === 'string' ? context.scene.nodes.get(id) : context.scene.get(input.onlySelected?.id ?? '');
    if (item?.kind !== 'node' || !item.laneHeader || item.hidden || input.isReadonly) return undefined;
    return (isLane(item) ? item.parent! : item).record.locked ? undefined : item;
  };
  const command = (applies: (node: DrawnNode) => boolean, run: (node: DrawnNode) => void): Command => ({
    can(id) {
      const node = targetOf(id);
      return !!node && applies(node);
    },
    run: (id) => run(targetOf(id)!),
  });
  const countAround = (lane: DrawnNode): number => lanesOf(context, lane.parent!.id).length;
  const indexOf = (lane: DrawnNode): number => lanesOf(context, lane.parent!.id).findIndex(({ id }) => id === lane.id);
  const isFreeLane = (node: DrawnNode): boolean => isLane(node) && !node.record.locked;

  const addAndSelect = (cause: string, add: () => string): void => {
    let id: string;
    context.attempt(
      cause,
      () => (id = add()),
      (refusal) => refusal ?? input.select([id]),
    );
  };
  const adding = (isAfter: boolean): Command =>
    command(
      () => true,
      (node) =>
        addAndSelect('add-lane', () =>
          isLane(node)
            ? addLane(context, node.parent!, indexOf(node) + (isAfter ? 1 : 0))
            : addLane(context, node, isAfter ? Infinity : 0),
        ),
    );
  const moving = (step: 1 | -1): Command =>
    command(
      (lane) =>
        isFreeLane(lane) && input.allows('drag', lane) && indexOf(lane) !== (step < 0 ? 0 : countAround(lane) - 1),
      (lane) => {
        const index = indexOf(lane) + step;
        context.attempt(
          'move-lane',
          () => putLaneAt(context, lane.id, index),
          (refusal) => refusal ?? input.announce(message('lane-place', { index: index + 1, count: countAround(lane) })),
        );
      },
    );
  const remove = (lane: DrawnNode): void => {
    const heir = heirOf(context, lane);
    let count = 0;
    context.attempt(
      'remove-lane',
      () => (count = removeLane(context, lane)),
      (refusal) => {
        if (refusal) return;
        input.select([heir.id]);
        if (count) input.announce(message('lane-removed-nodes', { name: view.nameOf(heir) }));
      },
    );
  };

  const selectedLane = (): DrawnNode | undefined => {
    const item = input.onlySelected;
    return item?.kind === 'node' && isLane(item) ? item : undefined;
  };
  /** The command that an arrow stands for. Across the pool, there is none. */
  const moveFor = (steps: unknown): string | undefined => {
    const step = (steps as Partial<Point> | undefined)?.[stackAxisOf(selectedLane()!.parent!.record)];
    return step ? (step < 0 ? 'move-lane-back' : 'move-lane-forward') : undefined;
  };
  /** A selected lane that would go without its pool. */
  const looseLane = (): DrawnNode | undefined => {
    const { selected } = input;
    const isLoose = (node: DrawnNode): boolean =>
      isLane(node) && !node.hasAncestor((above) => selected.includes(above));
    return selected.find((item): item is DrawnNode => item.kind === 'node' && isLoose(item));
  };

  return {
    'add-lane': adding(true),
    'add-lane-before': adding(false),
    'split-lane': command(
      (lane) => isFreeLane(lane) && !lane.record.collapsed && !lanesOf(context, lane.id).length,
      (lane) => addAndSelect('split-lane', () => splitLane(context, lane)),
    ),
    'move-lane-back': moving(-1),
    'move-lane-forward': moving(1),
    'remove-lane': command((lane) => isFreeLane(lane) && input.allows('delete', lane), remove),
    nudge: {
      overrides: () => !!selectedLane(),
      can: (steps) => !!moveFor(steps) && canvas.can(moveFor(steps)!),
      run: (steps) => void canvas.run(moveFor(steps)!),
    },
    // It would be pasted as a plain group.
    cut: {
      overrides: () => !input.isReadonly && !!looseLane(),
      run: () => input.showReason(message('lanes-leave', { name: view.nameOf(looseLane()!) })),
    },
    // A node that is in a pool is in one of its lanes.
    'leave-group': {
      overrides: () => input.movable.every(({ parent }) => parent?.laneHeader),
      can: () => false,
      run() {},
    },
  };
}
