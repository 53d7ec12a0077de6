import { copyBox, encloses, inflate, overlaps, shifted, unionOf, type Box, type Point } from '../core/geometry/box.js';
import type { Diagram, NodeRecord } from '../core/model/records.js';
import { opensScope } from '../core/model/scopes.js';
import { isNeverDrawn, stackOf } from '../core/model/structure.js';
import { createScene } from '../core/scene/scene-of.js';
import { SpatialIndex, type Indexed } from '../core/scene/spatial-index.js';
import type { Comparison } from './comparison.js';
import { addTo } from './pairs.js';
import { Version } from './version.js';

/** In pixels: the room around a node that gives way, and the step in which a place is looked for. */
const GAP = 24;
/** How many steps away a place is looked for. Further out, the node goes below the diagram. */
const MOST_STEPS = 24;
const WAYS = [
  [0, 1],
  [1, 0],
  [0, -1],
  [-1, 0],
  [1, 1],
  [-1, 1],
  [1, -1],
  [-1, -1],
] as const;
/** Nearest first. */
const SHIFTS: readonly Point[] = Array.from({ length: MOST_STEPS }, (_, index) => (index + 1) * GAP)
  .flatMap((reach) => WAYS.map(([x, y]) => ({ x: x * reach, y: y * reach })))
  .sort((a, b) => Math.hypot(a.x, a.y) - Math.hypot(b.x, b.y));
/** No more of a crowd is looked at, and no free place is looked for beside one. */
const MOST_NEAR = 50;

interface Obstacle extends Indexed {
  /** It was not there in the old version, so a removed node was not meant to overlap it. */
  isNew: boolean;
}

const moved = (box: Box, by: Point): Box => ({ ...box, ...shifted(box, by) });

/** The boxes of the nodes that show together, as on one page. */
function boxesOf(nodes: readonly NodeRecord[], scope: NodeRecord): Map<string, Box> {
  const own = nodes.map((node) => ({ ...node, parent: node.parent === scope.id ? undefined : node.parent }));
  const shown = [...createScene({ nodes: own }).nodes.values()].filter(({ hidden }) => !hidden);
  return new Map(shown.map(({ id, bounds }) => [id, copyBox(bounds)]));
}

/**
 * Moves each removed node that lies where a new or a moved one now does to the nearest free place, with what is in it.
 * It changes the diagram, and gives the ids of those that it has moved.
 */
export function uncover(
  diagram: Diagram,
  removed: ReadonlySet<string>,
  { nodes: pairs, versions }: Comparison,
): Set<string> {
  const [merged, done] = [new Version(diagram), new Set<string>()];
  const scopes = new Map<NodeRecord | undefined, NodeRecord[]>();
  for (const node of diagram.nodes)
    if (!isNeverDrawn(node)) addTo(scopes, merged.ancestorsOf(node).find(opensScope), node);
  const isNew = (id: string): boolean => {
    const now = versions.after.nodes.get(id)!;
    return [now, ...versions.after.ancestorsOf(now)].some((node, depth) => {
      const old = pairs.partnerOf(node, 'after');
      return (
        !old ||
        old.x !== node.x ||
        old.y !== node.y ||
        (!depth && (old.width !== node.width || old.height !== node.height))
      );
    });
  };
  /** A lane lies where its pool puts it, and a group that has lost its nodes still goes round them. */
  const canMove = (node: NodeRecord): boolean =>
    removed.has(node.id) && !(node.group && (stackOf(merged.parentOf(node)!) ?? !merged.childrenOf(node).length));

  for (const [scope, nodes] of scopes) {
    if (!scope || !nodes.some(canMove)) continue;
    const boxes = boxesOf(nodes, scope);
    const leaves = nodes.filter((node) => boxes.has(node.id) && (!node.group || node.collapsed || opensScope(node)));
    const index = new SpatialIndex<Obstacle>();
    const put = (bounds: Box, isFresh: boolean): void =>
      index.put({ bounds, isNew: isFresh, cell: undefined, slot: 0 });
    /** The boxes of the removed nodes, by the outermost removed node that they move with. */
    const parts = new Map<NodeRecord, Box[]>();
    for (const node of leaves) {
      const box = boxes.get(node.id)!;
      const around = [node, ...merged.ancestorsOf(node)];
      const top = around.slice(0, around.indexOf(scope)).findLast(canMove);
      put(box, !removed.has(node.id) && isNew(node.id));
      if (top) addTo(parts, top, box);
    }
    const extent = unionOf(boxes.values());
    let bottom = extent ? extent.y + extent.height : 0;
    for (const [node, inside] of parts) {
      // A new box that is drawn round it is a backdrop.
      const isCovered = (box: Box): boolean =>
        index
          .search(box, MOST_NEAR)
          .some(
            (other) =>
              other.isNew && overlaps(inflate(box, -1), other.bounds) && !encloses(inflate(other.bounds, -GAP), box),
          );
      if (!inside.some(isCovered)) continue;
      const [box, room] = [boxes.get(node.id)!, boxes.get(node.parent!)];
      const own = new Set(inside);
      const isFree = (by: Point): boolean =>
        index
          .search(inflate(moved(box, by), GAP / 2), MOST_NEAR + own.size)
          .every(({ bounds }) => own.has(bounds) || encloses(inflate(bounds, -GAP), box));
      const shifts = inside.some((part) => index.search(part, MOST_NEAR).length > MOST_NEAR) ? [] : SHIFTS;
      const inRoom = room && shifts.find((shift) => encloses(room, moved(box, shift)) && isFree(shift));
      const by = inRoom ?? shifts.find(isFree) ?? { x: 0, y: bottom + GAP - box.y };
      bottom = Math.max(bottom, box.y + by.y + box.height);
      Object.assign(node, shifted({ x: node.x ?? 0, y: node.y ?? 0 }, by));
      put(moved(box, by), true);
      done.add(node.id);
    }
  }
  return done;
}
