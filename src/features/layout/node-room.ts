import {
  endOf,
  loopBoxesOf,
  outsideBoxesOf,
  ownDirectionOf,
  sameLayerOf,
  titleBoxOf,
  unionOf,
  type Box,
  type DrawnNode,
  type DrawnScene,
} from '../../extend.js';
import type { JobContainer, JobNode } from './job/job.js';

/** A title that starts further from its group's left border than this many pixels is centred, or at the right. */
const TITLE_INDENT = 40;

/** The boxes of a node's outside labels and of its self loops. */
function boxesRound(scene: DrawnScene, node: DrawnNode): Box[] {
  const loops = scene.edgesOf(node).filter(({ source, target }) => source === target);
  return [...outsideBoxesOf(scene, node), ...loopBoxesOf(scene, loops)];
}

/** How far the things that go with a node reach out of its box. `carried` are the nodes that hang on it. */
function marginOf(scene: DrawnScene, node: DrawnNode, carried: readonly DrawnNode[]): JobNode['margin'] {
  const boxes = boxesRound(scene, node);
  const family = new Set(carried);
  for (const member of family) {
    for (const box of [member.bounds, ...boxesRound(scene, member)]) boxes.push(box);
    for (const child of scene.childrenOf(member)) if (!child.hidden) family.add(child);
  }
  const [own, all] = [node.bounds, unionOf(boxes)];
  if (!all) return undefined;
  // Rounding comes first, or the noise in a sum of coordinates would add a pixel in one place and not in another.
  const reach = (length: number): number => Math.max(Math.ceil(Math.round(length * 100) / 100), 0);
  const margin = {
    left: reach(own.x - all.x),
    right: reach(endOf(all, 'x') - endOf(own, 'x')),
    top: reach(own.y - all.y),
    bottom: reach(endOf(all, 'y') - endOf(own, 'y')),
  };
  return Object.values(margin).some(Boolean) ? margin : undefined;
}

/** What a node asks of a layout besides room for its box. `carried` are its children if they move with it as they are. */
export function needsOfNode(
  scene: DrawnScene,
  node: DrawnNode,
  carried: readonly DrawnNode[],
): Pick<JobNode, 'margin' | 'rank'> {
  const [margin, rank] = [marginOf(scene, node, carried), sameLayerOf(node.record)];
  return { ...(margin && { margin }), ...(rank && { rank }) };
}

function titleWidthOf(scene: DrawnScene, group: DrawnNode): number {
  const [title, least] = [titleBoxOf(scene, group), scene.leastWidthOf(group.record)];
  if (!title || title.y < group.y || title.y >= endOf(group, 'y')) return 0;
  // A title that is cut off, or that moves with the group's width, does not show how far it will reach.
  const isSettled = group.width >= least && title.x - group.x <= TITLE_INDENT;
  return isSettled ? Math.max(Math.ceil(endOf(title, 'x') - group.x), 0) : least;
}

/** What a node whose children are laid out asks for them. */
export function needsOfGroup(scene: DrawnScene, group: DrawnNode): Pick<JobContainer, 'titleWidth' | 'direction'> {
  const direction = ownDirectionOf(group.record);
  return { titleWidth: titleWidthOf(scene, group), ...(direction && { direction }) };
}
