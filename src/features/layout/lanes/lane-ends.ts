import {
  OPPOSITE_SIDE,
  type Axis,
  type DrawnEdge,
  type DrawnNode,
  type DrawnScene,
  type Side,
} from '../../../extend.js';
import { anchorFields, type RouteFields } from '../routes/route-fields.js';
import type { LanePlan, LaneTree } from './lane-plan.js';

/** The indexes of the first and the last lane of the job that a pool or a lane covers. */
type Range = readonly [first: number, last: number];

function rangesIn(trees: readonly LaneTree[]): Map<DrawnNode | undefined, Range> {
  const all = [...trees];
  for (const { lanes } of all) for (const lane of lanes) all.push(lane);
  const ranges = new Map<DrawnNode | undefined, Range>();
  for (const { node, lanes, cell } of all.reverse()) {
    const inner = cell ? [cell.lane] : lanes.flatMap((lane) => ranges.get(lane.node)!);
    ranges.set(node, [Math.min(...inner), Math.max(...inner)]);
  }
  return ranges;
}

const SIDE_AHEAD: Readonly<Record<Axis, Side>> = { x: 'right', y: 'bottom' };

/**
 * The patches for the edges between a node and a whole pool or lane beside its own, as a collapsed one is. Each runs
 * straight across the lanes, and not to the middle of that long box.
 */
export function laneEndPatchesFor(
  scene: DrawnScene,
  { across, members, trees, roleOf }: LanePlan,
): Map<DrawnEdge, RouteFields> {
  const ranges = rangesIn(trees);
  const laneOf = (end: DrawnNode | undefined): number | undefined =>
    end && !ranges.has(end) && roleOf(end) === 'free' ? (members.get(end)?.lane ?? laneOf(end.parent)) : undefined;
  const patches = new Map<DrawnEdge, RouteFields>();
  const patch = (edge: DrawnEdge, whole: 'source' | 'target', [first, last]: Range): void => {
    const { record } = edge;
    const lane = laneOf(edge[whole === 'source' ? 'target' : 'source']);
    if (lane === undefined || (lane >= first && lane <= last) || record.locked) return;
    const side = lane < first ? SIDE_AHEAD[across] : OPPOSITE_SIDE[SIDE_AHEAD[across]];
    const fields = anchorFields(record, side, side);
    if (`${whole}Anchor` in fields) fields[`${whole}Anchor`] = { name: 'orth', auto: true };
    patches.set(edge, { waypoints: undefined, ...fields });
  };
  for (const [node, range] of ranges)
    for (const edge of scene.edgesOf(node!)) patch(edge, edge.source === node ? 'source' : 'target', range);
  return patches;
}
