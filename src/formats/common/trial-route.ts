import { copyBox, type Box, type Point } from '../../core/geometry/box.js';
import { sameJson } from '../../core/model/json.js';
import type { EdgeRecord } from '../../core/model/records.js';
import { fittedToEnds } from '../../core/scene/edges/laid-out.js';
import { planRoute, pointsOf } from '../../core/scene/edges/plan.js';
import { routeInputFor } from '../../core/scene/edges/route-input.js';
import { SceneNode, type PlacedPort } from '../../core/scene/items.js';
import type { Terminal } from '../../core/scene/routes.js';

export interface TrialEnd {
  /** The upright box round the node, in diagram coordinates. */
  box: Box;
  /** The y of the middle of the row that the edge ends on, if it does. */
  rowY?: number;
  /** The node is a group, which a line may run inside. */
  isGroup?: boolean;
}

function nodeOf({ box, isGroup }: TrialEnd): SceneNode {
  return Object.assign(new SceneNode(''), copyBox(box), { record: { id: '', group: isGroup } });
}

function terminalOf({ box, rowY }: TrialEnd, node: SceneNode): Terminal {
  if (rowY === undefined) return { node };
  const row = { record: { name: '', side: 'auto' }, y: rowY - box.y, angle: 0, radius: 0, inline: true } as const;
  const twin: PlacedPort = { ...row, x: 0, side: 'left' };
  return { node, port: { ...row, x: box.width, side: 'right', twin } };
}

/** The ends and corners that a `step` edge with these fields would have between two boxes or points, with nothing else about. */
export function trialRoute(fields: Partial<EdgeRecord>, ends: readonly (TrialEnd | Point)[]): Point[] {
  let node: SceneNode | undefined;
  const terminals = ends.map((end): Terminal => {
    if (!('box' in end)) return { point: end };
    // Both ends of a loop are on one node.
    if (!node || !sameJson(copyBox(node), copyBox(end.box))) node = nodeOf(end);
    return terminalOf(end, node);
  });
  const style = { router: 'orth', connector: 'normal' };
  const input = routeInputFor({ ...fields, id: '' }, terminals, style, () => undefined, {
    waypoints: fields.waypoints,
  });
  return pointsOf(planRoute(fittedToEnds(input) ?? { ...input, waypoints: [] }));
}
