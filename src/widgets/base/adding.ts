import {
  isSubgraph,
  originOf,
  rowsOf,
  shifted,
  topLeftFor,
  type Box,
  type Cause,
  type DrawnEdge,
  type EdgeRecord,
  type FlowCanvas,
  type NodeRecord,
  type Point,
  type Refusal,
  type Size,
} from '../../extend.js';
import { firstPortFor, fitOf, isOpenGroup, looseEndOf } from './connecting.js';
import { bringIntoOpen } from './adding/open-area.js';
import { ARROW_ROOM, clearOfNodes, GAP, inLineWithNodes, nextFreePlace, VIEW_MARGIN } from './adding/places.js';
import { edgesAt, pointOnEdge, spliceFitOf } from './splicing.js';
import { contextOf, isDisabled } from './canvas-state.js';
import { say } from './words.js';

/** A node to add. Each copy gets an id of its own. */
export type NodeTemplate = Omit<NodeRecord, 'id'>;

/** How a node is added. */
export interface Addition {
  /** The group that it goes in. */
  parent?: string;
  /** Its position and parent, in place of those that follow from its box. */
  fields?: NodeTemplate;
  /** It lacks one end, which is joined to the node's first port that fits. */
  edge?: Partial<EdgeRecord>;
  /** Nodes that go in it. */
  children?: readonly NodeTemplate[];
  /** Makes further changes in the same edit. */
  stage?(id: string): void;
  /** The view pans to show it with so many screen pixels around it. Default: the view stays. */
  margin?: number;
  /** Its label opens for typing. */
  isNamed?: boolean;
}

/** How long the app may take to allow or apply a new node, for it still to be selected. */
const PATIENCE_MS = 30_000;

/** The nodes that each canvas has been given at a free place, latest last. The next one follows them. */
const inRows = new WeakMap<FlowCanvas, string[]>();

export const templateOf = (canvas: FlowCanvas, type: string | undefined): HTMLTemplateElement | undefined =>
  [...canvas.querySelectorAll<HTMLTemplateElement>(':scope > template[data-type]')].find(
    ({ dataset }) => dataset.type === type,
  );

/** A node with its type's defaults. Of a template's, it has only the shape and the colour. */
export function withDefaults(canvas: FlowCanvas, node: NodeTemplate): NodeTemplate {
  const [shape, color] = ['shape', 'color'].map(
    (name) => templateOf(canvas, node.type)?.getAttribute(name) ?? undefined,
  );
  return { shape, color, ...canvas.nodeTypes[node.type!]?.defaults, ...node };
}

export function isTable(canvas: FlowCanvas, node: NodeTemplate): boolean {
  return !!rowsOf({ ...withDefaults(canvas, node), id: '' });
}

/** Makes an edit on a person's behalf, who is shown the reason if it is refused. */
export function attempt(canvas: FlowCanvas, cause: Cause, edit: () => void, done?: (refusal?: Refusal) => void): void {
  contextOf(canvas).attempt(cause, edit, done);
}

export function isEditable(canvas: FlowCanvas): boolean {
  return !canvas.readonly && !isDisabled(canvas);
}

/** The size that a node is likely to have, before it has been drawn. */
export function likelySize(canvas: FlowCanvas, node: NodeTemplate): Size {
  return contextOf(canvas).scene.sizeForText({ ...withDefaults(canvas, node), id: '' });
}

/** The group that takes what is dropped at a diagram point. */
export function groupAt({ graph }: FlowCanvas, point: Point): Readonly<NodeRecord> | undefined {
  return graph.nodesAt(point).find((node) => isOpenGroup(node) && !node.locked);
}

/** Whether a flow can pass through a node. */
export function isStep(canvas: FlowCanvas, node: NodeTemplate): boolean {
  const whole = { ...withDefaults(canvas, node), id: '' };
  return whole.annotation !== true && (!whole.group || isSubgraph(whole)) && !rowsOf(whole);
}

/** The edge that a node would go into, if it were dropped at a diagram point. */
export function edgeAt(canvas: FlowCanvas, node: NodeTemplate, at: Point): DrawnEdge | undefined {
  if (!canvas.splice || !isStep(canvas, node)) return undefined;
  return edgesAt(canvas, at).find(({ id }) => spliceFitOf(canvas, node, id));
}

/** The box of a node with its middle at a diagram point, on the grid or in line with the nodes around it. */
export function boxAt(canvas: FlowCanvas, size: Size, at: Point): Box {
  const middle = inLineWithNodes(contextOf(canvas), at);
  const corner = topLeftFor(size, middle);
  const onGrid = contextOf(canvas).input.onGrid(corner);
  return { ...size, x: (middle.x === at.x ? onGrid : corner).x, y: (middle.y === at.y ? onGrid : corner).y };
}

/** Adds a node in a box of the diagram as one edit, and selects it. Gives its id, unless the edit was refused at once. */
export function addNodeIn(canvas: FlowCanvas, node: NodeTemplate, box: Box, how: Addition = {}): string | undefined {
  const { graph, scene, input } = contextOf(canvas);
  const { parent, edge, margin } = how;
  const origin = originOf(scene.nodes.get(parent!));
  let id: string | undefined;
  // A view that is still waiting to fit its first node would take that from where the person expects it.
  if (canvas.fit) void canvas.panBy(0, 0);
  const show = (): void => {
    if (id === undefined || !graph.getNode(id)) return;
    stop();
    canvas.selection = { nodes: [id] };
    const bounds = canvas.boundsOf(id);
    if (bounds && margin !== undefined) bringIntoOpen(canvas, bounds, margin);
    input.announce(say(canvas, 'added', { name: node.label ?? node.type ?? say(canvas, 'inspector-node') }));
    if (how.isNamed) canvas.run('rename');
  };
  // The app may take its time to allow it, or to apply it.
  let stop = (): void => {};
  const placed = { ...node, ...shifted(box, { x: -origin.x, y: -origin.y }), parent, ...how.fields };
  // If no port fits, the edit is made with the first, so that the person is shown why it is refused.
  const port = edge && (fitOf(canvas, placed, edge) ?? { port: firstPortFor(canvas, placed, edge) }).port?.name;
  const edit = (): void => {
    ({ id } = graph.addNode({ ...placed, id: undefined }));
    for (const child of how.children ?? []) graph.addNode({ ...child, id: undefined, parent: id });
    how.stage?.(id);
    if (edge) graph.addEdge({ ...edge, [looseEndOf(edge)]: id, [`${looseEndOf(edge)}Port`]: port });
  };
  attempt(canvas, 'drop', edit, (refusal) => void (refusal && (id = undefined)));
  if (id === undefined || graph.getNode(id)) show();
  else setTimeout((stop = graph.subscribe(show)), PATIENCE_MS);
  return id;
}

/** Adds a node at the next free place in view, in reading order. */
export function addNodeInView(canvas: FlowCanvas, node: NodeTemplate, how: Addition = {}): void {
  const earlier = (inRows.get(canvas) ?? []).filter((id) => canvas.graph.getNode(id));
  const box = nextFreePlace(
    contextOf(canvas),
    likelySize(canvas, node),
    earlier.length ? canvas.boundsOf(earlier.at(-1)!) : undefined,
  );
  const id = addNodeIn(
    canvas,
    node,
    { ...box, ...contextOf(canvas).input.onGrid(box) },
    { margin: VIEW_MARGIN / 2, ...how },
  );
  if (id !== undefined) inRows.set(canvas, [...earlier, id]);
}

/**
 * Adds a node with its middle at a diagram point, in the group or the edge that is there. With no point it takes a free
 * place in view.
 */
export function addNode(
  canvas: FlowCanvas,
  node: NodeTemplate,
  at?: Point,
  how: Pick<Addition, 'edge' | 'children'> = {},
  size: Size = likelySize(canvas, node),
): void {
  if (!at) return addNodeInView(canvas, node, how);
  const under = how.edge ? undefined : edgeAt(canvas, node, at);
  if (!under) return void addNodeIn(canvas, node, boxAt(canvas, size, at), { ...how, parent: groupAt(canvas, at)?.id });
  addInEdge(canvas, node, under, { ...size, ...topLeftFor(size, pointOnEdge(canvas, under, at)) }, how);
}

/** Adds a node in an edge as one edit, as near as can be to a box of the diagram. What lies downstream makes room. */
export function addInEdge(
  canvas: FlowCanvas,
  node: NodeTemplate,
  edge: DrawnEdge,
  wanted: Box,
  how: Addition = {},
): void {
  const { graph, input } = contextOf(canvas);
  const { box, fields, makeRoom } = input.placeInEdge(edge, wanted);
  const ports = spliceFitOf(canvas, { ...node, ...fields }, edge.id);
  const stage = (id: string): void => {
    makeRoom();
    input.splice(edge.id, id);
    if (!ports) return;
    // The graph does not know the ports yet that the node will render.
    graph.updateEdge(edge.id, { targetPort: ports.into });
    for (const half of graph.edgesOf(id, { direction: 'out' })) graph.updateEdge(half.id, { sourcePort: ports.out });
  };
  addNodeIn(canvas, node, box, { ...how, fields, stage });
}

/** The free place that is nearest to a diagram point, and the group that is there. */
function placeNear(canvas: FlowCanvas, size: Size, at: Point): { box: Box; parent: string | undefined } {
  const parent = groupAt(canvas, at)?.id;
  return {
    box: clearOfNodes(contextOf(canvas), boxAt(canvas, size, at), contextOf(canvas).scene.nodes.get(parent!)),
    parent,
  };
}

/** Adds a node at a diagram point, or else at the next free place in view, and opens its label for typing. */
export function addToName(canvas: FlowCanvas, node: NodeTemplate, at: Point | undefined): void {
  if (!at) return addNodeInView(canvas, node, { isNamed: true });
  const { box, parent } = placeNear(canvas, likelySize(canvas, node), at);
  addNodeIn(canvas, node, box, { parent, margin: ARROW_ROOM, isNamed: true });
}

/** Adds nodes side by side as one edit: at a diagram point, or else at the next free place in view. */
export function addInRow(canvas: FlowCanvas, nodes: readonly NodeTemplate[], at: Point | undefined): void {
  const [first, ...others] = nodes as [NodeTemplate, ...NodeTemplate[]];
  if (!at && !others.length) return addNodeInView(canvas, first);
  const sizes = nodes.map((node) => likelySize(canvas, node));
  const width = sizes.reduce((sum, size) => sum + GAP + size.width, -GAP);
  const row = { width, height: Math.max(...sizes.map(({ height }) => height)) };
  const { box, parent } = at ? placeNear(canvas, row, at) : { box: nextFreePlace(contextOf(canvas), row, undefined) };
  const { graph, scene } = contextOf(canvas);
  const origin = originOf(scene.nodes.get(parent!));
  const stage = (): void => {
    let x = 0;
    others.forEach((node, index) => {
      x += sizes[index]!.width + GAP;
      graph.addNode({ ...node, ...shifted(box, { x: x - origin.x, y: -origin.y }), parent });
    });
  };
  addNodeIn(canvas, first, box, { parent, stage, margin: GAP / 2 });
}
