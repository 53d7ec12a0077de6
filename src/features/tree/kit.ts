import type { TreeKit } from './aiming.js';
import { BranchDrag } from './branch-drag.js';
import { TreeEdits } from './tree-edits.js';
import { update } from '../../core/model/operations.js';
import { Overlay } from './overlay.js';
import { TreeLayout } from './tree-layout.js';
import type { CanvasServices } from '../../elements/canvas/services.js';
import { styles } from './styles.js';

const kits = new WeakMap<CanvasServices, TreeKit>();

function build({ view, input }: CanvasServices): TreeKit {
  const tree = new TreeLayout(view);
  const edits = new TreeEdits(input, tree);
  const overlay = new Overlay(view, tree, (id) => edits.toggle(id));
  const kit = { view, tree, edits, overlay };
  const holds = (id: string): boolean => !!tree.settings && tree.forest.has(id);
  view.addStyles(styles);
  view.afterPass.push(() => (overlay.draw(), false));
  input.extensions.add({
    startDrag: (press) =>
      press.intent === 'move' && !press.event.altKey && holds(press.node!)
        ? new BranchDrag(kit, view.scene.nodes.get(press.node!)!, press)
        : undefined,
    // Commands such as `align` must not leave positions in the document that the tree would not show.
    amend({ changes, cause }) {
      if (/^(move|align|distribute)$/.test(cause))
        for (const { id, kind } of changes)
          if (kind === 'node' && holds(id)) update(view.transactions, 'node', id, { x: undefined, y: undefined });
    },
  });
  return kit;
}

/** A canvas's tree parts. They are built once, and lie idle while it has no `<flow-tree>`. */
export function kitFor(services: CanvasServices): TreeKit {
  return kits.get(services) ?? kits.set(services, build(services)).get(services)!;
}
