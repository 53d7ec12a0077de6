import type { TreeKit } from '../../input/tree/aiming.js';
import { BranchDrag } from '../../input/tree/branch-drag.js';
import { Grafting } from '../../input/tree/grafting.js';
import { update } from '../../model/operations.js';
import { Overlay } from '../../view/tree/overlay.js';
import { TreeLayout } from '../../view/tree/tree-layout.js';
import { keepSheet } from '../added-sheets.js';
import type { Parts } from '../canvas/parts.js';
import { styles } from './styles.js';

const kits = new WeakMap<Parts, TreeKit>();

function build({ view, workspace }: Parts): TreeKit {
  const tree = new TreeLayout(view);
  const grafting = new Grafting(workspace, tree);
  const overlay = new Overlay(view, tree, (id) => grafting.toggle(id));
  const kit = { view, tree, grafting, overlay };
  const holds = (id: string): boolean => !!tree.settings && tree.forest.has(id);
  keepSheet(view, styles);
  view.afterPass.push(() => (overlay.draw(), false));
  workspace.dragNode = (node, pointer) => (holds(node.id) ? new BranchDrag(kit, node, pointer) : undefined);
  // Commands such as `align` must not leave positions in the document that the tree would not show.
  workspace.alongWithMoves.push((moves) => {
    for (const { id } of moves.keys()) if (holds(id)) update(view.ledger, 'node', id, { x: undefined, y: undefined });
  });
  return kit;
}

/** A canvas's tree parts. They are built once, and lie idle while it has no `<flow-tree>`. */
export function kitFor(parts: Parts): TreeKit {
  return kits.get(parts) ?? kits.set(parts, build(parts)).get(parts)!;
}
