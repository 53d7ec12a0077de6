import {
  boxAround,
  EXIT_SIDE,
  extentInFlow,
  facingSide,
  flowOf,
  isPlaced,
  OPPOSITE_SIDE,
  originOf,
  readRecord,
  sameJson,
  type Box,
  type Change,
  type DrawnEdge,
  type DrawnItem,
  type DrawnNode,
  type DrawnScene,
  type EdgeRecord,
  type NodeRecord,
  type Point,
  type Side,
  type Strategy,
} from '../../extend.js';
import type { Arrangement } from './job/job.js';
import type { LayoutInput } from './layout-input.js';

/** The fields that a layout changes. */
export interface Patches {
  nodes: Map<DrawnNode, Point & Partial<NodeRecord>>;
  edges: Map<DrawnEdge, Partial<EdgeRecord>>;
}

/** These find their own way round nodes. */
const SEARCHING_ROUTERS = new Set<string | undefined>(['avoid', 'manhattan', 'metro']);

/** Whole pixels would leave a kink in the line between two nodes whose middles should be level. */
const toHundredths = (value: number): number => Math.round(value * 100) / 100 + 0;

/**
 * Notes where things are now, and gives the function that turns the job's outcome into patches. The scene is free to
 * change in between.
 */
export function patcherFor(
  scene: DrawnScene,
  { job, nodes, edges, pools }: LayoutInput,
  routes: boolean,
): (done: Arrangement) => Patches {
  const before = nodes.map((node) => ({ record: node.record, origin: originOf(node) }));

  const nodePatches = ({ boxes, isDirected }: Arrangement): Patches['nodes'] => {
    const round = isDirected ? toHundredths : (value: number) => Math.round(value) + 0;
    const patches: Patches['nodes'] = new Map();
    const origins: Point[] = [];
    job.nodes.forEach((was, index) => {
      const [box, { record, origin }] = [boxes[index]!, before[index]!];
      const hasMoved = Math.abs(box.x - was.x) + Math.abs(box.y - was.y) > 1e-6;
      // A group that wraps its nodes need not count from its corner, so one that stays keeps its origin.
      const keepsOrigin = was.role !== 'free' && (!hasMoved || !was.container?.hasFixedSize);
      const offset = was.container ? { x: 0, y: 0 } : { x: origin.x - was.x, y: origin.y - was.y };
      const next = keepsOrigin ? origin : { x: round(box.x + offset.x), y: round(box.y + offset.y) };
      origins.push(next);
      const base = origins[was.parentIndex!] ?? { x: 0, y: 0 };
      const isResized = !!was.container?.hasFixedSize && (box.width !== was.width || box.height !== was.height);
      if (keepsOrigin && !isResized && isPlaced(record) && base === (before[was.parentIndex!]?.origin ?? base)) return;
      patches.set(nodes[index]!, {
        x: toHundredths(next.x - base.x),
        y: toHundredths(next.y - base.y),
        ...(isResized && { width: Math.ceil(box.width), height: Math.ceil(box.height) }),
        // A group with only a width or a height would cut its nodes off.
        ...(was.container &&
          !was.container.hasFixedSize &&
          was.role === 'free' && { width: undefined, height: undefined }),
      });
    });
    return patches;
  };

  const edgePatch = (
    index: number,
    { boxes, waypoints: all, isDirected }: Arrangement,
  ): Partial<EdgeRecord> | undefined => {
    const { source, target, sourcePort, targetPort } = job.edges[index]!;
    const { record } = edges[index]!;
    const free = [source, target].filter((end) => job.nodes[end]!.role === 'free').length;
    const isOwn = record.waypoints?.some(({ auto }) => !auto);
    if (!free || (isOwn && (free < 2 || record.locked))) return undefined;
    const waypoints = all[index]?.map((point) => ({
      ...point,
      x: toHundredths(point.x),
      y: toHundredths(point.y),
      auto: true,
    }));
    const patch: Partial<EdgeRecord> = { waypoints };

    const { direction } = job.settings;
    const flow = flowOf(direction);
    const [from, to] = [boxes[source]!, boxes[target]!];
    // ELK takes an edge that leads back out by the same side as the others, and then round.
    const goesRound = job.settings.algorithm === 'layered' && !!waypoints;
    const runsAhead =
      routes && isDirected && (goesRound || (extentInFlow(to, flow, -1) - extentInFlow(from, flow, 1)) * flow.sign > 0);
    const searches = SEARCHING_ROUTERS.has(scene.builtInRouterOf(edges[index]!));
    // An end with no port takes the side that faces the other, which for a child far out is not the flow's.
    const anchorFor = (side: Side, box: Box, other: Box, next: Point | undefined): Strategy | undefined =>
      runsAhead && ((searches && !next) || facingSide(box, next ? boxAround(next) : other) !== side)
        ? { name: side, auto: true }
        : undefined;
    const isOpen = (anchor: Strategy | undefined): boolean =>
      !anchor || (typeof anchor === 'object' && anchor.auto === true);
    const out = EXIT_SIDE[direction];
    if (isOpen(record.sourceAnchor))
      patch.sourceAnchor = sourcePort ? undefined : anchorFor(out, from, to, waypoints?.[0]);
    if (isOpen(record.targetAnchor))
      patch.targetAnchor = targetPort ? undefined : anchorFor(OPPOSITE_SIDE[out], to, from, waypoints?.at(-1));
    return Object.entries(patch).some(([name, value]) => value ?? name in record) ? patch : undefined;
  };

  return (done) => {
    const patches: Patches = { nodes: nodePatches(done), edges: new Map() };
    edges.forEach((edge, index) => {
      const patch = edgePatch(index, done);
      if (patch) patches.edges.set(edge, patch);
    });
    for (const pool of pools) {
      for (const [node, patch] of pool.nodes) patches.nodes.set(node, { ...patch, ...patches.nodes.get(node) });
      for (const edge of pool.edges) if (edge.record.waypoints) patches.edges.set(edge, { waypoints: undefined });
    }
    return patches;
  };
}

/** The change that a patch makes to a record. It is checked, but asks no rule, since it rewires nothing. */
export function changeFor({ records }: DrawnScene, { kind, id }: DrawnItem, patch: object): Change | undefined {
  const before = (kind === 'node' ? records.nodes : records.edges).get(id);
  if (!before) return undefined;
  const after = readRecord(kind, id, { ...before, ...patch });
  return sameJson(before, after) ? undefined : { kind, id, before, after };
}
