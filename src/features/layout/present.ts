import {
  boxAround,
  centerOf,
  clamp,
  EDGE_ENDS,
  encloses,
  inflate,
  isPlaced,
  waypointsOf,
  type DrawnEdge,
  type DrawnNode,
  type DrawnScene,
  type Point,
} from '../../extend.js';
import type { Arrangement, JobEdge, Route } from './job/job.js';
import type { LayoutInput } from './layout-input.js';

/** The latest route of each edge. A document has none if its app owns it, or with `routes: false`. */
const latestRoutes = new WeakMap<DrawnEdge, Route>();
/** How far off its node the end of a route may be, at a port that stands out. In pixels. */
const PORT_REACH = 24;

export function rememberRoutes({ edges }: Pick<LayoutInput, 'edges'>, { routes }: Arrangement): void {
  edges.forEach((edge, index) => {
    const route = routes?.[index];
    if (route) latestRoutes.set(edge, route);
    else latestRoutes.delete(edge);
  });
}

function courseOf(scene: DrawnScene, edge: DrawnEdge): Pick<JobEdge, 'course' | 'labelSpot'> {
  const bends = waypointsOf(edge);
  const latest = bends.length ? undefined : latestRoutes.get(edge);
  const endsOn = (node: DrawnNode | undefined, point: Point | undefined): boolean =>
    !!node && !!point && encloses(inflate(node.bounds, PORT_REACH), boxAround(point));
  if (latest && endsOn(edge.source, latest.points[0]) && endsOn(edge.target, latest.points.at(-1)))
    return { course: latest.points, labelSpot: latest.label };
  const route = scene.routeOf(edge);
  // An end with no port may be drawn anywhere on its node, but a layout has it in line with its first corner.
  const [source, target] = EDGE_ENDS.map((end, index) => {
    const [node, bend] = [edge[end.node], bends.at(-index)];
    if (!node || edge.record[end.port] !== undefined) return route[end.node];
    if (!bend) return edge.record[`${end.node}Anchor`] ? route[end.node] : centerOf(node.bounds);
    const { x, y, width, height } = node.bounds;
    return { x: clamp(bend.x, x, x + width), y: clamp(bend.y, y, y + height) };
  });
  const spot = edge.record.waypoints?.find(({ auto, label }) => auto && label !== undefined);
  return {
    course: [source!, ...bends, target!].map(({ x, y }) => ({ x, y })),
    labelSpot: spot && { x: spot.x, y: spot.y },
  };
}

/** Tells a stable job what people see now: which nodes are only at a stand-in place, and where the lines run. */
export function notePresent(scene: DrawnScene, { job, nodes, edges }: LayoutInput): void {
  const holdsKnown = new Set<number | undefined>();
  // Each node comes after the one that it is in.
  for (let index = nodes.length - 1; index >= 0; index--) {
    const [{ record, givenPlace }, entry] = [nodes[index]!, job.nodes[index]!];
    if (isPlaced(record) || givenPlace?.isArranged || holdsKnown.has(index)) holdsKnown.add(entry.parentIndex);
    else entry.isNew = true;
  }
  job.edges.forEach((entry, index) => {
    if (!job.nodes[entry.source]!.isNew && !job.nodes[entry.target]!.isNew)
      Object.assign(entry, courseOf(scene, edges[index]!));
  });
}
