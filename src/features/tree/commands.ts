import { flowOf, type Command, type DrawnItem, type DrawnNode, type Extension, type Point } from '../../extend.js';
import type { Tree } from './edits.js';
import type { Slot } from './slots.js';

/** The keyboard in a tree. An arrow moves the selected node past a sibling, up beside its parent, or down under a sibling. */
export function treeCommands({ context: { input }, layout, edits }: Tree): Extension {
  const slotFor = ({ id }: DrawnNode, steps: Partial<Point>): Slot | undefined => {
    const { forest } = layout;
    const { along, across, sign } = flowOf(layout.settings.direction);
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
  const parents = (): DrawnItem[] => input.selected.filter(({ id }) => layout.forest.childrenOf(id).length);
  const fold: Command = { can: () => parents().length === 1, run: () => edits.toggleFold(parents()[0]!.id) };
  const nudge: Command = {
    can: () => input.movable.length === 1,
    run(steps) {
      const node = input.movable[0]!;
      const slot = slotFor(node, steps ?? {});
      if (slot) edits.attempt(node.record, slot);
    },
  };
  return {
    name: 'tree',
    // The nodes that the tree does not place keep the usual `nudge`.
    get commands(): Record<string, Command> {
      return input.movable.some(({ id }) => layout.forest.has(id)) ? { fold, nudge } : { fold };
    },
    keys: { B: 'fold' },
  };
}
