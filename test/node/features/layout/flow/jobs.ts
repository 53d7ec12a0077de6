import fc from 'fast-check';
import type { Direction, Side } from '../../../../../src/extend.js';
import type {
  Job,
  JobContainer,
  JobEdge,
  JobNode,
  JobPort,
  LayoutSettings,
} from '../../../../../src/features/layout/job/job.js';

export const DIRECTIONS: Direction[] = ['right', 'down', 'left', 'up'];
export const SIDES: Side[] = ['right', 'bottom', 'left', 'top'];
export const GROUP: JobContainer = { side: 20, top: 44, leastWidth: 120, hasFixedSize: false };

export const exitOf = (direction: Direction): Side => SIDES[DIRECTIONS.indexOf(direction)];
export const entryOf = (direction: Direction): Side => SIDES[(DIRECTIONS.indexOf(direction) + 2) % 4];

export const nodeOf = (id: string, fields?: Partial<JobNode>): JobNode => ({
  id,
  x: 0,
  y: 0,
  width: 100,
  height: 40,
  role: 'free',
  ...fields,
});

export const jobOf = (nodes: JobNode[], edges: Omit<JobEdge, 'id' | 'bending'>[], settings?: Partial<LayoutSettings>) =>
  ({
    nodes,
    edges: edges.map((edge, index) => ({ id: `e${index}`, bending: 'corners', ...edge })),
    settings: { algorithm: 'flow', direction: 'right', spacing: 40, layerSpacing: 80, bias: 0, ...settings },
    isPartial: false,
  }) as Job;

/** One of `count` ports that are spread evenly along a side. */
export function portOf({ width, height }: JobNode, side: Side, index = 0, count = 1): JobPort {
  const share = (index + 1) / (count + 1);
  const x = { left: 0, right: width }[side] ?? width * share;
  const y = { top: 0, bottom: height }[side] ?? height * share;
  return { name: `${side}${index}`, side, x, y };
}

/** What a random job may have, besides nodes of all sizes and edges from earlier to later ones. */
export const TRAITS = [
  'cycles',
  'ports',
  'margins',
  'labels',
  'rooms',
  'groups',
  'directions',
  'groupEdges',
  'ranks',
  'pools',
] as const;
export type Trait = (typeof TRAITS)[number];

/** Mostly nothing. */
const sometimes = <T>(value: fc.Arbitrary<T>, oneIn = 3): fc.Arbitrary<T | undefined> =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: oneIn - 1 }, { arbitrary: value, weight: 1 });
const pick = fc.noBias(fc.nat(9999));

export const sizes = fc.record({
  width: fc.constantFrom(100, 100, 40, 163, 420),
  height: fc.constantFrom(40, 40, 57, 120, 310),
});
export const settings = fc.record({
  direction: fc.constantFrom(...DIRECTIONS),
  spacing: fc.constantFrom(40, 40, 20, 90),
  layerSpacing: fc.constantFrom(80, 80, 30, 150),
});

const margin = fc.constantFrom(0, 0, 25, 70);
const lane = fc.record({
  leastSize: fc.constantFrom(60, 200),
  padding: fc.constantFrom(20, 30),
  gap: fc.constantFrom(0, 0, 0, 30),
});
const nodePlans = fc.record({
  size: sizes,
  parent: fc.option(pick, { freq: 3, nil: undefined }),
  isGroup: sometimes(fc.constant(true), 4),
  titleWidth: fc.constantFrom(50, 110, 380),
  direction: sometimes(fc.constantFrom(...DIRECTIONS), 2),
  lanes: sometimes(fc.array(lane, { minLength: 1, maxLength: 4 }), 2),
  lane: pick,
  margin: sometimes(fc.record({ top: margin, right: margin, bottom: margin, left: margin })),
  rank: sometimes(fc.constantFrom('a', 'b')),
});
const endPlans = fc.record({
  node: pick,
  port: sometimes(fc.record({ side: fc.constantFrom(...SIDES), index: fc.nat(2) }), 2),
  room: sometimes(fc.constantFrom(14, 30, 70)),
});
const edgePlans = fc.record({
  ends: fc.tuple(endPlans, endPlans),
  label: sometimes(fc.record({ width: fc.constantFrom(30, 80, 200), height: fc.constantFrom(20, 20, 64) })),
});
type Plan<T> = T extends fc.Arbitrary<infer Value> ? Value : never;

function nodesOf(plans: Plan<typeof nodePlans>[], has: (trait: Trait) => boolean): JobNode[] {
  const nodes: JobNode[] = [];
  const groups: number[] = [];
  for (const [index, plan] of plans.entries()) {
    const parentIndex = plan.parent === undefined ? undefined : groups[plan.parent % groups.length];
    const lanes = nodes[parentIndex]?.container.pool?.lanes;
    const node = nodeOf(`n${index}`, { ...plan.size, parentIndex, lane: lanes && plan.lane % lanes.length });
    if (has('margins')) node.margin = plan.margin;
    if (has('ranks')) node.rank = plan.rank;
    if (plan.isGroup && has('pools') && plan.lanes && !lanes) {
      node.container = { ...GROUP, pool: { lanes: plan.lanes, before: 80, after: 20 } };
    } else if (plan.isGroup && has('groups')) {
      node.container = { ...GROUP, titleWidth: plan.titleWidth, leastWidth: Math.max(120, plan.titleWidth + 10) };
    }
    if (node.container && has('directions')) node.container.direction = plan.direction;
    if (node.container) groups.push(index);
    nodes.push(node);
  }
  const parents = new Set(nodes.map(({ parentIndex }) => parentIndex));
  return nodes.map((node, index) => (parents.has(index) ? node : { ...node, container: undefined }));
}

export function jobs(traits: readonly Trait[], size = 14): fc.Arbitrary<Job> {
  const has = (trait: Trait) => traits.includes(trait);
  return fc
    .tuple(
      fc.array(nodePlans, { minLength: 1, maxLength: size, size: 'max' }),
      fc.array(edgePlans, { maxLength: Math.round(size * 1.4), size: 'max' }),
      settings,
    )
    .map(([plans, links, chosen]) => {
      const nodes = nodesOf(plans, has);
      const open = [...nodes.keys()].filter((index) => has('groupEdges') || !nodes[index].container);
      const edges = links.map(({ ends, label }) => {
        const indexes = ends.map(({ node }) => open[node % open.length]);
        const [source, target] = has('cycles') ? indexes : indexes.sort((a, b) => a - b);
        const [sourcePort, targetPort] = [nodes[source], nodes[target]].map((node, end) => {
          const { port } = ends[end];
          return has('ports') && port && !node.container ? portOf(node, port.side, port.index, 3) : undefined;
        });
        const [sourceRoom, targetRoom] = ends.map(({ room }) => (has('rooms') ? room : undefined));
        return {
          source,
          target,
          sourcePort,
          targetPort,
          sourceRoom,
          targetRoom,
          label: has('labels') ? label : undefined,
        };
      });
      // A pool's inside has a job of its own, so no edge leaves it.
      const poolOf = (index: number): number | undefined => {
        const { parentIndex } = nodes[index];
        return parentIndex === undefined || nodes[parentIndex].container.pool ? parentIndex : poolOf(parentIndex);
      };
      return jobOf(
        nodes,
        edges.filter(({ source, target }) => poolOf(source) === poolOf(target)),
        chosen,
      );
    });
}

/** Each node but the first hangs on an earlier one. */
export const trees: fc.Arbitrary<Job> = fc
  .tuple(fc.array(fc.tuple(sizes, pick), { minLength: 2, maxLength: 40, size: 'max' }), settings)
  .map(([plans, chosen]) =>
    jobOf(
      plans.map(([size], index) => nodeOf(`n${index}`, size)),
      plans.slice(1).map(([, parent], index) => ({ source: parent % (index + 1), target: index + 1 })),
      chosen,
    ),
  );
