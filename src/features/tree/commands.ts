import type { Point } from '../../core/geometry/box.js';
import { flowOf } from '../../core/geometry/flow.js';
import type { SceneNode } from '../../core/scene/items.js';
import type { Slot } from './slots.js';
import type { Hooks } from '../../core/input/extensions.js';
import { movableSelection } from '../../core/input/moving.js';
import { selectedNodes } from '../../core/input/selecting.js';
import type { TreeKit } from './aiming.js';

/** The keyboard in a tree. An arrow moves the selected node past a sibling, up beside its parent, or down under a sibling. */
export function treeCommands({ view, tree, edits }: TreeKit): Hooks {
  const slotFor = ({ id }: SceneNode, steps: Partial<Point>): Slot | undefined => {
    const { forest } = tree;
    const { along, across, sign } = flowOf(tree.settings!.direction);
    const [ahead, aside] = [(steps[along] ?? 0) * sign, steps[across] ?? 0];
    const parent = forest.parentOf(id);
    const siblings = forest.childrenOf(parent);
    const index = siblings.indexOf(id);
    if (aside < 0) return index ? { parent, before: siblings[index - 1] } : undefined;
    if (aside > 0) return { parent, before: siblings[index + 2] };
    if (ahead > 0) return siblings.length > 1 ? { parent: siblings[index ? index - 1 : 1] } : undefined;
    const above = parent === undefined ? undefined : forest.parentOf(parent);
    const elders = forest.childrenOf(above);
    return ahead && above !== undefined ? { parent: above, before: elders[elders.indexOf(parent!) + 1] } : undefined;
  };
  const parents = (): SceneNode[] => selectedNodes(view).filter(({ id }) => tree.forest.childrenOf(id).length);
  return {
    commands: {
      nudge: {
        can: () => movableSelection(view).length === 1 && tree.forest.has(movableSelection(view)[0]!.id),
        run(steps) {
          const node = movableSelection(view)[0]!;
          const slot = slotFor(node, steps ?? {});
          if (slot) edits.attempt(node.record, slot);
        },
      },
      fold: { can: () => parents().length === 1, run: () => edits.toggle(parents()[0]!.id) },
    },
    keys: { B: 'fold' },
  };
}
