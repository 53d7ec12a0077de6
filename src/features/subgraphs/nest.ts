import {
  flowOf,
  FlowError,
  hasFreeEnds,
  inflate,
  isObject,
  isPlaced,
  isSubgraph,
  randomId,
  unionOf,
  type Box,
  type Command,
  type DrawnNode,
  type ExtensionContext,
  type NodeRecord,
  type Point,
} from '../../extend.js';
import { attemptStep, selectWithRing } from './attempt.js';
import { crossingsOf, type Crossing } from './border-ports.js';
import { edgesAround, halvesOf, OTHER_END, stageEdge } from './edges.js';
import { homeOf, moved, movedEdge, originAround } from './positions.js';
import { lineUp } from './socket-places.js';
import { firstFree, isSocketIn, limitLike, socketFor, WAYS } from './sockets.js';

/** Waypoints this near to the packed nodes go in with them, in diagram units. */
const WAYPOINT_REACH = 40;

/** The selected nodes, without those that go along with another. Sockets belong to the subgraph that they are in. */
function nodesToNest({ graph, input }: ExtensionContext): DrawnNode[] {
  const selected = new Set(input.selected);
  return [...selected].filter(
    (item): item is DrawnNode =>
      item.kind === 'node' &&
      !isSocketIn(graph, graph.getNode(item.id)) &&
      !item.hasAncestor((above) => selected.has(above)),
  );
}

function checkAllowed(context: ExtensionContext, nodes: readonly DrawnNode[], subgraph: NodeRecord): void {
  const { graph, input, view, message } = context;
  for (const node of nodes) {
    const name = view.nameOf(node);
    if (node.record.locked) throw new FlowError('locked', message('is-locked', { name }));
    if (!input.allows('nest', node, subgraph)) throw new FlowError('refused', message('cannot-edit'));
    // A subgraph has one parent, so unpacking could not put its nodes back into several.
    if (graph.getNode(node.id)!.parent !== subgraph.parent) throw new FlowError('refused', message('nest-apart'));
  }
}

/** The record of a subgraph for some nodes, without its ports. */
function subgraphFor(context: ExtensionContext, nodes: readonly DrawnNode[], id: string, fields: object): NodeRecord {
  const { graph, message } = context;
  const records = nodes.map((node) => graph.getNode(node.id)!);
  const labels = new Set(graph.nodes.filter(isSubgraph).map(({ label }) => label));
  // In a tree, it takes the place of the topmost step.
  const ids = new Set(nodes.map((node) => node.id));
  const top = records.find((node) => !graph.neighborsOf(node.id, { direction: 'in' }).some((each) => ids.has(each.id)));
  return {
    label: firstFree(message('subgraph'), (label) => labels.has(label), ' '),
    ...fields,
    ...homeOf(records),
    id,
    group: true,
    nested: true,
    parent: records[0]!.parent,
    order: top?.order,
  };
}

/** Adds a socket for each crossing edge, and cuts the edge in two there. `by` leads from diagram coordinates to those inside. */
function stageBorder(context: ExtensionContext, id: string, crossings: readonly Crossing[], box: Box, by: Point): void {
  const { graph, scene } = context;
  const { across } = flowOf(scene.settings.direction);
  // What places the nodes, as a tree does, also places their sockets.
  const hasPlaces = graph.childrenOf(id).some(isPlaced);
  for (const way of WAYS) {
    const own = crossings.filter((each) => each.way === way);
    const wishes = own.map(({ port, aside }) => ({
      record: socketFor(graph, id, way, port),
      wanted: aside + by[across],
    }));
    const places = lineUp(context, moved(box, by), way, wishes);
    own.forEach(({ edge, end, port }, index) => {
      const record = socketFor(graph, id, way, port);
      const far = OTHER_END[end];
      const limit = way === 'out' && limitLike(graph.getPort(edge[far]!, edge[`${far}Port`]!));
      const ports = [{ ...record.ports![0]!, ...limit }];
      const socket = graph.addNode({ ...record, ...(hasPlaces && places[index]), ports }).id;
      const area = inflate(box, WAYPOINT_REACH);
      const { outer, inner } = halvesOf(edge, { end, subgraph: id, socket, port: port.name, area });
      stageEdge(context, outer);
      stageEdge(context, movedEdge({ ...inner, id: randomId('edge') }, by));
    });
  }
}

function stageNest(context: ExtensionContext, nodes: readonly DrawnNode[], subgraph: NodeRecord): void {
  const { graph, input, scene, message } = context;
  const { id } = subgraph;
  checkAllowed(context, nodes, subgraph);
  const freeEdges = input.selected.filter(
    (item) => item.kind === 'edge' && hasFreeEnds(item.record) && graph.getEdge(item.id)!.parent === scene.scope,
  );
  const packed = [...nodes, ...nodes.flatMap((node) => graph.childrenOf(node.id, { deep: true })), ...freeEdges];
  const { inner, crossing } = edgesAround(
    graph,
    packed.map((each) => each.id),
  );
  const onShow = inner.filter((edge) => graph.scopeOf(edge.id) === scene.scope);
  const crossings = crossingsOf(context, crossing);
  const origin = originAround(nodes[0]);
  const by = { x: -origin.x, y: -origin.y };

  graph.addNode({ ...subgraph, ports: crossings.map(({ port }) => port) });
  for (const node of nodes) graph.updateNode(node.id, { parent: id });
  for (const edge of onShow) stageEdge(context, { ...movedEdge(edge, by), ...(hasFreeEnds(edge) && { parent: id }) });
  stageBorder(context, id, crossings, unionOf(nodes.map(({ bounds }) => bounds))!, by);

  // A path that leaves the selection and comes back is now a loop through the one node.
  const isInLoop = ({ edge, way }: Crossing): boolean =>
    way === 'out' && graph.checkEdge(graph.getEdge(edge.id)!)?.code === 'cycle';
  if (crossings.some(isInLoop)) throw new FlowError('cycle', message('nest-cycle'));
}

/** Packs the selection into a subgraph. Its argument is that one's label, or further fields for it. */
export function nestCommand(context: ExtensionContext): Command {
  const { graph, input } = context;
  return {
    can: () => !input.isReadonly && nodesToNest(context).length > 0,
    run(given) {
      const [nodes, id, hadRing] = [nodesToNest(context), randomId('node'), !!input.ring];
      const fields = typeof given === 'string' ? { label: given } : isObject(given) ? given : {};
      attemptStep(context, 'nest', {
        edit: () => stageNest(context, nodes, subgraphFor(context, nodes, id, fields)),
        isApplied: () => !!graph.getNode(id),
        after: () => selectWithRing(context, [id], hadRing),
      });
    },
  };
}
