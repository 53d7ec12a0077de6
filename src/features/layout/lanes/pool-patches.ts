import {
  arrangePool,
  OTHER_AXIS,
  selfAndAncestors,
  shifted,
  SIZE_KEY,
  type DrawnEdge,
  type DrawnNode,
  type DrawnScene,
  type EdgeRecord,
  type NodeRecord,
  type Point,
  type Size,
} from '../../../extend.js';
import type { Arrangement } from '../job/job.js';
import { laneEndPatchesFor } from './lane-ends.js';
import type { LanePlan, LaneTree } from './lane-plan.js';
import type { PoolStack } from './pool-input.js';
import { spansOf } from './spans.js';

type Patcher = (
  done: Arrangement,
  patches: { nodes: Map<DrawnNode, Point & Partial<NodeRecord>>; edges: Map<DrawnEdge, Partial<EdgeRecord>> },
) => void;

const NOWHERE: Point = { x: 0, y: 0 };

const tidy = (value: number): number => Math.round(value * 100) / 100 + 0;
const tidyPoint = ({ x, y }: Point): Point => ({ x: tidy(x), y: tidy(y) });
const wayFrom = (from: Point, to: Point): Point => ({ x: to.x - from.x, y: to.y - from.y });

/** What moves as a whole takes along its other pools, its guests, and the waypoints of the edges within it. */
function wholePatcher(scene: DrawnScene, { pools, guests }: PoolStack): Patcher {
  const first = pools[0]!;
  const beside = [...pools, ...guests.keys()].filter(({ parent }) => parent === first.parent);
  const places = new Map([...selfAndAncestors(first), ...beside].map((node) => [node, { ...node.position }]));
  const inside = new Set<DrawnNode | undefined>(beside);
  for (const each of inside) for (const child of scene.childrenOf(each!)) inside.add(child);
  const bent = [...inside]
    .flatMap((node) => scene.edgesOf(node!))
    .filter(({ source, target, record }) => record.waypoints && inside.has(source) && inside.has(target))
    .map((edge) => ({ edge, waypoints: edge.record.waypoints! }));
  return (_, { nodes, edges }) => {
    const ways = selfAndAncestors(first).map((node) => {
      const [from, to] = [places.get(node), nodes.get(node)];
      return from && to ? wayFrom(from, to) : NOWHERE;
    });
    for (const node of nodes.has(first) ? beside : []) nodes.set(node, tidyPoint(shifted(places.get(node)!, ways[0]!)));
    const by = ways.reduce(shifted);
    for (const { edge, waypoints } of by.x || by.y ? bent : [])
      edges.set(edge, { waypoints: waypoints.map((point) => ({ ...point, ...tidyPoint(shifted(point, by)) })) });
  };
}

/** Stacks the pools, sizes their lanes, and has each node count from its own parent, where the job had it count from the stack. */
function lanePatcher({ pools }: PoolStack, { across, container, members, trees }: LanePlan, index: number): Patcher {
  const along = OTHER_AXIS[across];
  const first = pools[0]!;
  const [position, outside] = [{ ...first.position }, first.parent];
  const parents = new Map([...members.keys()].map((node) => [node, node.parent]));
  return (done, { nodes }) => {
    const lanes = spansOf(container.pool!.lanes, done.laneSizes![index]);
    const phases = spansOf(container.pool!.phases!, done.phaseSizes![index]);
    const sized = (tree: LaneTree): LaneTree => {
      const { record, cell } = tree;
      const size: Partial<Size> = { width: undefined, height: undefined };
      if (cell) size[SIZE_KEY[across]] = lanes[cell.lane]!.size + cell.header;
      // The pools of a stack end together, whatever their headers take.
      if (cell) size[SIZE_KEY[along]] = phases[cell.phase]!.end - (phases[cell.phase - 1]?.end ?? 0) - cell.inset;
      return { ...tree, record: { ...record, ...size }, lanes: tree.lanes.map(sized) };
    };
    const corner: Point = nodes.get(first) ?? position;
    /** From the stack's top left. */
    const origins = new Map([[outside, wayFrom(corner, NOWHERE)]]);
    const placed = new Map([...members.keys()].map((node) => [node, nodes.get(node)]));
    for (const tree of trees) {
      const boxes = arrangePool(sized(tree));
      let last = tree;
      while (last.lanes.length) last = last.lanes.at(-1)!;
      const start = { ...NOWHERE, [across]: lanes[last.cell!.lane]!.end - boxes.get(tree.node.id)![SIZE_KEY[across]] };
      const all: [LaneTree, Point][] = [[tree, start]];
      for (const [{ node, record, lanes: inner }, base] of all) {
        const box = boxes.get(node.id)!;
        const origin = shifted(base, box);
        origins.set(node, origin);
        for (const lane of inner) all.push([lane, origin]);
        placed.delete(node);
        // A collapsed lane keeps the thickness that it will open to.
        const size = record.collapsed ? { [SIZE_KEY[along]]: box[SIZE_KEY[along]] } : box.open;
        nodes.set(node, { ...tidyPoint(node === tree.node ? shifted(corner, start) : box), ...size });
      }
    }
    for (const [node, patch] of placed)
      if (patch) nodes.set(node, { ...patch, ...tidyPoint(wayFrom(origins.get(parents.get(node))!, patch)) });
  };
}

/**
 * Notes where a job's pools are now, and gives the function that completes the patches of its nodes: to the job, a
 * stack of pools is one node with no lanes. `nodes` are those that the job's stand for.
 */
export function poolPatcherFor(
  scene: DrawnScene,
  stacks: readonly PoolStack[],
  nodes: readonly DrawnNode[],
  routes: boolean,
): Patcher {
  const indexes = new Map(stacks.length ? nodes.map((node, index) => [node, index]) : []);
  const patchers = stacks
    .filter(({ pools }) => indexes.has(pools[0]!))
    .map((stack) =>
      stack.plan ? lanePatcher(stack, stack.plan, indexes.get(stack.pools[0]!)!) : wholePatcher(scene, stack),
    );
  const laneEnds = stacks.flatMap(({ plan }) => (plan && routes ? [...laneEndPatchesFor(scene, plan)] : []));
  return (done, patches) => {
    for (const patch of patchers) patch(done, patches);
    for (const [edge, patch] of laneEnds) patches.edges.set(edge, patch);
  };
}
