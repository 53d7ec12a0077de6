import { copyBox, type Box } from '../../geometry/box.js';
import { STUB } from '../../geometry/lines.js';
import type { Request } from '../../geometry/routing/orthogonal.js';
import type { Side } from '../../geometry/sides.js';
import { CLOCKWISE } from '../../geometry/turn-side.js';
import { strategyName } from '../../model/records.js';
import type { SceneNode } from '../items.js';
import type { MooredEnd } from './mooring.js';
import { isLoop, leadOf, planLoop, referencesOf, type Brief } from './plan.js';

/** How far a route runs straight out of its nodes. */
export const LEAD = 20;
const LOOP_GAP = 14;

/** The arguments of a router that searches, once they have been checked. */
export interface SearchOptions extends Pick<Request<MooredEnd>, 'clearance' | 'grid'> {
  paddings: Record<Side, number>;
  /** The sides that the source, and the target, may be left by. */
  directions: (Side[] | undefined)[];
  /** The nodes, the types or shapes, and the ends that the route may cross. */
  ids: string[] | undefined;
  kinds: string[] | undefined;
  terminals: string[] | undefined;
}

/** The nodes that routes go round. */
export interface Obstacles {
  nodesIn(area: Box): SceneNode[];
  /** Routes do not make way for such a node. */
  isFloating(node: SceneNode): boolean;
}

/** What an edge asks of the search. `signature` is the same for two that would get the same answer. */
export function requestFor(
  brief: Brief,
  { paddings, directions, ids, kinds, terminals, clearance, grid }: SearchOptions,
  obstacles: Obstacles,
): { request: Request<MooredEnd>; signature: unknown[] } {
  const { moorings, waypoints, fan } = brief;
  const loop = isLoop(brief) ? planLoop(brief) : undefined;
  const [sources, targets] = referencesOf(brief).map((reference, index) => {
    const sides = directions[index];
    return loop ? [loop.ends[index]!] : moorings[index]!.exits(reference, sides?.length ? sides : undefined);
  }) as [MooredEnd[], MooredEnd[]];
  const least = leadOf([sources[0]!, targets[0]!], loop ? STUB + fan.index * LOOP_GAP : LEAD);
  const lead = { ...paddings };
  for (const side of CLOCKWISE) lead[side] = Math.max(lead[side], least);

  const own = moorings.flatMap(({ node }) => node ?? []);
  const isNested = own.some(({ parent }) => parent);
  const isOwn = (node: SceneNode): boolean =>
    node === own[0] ||
    node === own[1] ||
    ((isNested || !!node.parent) &&
      own.some((end) => end.hasAncestor((above) => above === node) || node.hasAncestor((above) => above === end)));
  const isExcluded = ({ id, record }: SceneNode): boolean | undefined =>
    ids?.includes(id) ||
    kinds?.some((kind) => kind === record.type || kind === (strategyName(record.shape) ?? 'rectangle'));
  const obstaclesIn = (area: Box): Box[] => {
    const boxes: Box[] = [];
    for (const node of obstacles.nodesIn(area))
      if (!isOwn(node) && !isExcluded(node) && !obstacles.isFloating(node)) boxes.push(node.bounds);
    return boxes;
  };
  const crosses = { source: terminals?.includes('source'), target: terminals?.includes('target') };

  // The boxes are the nodes' own, and move with them.
  const boxes = [copyBox(sources[0]!.box), copyBox(targets[0]!.box)];
  const ends = sources.concat(targets).map(({ x, y, side, radius, lead }) => [x, y, side, radius, lead]);
  const family = own.map(({ id, record }) => [id, record.parent]);
  return {
    request: { sources, targets, waypoints, lead, clearance, obstaclesIn, crosses, grid },
    signature: [boxes, ends, waypoints, brief.router, brief.connector, fan, family],
  };
}
