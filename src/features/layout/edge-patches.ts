import {
  boxAround,
  EXIT_SIDE,
  facingSide,
  inflate,
  Occupancy,
  OPPOSITE_SIDE,
  strategyName,
  topLeftFor,
  type Box,
  type DrawnEdge,
  type DrawnScene,
  type EdgeRecord,
  type Side,
} from '../../extend.js';
import type { Work } from './clearing/draft.js';
import type { Arrangement, Job, JobEdge, Route } from './job/job.js';
import type { LayoutInput } from './layout-input.js';
import { anchorFields, liesAhead, routeFields, type RouteFields } from './routes/route-fields.js';
import { withTwinsJoined } from './routes/twins.js';

export type EdgePatches = Map<DrawnEdge, Partial<EdgeRecord>>;

/** These find their own way round nodes. */
const SEARCHING_ROUTERS = new Set<string | undefined>(['avoid', 'manhattan', 'metro']);
/** What a curve keeps from the corner of a group, in pixels. */
const CORNER_ROOM = 2;
/** How many edges get their patches before the work may pause. */
const EDGES_AT_A_TIME = 100;

/** All that a curve must not cut. A group is only its corners and its title: no curve gets into one without passing those. */
function obstaclesOf({ nodes, edges }: Job, { boxes, routes }: Arrangement): Occupancy {
  const taken = new Occupancy();
  nodes.forEach(({ container, margin }, index) => {
    const { x, y, width, height } = boxes[index]!;
    if (!container) {
      const { left = 0, right = 0, top = 0, bottom = 0 } = margin ?? {};
      return taken.take({ x: x - left, y: y - top, width: width + left + right, height: height + top + bottom });
    }
    for (const across of [x, x + width])
      for (const down of [y, y + height]) taken.take(inflate(boxAround({ x: across, y: down }), CORNER_ROOM));
    if (container.titleWidth)
      taken.take({ x, y, width: container.titleWidth, height: container.top - container.side / 2 });
  });
  edges.forEach(({ label }, index) => {
    const middle = routes?.[index]?.label;
    if (label && middle) taken.take({ ...label, ...topLeftFor(label, middle) });
  });
  return taken;
}

/** The patches for the edges of a job that is done. With `routes` off, they only clear what an earlier layout has set. */
export function* edgePatchesFor(
  scene: DrawnScene,
  { job, edges, onBorders }: LayoutInput,
  done: Arrangement,
  routes: boolean,
): Work<EdgePatches> {
  yield;
  const { direction } = job.settings;
  const obstacles = done.routes?.some(Boolean) ? obstaclesOf(job, done) : undefined;

  const fieldsFor = (edge: DrawnEdge, jobEdge: JobEdge, route: Route | undefined): RouteFields => {
    const { record } = edge;
    const [source, target] = [done.boxes[jobEdge.source]!, done.boxes[jobEdge.target]!];
    if (route && jobEdge.bending !== 'none') {
      // A crow's foot or a diamond is hard to read on a slant.
      const { sourceMark, targetMark, sourceRoom = 0, targetRoom = 0 } = jobEdge;
      const stubs = [sourceMark ? sourceRoom : 0, targetMark ? targetRoom : 0] as const;
      const fields = routeFields(record, route, { source, target, direction, obstaclesIn: obstacles!.allIn, stubs });
      const held = anchorFields(record, route.sourceSide, route.targetSide);
      // A node that hangs on another has the end in the middle of its own side.
      for (const end of ['source', 'target'] as const)
        if (job.nodes[jobEdge[end]]!.id !== record[end] && jobEdge[`${end}Port`] && `${end}Anchor` in held)
          fields[`${end}Anchor`] = held[`${end}Anchor`];
      // With no corner to hold them, the scene would choose other sides for the branches of a decision, and go
      // round the nodes in a group on its way to that.
      const mayStray = [edge.source, edge.target].some(
        (node) => node && (strategyName(node.record.shape) === 'decision' || scene.childrenOf(node).length),
      );
      if (route.points.length > 2 || !mayStray) return fields;
      for (const name of ['sourceAnchor', 'targetAnchor'] as const) if (held[name]) fields[name] ??= held[name];
      return fields;
    }
    const searches = SEARCHING_ROUTERS.has(scene.builtInRouterOf(edge));
    const runsAhead = routes && done.isDirected && liesAhead(target, source, direction);
    // An end with no port takes the side that faces the other, which for a child far out is not the flow's.
    const sideFor = (side: Side, box: Box, other: Box): Side | undefined =>
      runsAhead && (searches || facingSide(box, other) !== side) ? side : undefined;
    const out = EXIT_SIDE[direction];
    return {
      waypoints: undefined,
      ...anchorFields(
        record,
        onBorders.get(edge.source!) ?? sideFor(out, source, target),
        onBorders.get(edge.target!) ?? sideFor(OPPOSITE_SIDE[out], target, source),
      ),
    };
  };

  const patches: EdgePatches = new Map();
  yield;
  const joined = withTwinsJoined(done.routes ?? []);
  for (const [index, jobEdge] of job.edges.entries()) {
    if (index % EDGES_AT_A_TIME === 0) yield;
    const edge = edges[index]!;
    const { record } = edge;
    const free = [jobEdge.source, jobEdge.target].filter((end) => job.nodes[end]!.role === 'free').length;
    const isOwn = record.waypoints?.some(({ auto }) => !auto);
    if (!free || edge.hidden || (isOwn && (free < 2 || record.locked))) continue;
    const patch = fieldsFor(edge, jobEdge, joined[index]);
    if (Object.entries(patch).some(([name, value]) => value ?? name in record)) patches.set(edge, patch);
  }
  return patches;
}
