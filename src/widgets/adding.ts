import type { FlowCanvas } from '../elements/canvas/canvas.js';
import { centerOf, overlaps, type Point, type Size } from '../core/geometry/box.js';
import { cornerFor } from '../core/geometry/flow.js';
import { nearestFree } from '../core/geometry/free-space.js';
import type { Cause } from '../core/model/changes.js';
import { problemFrom } from '../core/model/errors.js';
import { randomId } from '../core/model/ids.js';
import type { EdgeRecord, NodeRecord } from '../core/model/records.js';
import { isDisabled, report } from './signals.js';

/** A node to add. Each copy gets an id of its own. */
export type NodeTemplate = Omit<NodeRecord, 'id'>;

const GAP = 32;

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
const PATIENCE_MS = 30_000;

/** Makes an edit on a person's behalf, and returns whether it was taken. A refusal is reported, unless the app made it. */
export function attempt(canvas: FlowCanvas, cause: Cause, edit: () => void): boolean {
  try {
    canvas.graph.batch(edit, cause);
    return true;
  } catch (error) {
    const problem = problemFrom(error);
    if (problem.code !== 'vetoed') report(canvas, problem);
    return false;
  }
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

/** The middle of the nearest place to the middle of the view where a node would be free. */
function freePlace(canvas: FlowCanvas, size: Size): Point {
  const { graph, visibleArea } = canvas;
  const taken = canvas.inspect(graph.nodesIn(visibleArea).map(({ id }) => id)).map(({ bounds }) => bounds);
  const wanted = { ...size, ...cornerFor(size, centerOf(visibleArea)) };
  return centerOf({ ...size, ...nearestFree(wanted, GAP, (area) => taken.filter((box) => overlaps(box, area))) });
}

/**
 * Adds a node with its middle at a diagram point, in the group that is there, and selects it. With no point it takes a
 * free place in view. `edge` lacks one end, which is joined to the node in the same edit.
 */
export function addNode(canvas: FlowCanvas, template: NodeTemplate, at?: Point, edge?: Partial<EdgeRecord>): boolean {
  const { graph } = canvas;
  const size = likelySize(canvas, template);
  const corner = cornerFor(size, at ?? freePlace(canvas, size));
  const parent = at && groupAt(canvas, at);
  const lineage = parent ? [parent, ...graph.ancestorsOf(parent.id)] : [];
  const step = canvas.snap || 1;
  const place = (axis: 'x' | 'y'): number =>
    lineage.reduce((left, above) => left - (above[axis] ?? 0), Math.round(corner[axis] / step) * step);
  const id = randomId('node');
  // A view that is still waiting to fit its first node would take that from under the pointer.
  if (at && canvas.fit) void canvas.panBy(0, 0);
  // The app may take its time to allow it, or to apply it.
  const stop = graph.subscribe(() => {
    if (!graph.getNode(id)) return;
    stop();
    canvas.selection = { nodes: [id] };
  });
  setTimeout(stop, PATIENCE_MS);
  return attempt(canvas, 'drop', () => {
    graph.addNode({ ...template, id, x: place('x'), y: place('y'), parent: parent?.id });
    if (!edge) return;
    const [end, unfit] = edge.source === undefined ? (['source', 'in'] as const) : (['target', 'out'] as const);
    const ports = template.ports ?? canvas.nodeTypes[template.type!]?.defaults?.ports ?? [];
    graph.addEdge({ ...edge, [end]: id, [`${end}Port`]: ports.find(({ kind }) => kind !== unfit)?.name });
  });
}
