import { toNumber } from '../../core/model/fields.js';
import { isObject, type Fields } from '../../core/model/json.js';
import { at, listOf, objectOf } from '../common/loose.js';
import {
  EDGE_LISTS,
  edgeFieldsOf,
  endFieldsOf,
  isCytoscapeElement,
  listNameIn,
  NODE_LISTS,
} from './node-link-lists.js';

export type JsonFormat =
  'flow' | 'xyflow' | 'x6' | 'jointjs' | 'drawflow' | 'flowy' | 'elk' | 'json-canvas' | 'node-link' | 'excalidraw';

/** How many records are looked at. */
const SAMPLE = 200;

const startOf = (list: unknown): unknown[] => listOf(list).slice(0, SAMPLE);
const sampleOf = (list: unknown): Fields[] => startOf(list).map(objectOf);

/** Our own nodes may have a `data.id` too, so nodes alone need a further sign. */
function isCytoscape(json: unknown): boolean {
  const { elements, nodes, edges } = objectOf(json);
  if (!nodes && [at(elements, 'nodes'), at(elements, 'edges')].some(Array.isArray)) return true;
  if (!nodes && startOf(elements ?? json).some(isCytoscapeElement)) return true;
  return (
    sampleOf(edges).some((edge) => isCytoscapeElement(edge) && !edge.sourcePoint && at(edge.data, 'source') != null) ||
    (!listOf(edges).length && sampleOf(nodes).some((node) => isCytoscapeElement(node) && !!node.position))
  );
}

/** Whether the edges are in a list, or have their ends in fields, that our own format does not look at. */
function hasOtherEdges(root: Fields): boolean {
  const name = listNameIn(root, EDGE_LISTS);
  if (!name) return Array.isArray(root.adjacency) && !!root.nodes;
  const items = startOf(root[name]);
  if (!items.length) return name !== 'edges' && root.version !== 1 && !!listNameIn(root, NODE_LISTS);
  const ends = items.map((item) => endFieldsOf(edgeFieldsOf(item))?.[0]);
  if (name !== 'edges' || items.some(Array.isArray)) return ends.some(Boolean);
  return ends.some(Boolean) && !sampleOf(items).some((edge) => (edge.source ?? edge.sourcePoint) != null);
}

const hasOwnSign = (record: Fields): boolean =>
  record.group === true || ['ports', 'rows', 'sourcePort', 'targetPort', 'waypoints'].some((name) => name in record);

/** Whether JSON with our own `edges`, `source` and `target` means something else by them, or by its nodes. */
function hasOtherEnds(root: Fields): boolean {
  if (Array.isArray(root.vertices) && !root.nodes) return true;
  const [nodes, edges] = [sampleOf(root.nodes), sampleOf(root.edges)];
  if ([...nodes, ...edges].some(hasOwnSign) && root.multigraph === undefined) return false;
  if (Array.isArray(root.nodes) && typeof (root.multigraph ?? root.directed) === 'boolean') return true;
  const sources = edges.map(({ source }) => source);
  const isNode = (end: unknown): boolean => isObject(end) && (end.id ?? end.index ?? end.name) != null;
  // Ours takes 0 and 1 for a flag.
  const hasCategory = ({ group }: Fields): boolean =>
    /^(string|number)$/.test(typeof group) && !/^(0|1|true|false)$/.test(String(group));
  if (sources.some(isNode) || nodes.some(hasCategory)) return true;
  if (!nodes.length) return false;
  // As ours, these would all be blank.
  if (nodes.every(({ name, label, type, data }) => typeof name === 'string' && (label ?? type ?? data) === undefined))
    return true;
  const hasNames = sources.some((source) => typeof source === 'string');
  const hasIndexes = sources.some((source) => typeof source === 'number');
  return (
    (hasNames && nodes.every(({ id }) => id == null)) ||
    (hasIndexes && nodes.every(({ id }) => toNumber(id) === undefined))
  );
}

/** A scene that an app has saved by itself may not name its type. */
const isExcalidraw = ({ type, elements, nodes }: Fields): boolean =>
  (typeof type === 'string' && /^excalidraw(-api)?(\/clipboard)?$/.test(type)) ||
  (!nodes && sampleOf(elements).some((element) => 'strokeColor' in element && 'x' in element));

const isCanvasNode = ({ type, ...node }: Fields): boolean =>
  (type === 'text' || type === 'file' || type === 'link') && (type === 'link' ? 'url' : type) in node;

/** A node of ours that has the type `group` would say that it is one, or have something for its type to show. */
const isCanvasGroup = (node: Fields): boolean =>
  node.type === 'group' &&
  ['x', 'y', 'width', 'height'].every((name) => name in node) &&
  !['group', 'data', 'parent'].some((name) => name in node);

const hasX6Look = (cell: Fields): boolean =>
  isObject(cell.attrs) ||
  isObject(cell.ports) ||
  at(cell.source, 'cell') !== undefined ||
  cell.shape === 'rect' ||
  cell.shape === 'edge';

const isX6 = (cell: Fields): boolean => 'shape' in cell || at(cell.source, 'cell') !== undefined;

/** What no other format claims is taken for ours, whose reader says what is wrong with it. */
export function formatOfJson(json: unknown): JsonFormat {
  const root = objectOf(json);
  const [nodes, edges] = [sampleOf(root.nodes ?? root.elements ?? json), sampleOf(root.edges)];
  const hasPosition = nodes.some(({ position }) => at(position, 'x') !== undefined);
  if (root.version === 1 && root.nodes && (!hasPosition || nodes.some(({ x }) => x !== undefined)))
    // A document that the kit has saved always has `edges`.
    return !root.edges && hasOtherEdges(root) ? 'node-link' : 'flow';
  if (isExcalidraw(root)) return 'excalidraw';
  if (isObject(root.drawflow)) return 'drawflow';
  if (Array.isArray(root.blockarr ?? root.blocks) || at(listOf(json)[0], 'parent') === -1) return 'flowy';
  if (Array.isArray(root.children) && !root.nodes) return 'elk';
  const cells = root.cells ?? at(root, 'graph', 'cells');
  if (Array.isArray(cells)) return sampleOf(cells).some(isX6) ? 'x6' : 'jointjs';
  if (isCytoscape(json) || hasOtherEdges(root)) return 'node-link';
  const hasOnlyGroups = nodes.length > 0 && !edges.length && nodes.every(isCanvasGroup);
  if (edges.some((edge) => 'fromNode' in edge) || nodes.some(isCanvasNode) || hasOnlyGroups) return 'json-canvas';
  if ([...nodes, ...edges].some(hasX6Look) || (hasPosition && nodes.some(isX6))) return 'x6';
  if (hasPosition && root.multigraph === undefined) return 'xyflow';
  return hasOtherEnds(root) ? 'node-link' : 'flow';
}
