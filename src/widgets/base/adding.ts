import {
  centerOf,
  nearestFree,
  overlaps,
  type Cause,
  type EdgeRecord,
  type FlowCanvas,
  type NodeRecord,
  type Point,
  type Refusal,
  type Size,
} from '../../extend.js';
import { contextOf, isDisabled } from './canvas-state.js';

/** A node to add. Each copy gets an id of its own. */
export type NodeTemplate = Omit<NodeRecord, 'id'>;

const GAP = 32;
/** How long the app may take to allow or apply a new node, for it still to be selected. */
const PATIENCE_MS = 30_000;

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

/** Makes an edit on a person's behalf, who is shown the reason if it is refused. */
export function attempt(canvas: FlowCanvas, cause: Cause, edit: () => void, done?: (refusal?: Refusal) => void): void {
  contextOf(canvas).attempt(cause, edit, done);
}

export function isEditable(canvas: FlowCanvas): boolean {
  return !canvas.readonly && !isDisabled(canvas);
}

/** The size that a node is likely to have, before it has been drawn. */
export function likelySize(canvas: FlowCanvas, node: NodeTemplate): Size {
  const { width, height, shape, description } = withDefaults(canvas, node);
  const isTall = shape !== undefined && shape !== 'rectangle' && shape !== 'pill';
  return { width: width ?? 128, height: height ?? (isTall ? 84 : description ? 62 : 44) };
}

/** The group that takes what is dropped at a diagram point. */
export function groupAt({ graph }: FlowCanvas, point: Point): Readonly<NodeRecord> | undefined {
  return graph.nodesAt(point).find(({ group, collapsed, locked }) => group && !collapsed && !locked);
}

/** The top left for a node of this size with its middle at a point, or with none, at the nearest free place in view. */
function cornerFor(canvas: FlowCanvas, size: Size, at: Point | undefined): Point {
  const { graph, visibleArea } = canvas;
  const { x, y } = at ?? centerOf(visibleArea);
  const wanted = { ...size, x: x - size.width / 2, y: y - size.height / 2 };
  if (at) return wanted;
  const taken = canvas
    .inspect(graph.nodesIn(visibleArea).flatMap(({ id, annotation }) => (annotation === true ? [] : id)))
    .map(({ bounds }) => bounds);
  return nearestFree(wanted, GAP, (area) => taken.filter((box) => overlaps(box, area)));
}

/**
 * Adds a node with its middle at a diagram point, in the group that is there, and selects it. With no point it takes a
 * free place in view. `edge` lacks one end, which is joined to the node in the same edit.
 */
export function addNode(canvas: FlowCanvas, template: NodeTemplate, at?: Point, edge?: Partial<EdgeRecord>): void {
  const { graph } = canvas;
  const corner = cornerFor(canvas, likelySize(canvas, template), at);
  const parent = at && groupAt(canvas, at);
  const lineage = parent ? [parent, ...graph.ancestorsOf(parent.id)] : [];
  const step = canvas.snap || 1;
  const place = (axis: 'x' | 'y'): number =>
    lineage.reduce((left, above) => left - (above[axis] ?? 0), Math.round(corner[axis] / step) * step);
  let id: string | undefined;
  // A view that is still waiting to fit its first node would take that from under the pointer.
  if (at && canvas.fit) void canvas.panBy(0, 0);
  // The app may take its time to allow it, or to apply it.
  const stop = graph.subscribe(() => {
    if (id === undefined || !graph.getNode(id)) return;
    stop();
    canvas.selection = { nodes: [id] };
  });
  setTimeout(stop, PATIENCE_MS);
  attempt(canvas, 'drop', () => {
    ({ id } = graph.addNode({ ...template, id: undefined, x: place('x'), y: place('y'), parent: parent?.id }));
    if (!edge) return;
    const [end, unfit] = edge.source === undefined ? (['source', 'in'] as const) : (['target', 'out'] as const);
    const ports = template.ports ?? canvas.nodeTypes[template.type!]?.defaults?.ports ?? [];
    graph.addEdge({ ...edge, [end]: id, [`${end}Port`]: ports.find(({ kind }) => kind !== unfit)?.name });
  });
}
