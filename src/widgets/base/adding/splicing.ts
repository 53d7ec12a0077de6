import {
  boxAround,
  distance,
  inflate,
  middleOn,
  selfAndAncestors,
  shifted,
  shiftedEdge,
  SIZE_KEY,
  type Axis,
  type DrawnEdge,
  type DrawnNode,
  type ExtensionContext,
  type Point,
  type PortRecord,
  type Size,
} from '../../../extend.js';

/** Where a new node would go into an edge. */
export interface Splice {
  edge: DrawnEdge;
  /** The node's middle, in diagram coordinates. */
  middle: Point;
  /** The nodes that make room for it, and how far they go. */
  room?: { nodes: readonly DrawnNode[]; by: Point };
}

/** How near to an edge a drop is on it, in screen pixels. */
const REACH = 20;
/** The length of each half, where room has to be made; a half with the edge's label gets more. */
const HALF = 48;
const LABEL_ROOM = 28;

/** What must move for the edge's target to go `by`: all beyond the source that is joined to it, or in its way. */
function nodesBeyond(
  context: ExtensionContext,
  source: DrawnNode,
  target: DrawnNode,
  axis: Axis,
  by: Point,
): DrawnNode[] {
  const { scene, graph } = context;
  const around = selfAndAncestors(source);
  /** A group goes as a whole, unless the source is in it too. */
  const outermost = (node: DrawnNode): DrawnNode | undefined =>
    selfAndAncestors(node).findLast((each) => !around.includes(each));
  const isBeyond = ({ bounds }: DrawnNode): boolean =>
    (middleOn(bounds, axis) - middleOn(source.bounds, axis)) * Math.sign(by[axis]) > source.bounds[SIZE_KEY[axis]] / 2;
  const moved = new Set([outermost(target) ?? []].flat());
  for (const { id, bounds } of moved) {
    const joined = graph.neighborsOf(id, { deep: true }).flatMap((each) => scene.nodes.get(each.id) ?? []);
    for (const other of [...joined, ...scene.nodesIn(inflate({ ...bounds, ...shifted(bounds, by) }, 8))]) {
      const whole = outermost(other);
      if (whole && isBeyond(whole)) moved.add(whole);
    }
  }
  return [...moved];
}

/** On a straight edge that is too short for the node, what lies beyond makes room. */
function withRoom(context: ExtensionContext, splice: Splice, size: Size): Splice {
  const { scene, input } = context;
  const { edge, middle } = splice;
  const { source: from, target: to } = scene.routeOf(edge);
  const axis = Math.abs(from.x - to.x) < 1 ? 'y' : Math.abs(from.y - to.y) < 1 ? 'x' : undefined;
  if (!axis || !edge.source || !edge.target || edge.record.waypoints?.length) return splice;
  if (scene.routeOf(edge).path.flatten().length > distance(from, to) + 1) return splice;
  const [sign, half] = [Math.sign(to[axis] - from[axis]), size[SIZE_KEY[axis]] / 2];
  const least = HALF + (edge.record.label ? LABEL_ROOM : 0) + half;
  const most = distance(from, to) - HALF - half;
  const along = Math.max(least, Math.min(Math.abs(middle[axis] - from[axis]), most));
  const placed = { edge, middle: { ...middle, [axis]: from[axis] + along * sign } };
  if (least <= most) return placed;
  const by = { x: 0, y: 0, [axis]: Math.ceil(least - most) * sign };
  const nodes = nodesBeyond(context, edge.source, edge.target, axis, by);
  return nodes.every((node) => input.allows('drag', node)) ? { ...placed, room: { nodes, by } } : splice;
}

/** With `splice`, the edge that a node with these ports would go into, if it were dropped at a diagram point. */
export function edgeToSplice(
  context: ExtensionContext,
  ports: readonly PortRecord[],
  at: Point,
): DrawnEdge | undefined {
  const isDeadEnd = ports.length > 0 && ports.every(({ kind }) => kind && kind === ports[0]!.kind);
  if (!context.canvas.splice || isDeadEnd) return undefined;
  const { scene } = context;
  const away = (edge: DrawnEdge): number => distance(scene.routeOf(edge).path.flatten().nearest(at), at);
  return scene
    .edgesTouching(boxAround(at, REACH / context.view.viewport.zoom))
    .filter(({ record }) => !record.locked)
    .sort((a, b) => away(a) - away(b))[0];
}

/** Where on an edge a node goes that is dropped at a diagram point. */
export function planSplice(context: ExtensionContext, edge: DrawnEdge, size: Size, at: Point): Splice {
  const { x, y } = context.scene.routeOf(edge).path.flatten().nearest(at);
  return withRoom(context, { edge, middle: { x, y } }, size);
}

/** Within an edit, puts a node that has just been added into the edge. */
export function stageSplice(context: ExtensionContext, { edge, room }: Splice, id: string): void {
  const { graph, input } = context;
  input.splice(edge.id, id);
  if (!room) return;
  for (const node of room.nodes) graph.updateNode(node.id, shifted(node.position, room.by));
  const ids = room.nodes.map((node) => node.id);
  for (const inner of graph.subgraph(ids, { deep: true }).edges)
    if (inner.waypoints) graph.updateEdge(inner.id, { waypoints: shiftedEdge(inner, room.by).waypoints });
}
