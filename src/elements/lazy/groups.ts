import { Nesting } from '../../input/groups/nesting.js';
import { Grouper } from '../../scene/groups/grouper.js';
import type { Parts } from '../canvas/parts.js';
import { dressGroup } from '../node/group-look.js';

/** Nodes in nodes: how they stack, and groups that wrap, collapse, confine and take drops. */
export function install({ view, workspace }: Parts): void {
  const { scene, ledger, look } = view;
  const grouper = (scene.grouper = new Grouper(scene));
  const nesting = new Nesting(view, grouper);
  look.dressGroup = (element, item) => dressGroup(workspace, element, item);
  workspace.dragAids.push((nodes) => nesting.aidFor(nodes));
  workspace.alongWithMoves.push((moves) => nesting.stage(moves));
  ledger.watch(({ reordered }) => (grouper.stacking.isStale ||= !!reordered));
}
