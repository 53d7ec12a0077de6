import type { TreeKit } from './aiming.js';
import { BranchDrag } from './branch-drag.js';
import { TreeEdits } from './tree-edits.js';
import { update } from '../../core/model/operations.js';
import { Overlay } from './overlay.js';
import { TreeLayout } from './tree-layout.js';
import { keepSheet } from '../../core/view/added-sheets.js';
import type { CanvasServices } from '../../elements/canvas/services.js';
import { styles } from './styles.js';

const kits = new WeakMap<CanvasServices, TreeKit>();

function build({ view, input }: CanvasServices): TreeKit {
  const tree = new TreeLayout(view);
  const edits = new TreeEdits(input, tree);
  const overlay = new Overlay(view, tree, (id) => edits.toggle(id));
  const kit = { view, tree, edits, overlay };
  const holds = (id: string): boolean => !!tree.settings && tree.forest.has(id);
  keepSheet(view, styles);
  view.afterPass.push(() => (overlay.draw(), false));
  input.dragNode = (node, pointer) => (holds(node.id) ? new BranchDrag(kit, node, pointer) : undefined);
  // Commands such as `align` must not leave positions in the document that the tree would not show.
  input.alongWithMoves.push((moves) => {
    for (const { id } of moves.keys())
      if (holds(id)) update(view.transactions, 'node', id, { x: undefined, y: undefined });
  });
  return kit;
}

/** A canvas's tree parts. They are built once, and lie idle while it has no `<flow-tree>`. */
export function kitFor(services: CanvasServices): TreeKit {
  return kits.get(services) ?? kits.set(services, build(services)).get(services)!;
}
