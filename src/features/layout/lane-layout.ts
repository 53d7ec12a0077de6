import {
  arrangePool,
  insetsOf,
  isLane,
  originOf,
  OTHER_AXIS,
  selfAndAncestors,
  SIZE_KEY,
  stackAxisOf,
  type Axis,
  type DrawnEdge,
  type DrawnNode,
  type DrawnScene,
  type NodeRecord,
  type Point,
  type PoolTree,
  type Size,
} from '../../extend.js';
import type { JobNode, LayoutSettings } from './job/job.js';
import { ranksOf } from './ranks.js';

/** New places for the nodes in a pool's lanes, and the sizes that those then need. */
export interface PoolPlan {
  size: Size;
  nodes: Map<DrawnNode, Point & Partial<NodeRecord>>;
  /** Those between its nodes, whose waypoints no longer fit. */
  edges: DrawnEdge[];
}

/** The algorithms that make a flow, which is what lanes are for. */
const FLOWS = ['layered', 'tree'];
/** The room between a lane's border and its nodes, besides its padding, and the thinnest that a lane is made. In pixels. */
const AIR = 10;
const THINNEST = 100;

const sum = (numbers: readonly number[]): number => numbers.reduce((all, each) => all + each, 0);
const most = (numbers: readonly number[]): number => numbers.reduce((a, b) => Math.max(a, b), 0);

/** How far along its pool a lane's ground starts, past all headers. */
function groundStart(lane: DrawnNode, pool: DrawnNode, along: Axis): number {
  const { side, size } = lane.laneHeader!;
  return lane[along] - pool[along] + ((side === 'left') === (along === 'x') ? size : 0);
}

/**
 * Sets a pool's nodes out along it in the order of their edges, each in its own lane. It gives nothing for a pool that
 * is a grid, or in which something must stay or is out of sight: that moves as a whole.
 */
export function planPool(
  scene: DrawnScene,
  pool: DrawnNode,
  childrenOf: ReadonlyMap<DrawnNode | undefined, readonly DrawnNode[]>,
  { algorithm, spacing, layerSpacing }: LayoutSettings,
  roleOf: (node: DrawnNode) => JobNode['role'],
): PoolPlan | undefined {
  const across = stackAxisOf(pool.record);
  const along = OTHER_AXIS[across];
  const [thickness, length] = [SIZE_KEY[across], SIZE_KEY[along]];
  const lanesIn = (node: DrawnNode): DrawnNode[] => (childrenOf.get(node) ?? []).filter(isLane);
  const all = [pool];
  for (const each of all) all.push(...lanesIn(each));
  const innermost = all.filter((each) => !lanesIn(each).length);
  const nodes = innermost.flatMap((lane) => childrenOf.get(lane) ?? []);
  const isFixed = ({ record }: DrawnNode): boolean =>
    !!record.locked || !!record.collapsed || (!!record.stack && stackAxisOf(record) !== across);
  const mustStay = all.some(isFixed) || nodes.some((node) => roleOf(node) !== 'free');
  if (!FLOWS.includes(algorithm) || !nodes.length || mustStay) return undefined;

  const members = new Set(nodes);
  const memberAt = (end: DrawnNode | undefined): DrawnNode | undefined =>
    selfAndAncestors(end).find((each) => members.has(each));
  const inside = [...nodes];
  for (const each of inside) inside.push(...(childrenOf.get(each) ?? []));
  const edges = [...new Set(inside.flatMap((node) => scene.edgesOf(node)))].filter(
    ({ source, target }) => memberAt(source) && memberAt(target),
  );
  const ranks = ranksOf(
    nodes,
    edges.map(({ source, target }) => [memberAt(source)!, memberAt(target)!] as const),
  );

  const steps: number[] = [];
  for (const [node, rank] of ranks) steps[rank] = Math.max(steps[rank] ?? 0, node.bounds[length]);
  const margin = most(innermost.map(({ record }) => insetsOf(record).side)) + AIR;
  let end = most(innermost.map((lane) => groundStart(lane, pool, along))) + margin - layerSpacing;
  const middles = steps.map((size) => (end += layerSpacing + size) - size / 2);

  const patches: PoolPlan['nodes'] = new Map();
  const thicknesses = new Map<DrawnNode, number>();
  for (const lane of innermost) {
    const cells = new Map<number, DrawnNode[]>();
    for (const node of (childrenOf.get(lane) ?? []).toSorted((a, b) => a[across] - b[across]))
      if (!cells.get(ranks.get(node)!)?.push(node)) cells.set(ranks.get(node)!, [node]);
    const sizeOf = (cell: DrawnNode[]): number => sum(cell.map(({ bounds }) => bounds[thickness] + spacing)) - spacing;
    const size = Math.ceil(Math.max(most([...cells.values()].map(sizeOf)) + margin * 2, THINNEST));
    thicknesses.set(lane, size);
    for (const [rank, cell] of cells) {
      let next = (size - sizeOf(cell)) / 2;
      for (const node of cell) {
        const [{ bounds }, origin] = [node, originOf(node)];
        const start = middles[rank]! - bounds[length] / 2 - (lane[along] - pool[along]);
        const corner = { x: start, y: start, [across]: next };
        // A node that is turned, or a group that wraps its nodes, does not start where it counts from.
        patches.set(node, { x: corner.x + origin.x - bounds.x, y: corner.y + origin.y - bounds.y });
        next += bounds[thickness] + spacing;
      }
    }
  }

  const treeOf = (node: DrawnNode): PoolTree => ({
    record: {
      ...node.record,
      [thickness]: thicknesses.get(node),
      [length]: node === pool ? Math.max(Math.ceil(end + margin), pool[length]) : 0,
    },
    lanes: lanesIn(node).map(treeOf),
  });
  const boxes = arrangePool(treeOf(pool));
  for (const lane of all) {
    const { x, y, width, height } = boxes.get(lane.id)!;
    patches.set(lane, { ...(lane === pool ? pool.position : { x, y }), width, height });
  }
  return { size: boxes.get(pool.id)!.open, nodes: patches, edges };
}
