import { boxAround, inflate, unionOf, type Point, type Size } from '../../core/geometry/box.js';
import type { NodeRecord } from '../../core/model/records.js';
import { naturalSize } from '../../core/scene/node-size.js';
import { SpatialIndex, type Indexed } from '../../core/scene/spatial-index.js';

/** The middle of a node, in the file's own units. */
export interface Center {
  node: NodeRecord;
  at: Point;
}

type Item = Indexed & { node: NodeRecord; size: Size };

/** The room between two nodes that an edge needs to be seen, in pixels. */
const GAP = 24;
/** How many nodes are asked for the room that they need, and how many neighbours of each. */
const ASKED = { nodes: 500, neighbors: 50 };
/** A few nodes that lie almost on each other must not drive all the others apart. */
const SPREAD = { share: 0.9, most: 4 };

/** By how much the distance between two nodes must grow, so that they are clear of each other. */
function needOf(a: Item, b: Item): number {
  const along = (axis: 'x' | 'y', side: keyof Size): number =>
    ((a.size[side] + b.size[side]) / 2 + GAP) / Math.abs(a.bounds[axis] - b.bounds[axis]);
  return Math.min(along('x', 'width'), along('y', 'height'));
}

function spreadOf(items: readonly Item[]): number {
  const index = new SpatialIndex<Item>();
  for (const item of items) index.put(item);
  const step = Math.ceil(items.length / ASKED.nodes);
  const needs = items
    .filter((_, rank) => rank % step === 0)
    .map((item) => {
      const near = index.search(inflate(item.bounds, item.size.width + GAP), ASKED.neighbors);
      return Math.max(1, ...near.map((other) => needOf(item, other)).filter(Number.isFinite));
    })
    .sort((a, b) => a - b);
  const enough = needs.at(-1)! <= SPREAD.most ? needs.at(-1)! : needs[Math.floor(needs.length * SPREAD.share)]!;
  return Math.min(enough, SPREAD.most);
}

/**
 * Gives nodes the places that a file has for their middles. Those were meant for dots, often in a square of side 1,
 * so all are moved apart by one factor until there is room for cards. It gives `false` if the places say nothing.
 */
export function placeCenters(centers: readonly Center[], isYUp: boolean): boolean {
  const extent = unionOf(centers.map(({ at }) => boxAround(at)));
  const side = extent ? Math.max(extent.width, extent.height) : 0;
  if (!extent || (centers.length > 1 && side < 1e-9)) return false;
  const sizes = centers.map(({ node }) => naturalSize(node));
  const area = sizes.reduce((sum, { width, height }) => sum + (width + GAP) * (height + GAP), 0);
  const least = side ? Math.max(Math.sqrt(area) / side, 1) : 1;
  // Places such as a town's degrees of longitude are far from zero, once they are enlarged.
  const origin = least > 1 ? extent : { x: 0, y: 0 };
  const items = centers.map(({ node, at }, rank): Item => {
    const middle = { x: (at.x - origin.x) * least, y: (at.y - origin.y) * (isYUp ? -least : least) };
    return { node, size: sizes[rank]!, bounds: boxAround(middle), cell: undefined, slot: 0 };
  });
  const spread = spreadOf(items);
  for (const { node, size, bounds } of items) {
    node.x = Math.round(bounds.x * spread - size.width / 2);
    node.y = Math.round(bounds.y * spread - size.height / 2);
  }
  return true;
}
