import { isObject, type Fields } from '../../core/model/json.js';
import { at, listOf, objectOf } from '../common/loose.js';

export type JsonFormat = 'flow' | 'xyflow' | 'x6' | 'jointjs' | 'drawflow' | 'flowy' | 'elk' | 'json-canvas';

/** How many records are looked at. */
const SAMPLE = 200;

const sampleOf = (list: unknown): Fields[] => listOf(list).slice(0, SAMPLE).map(objectOf);

/** What no other format claims is taken for ours, whose reader says what is wrong with it. */
export function formatOfJson(json: unknown): JsonFormat {
  const root = objectOf(json);
  const [nodes, edges] = [sampleOf(root.nodes ?? root.elements ?? json), sampleOf(root.edges)];
  const hasPosition = nodes.some(({ position }) => at(position, 'x') !== undefined);
  if (root.version === 1 && root.nodes && (!hasPosition || nodes.some(({ x }) => x !== undefined))) return 'flow';
  if (isObject(root.drawflow)) return 'drawflow';
  if (Array.isArray(root.blockarr ?? root.blocks) || at(listOf(json)[0], 'parent') === -1) return 'flowy';
  if (Array.isArray(root.children) && !root.nodes) return 'elk';
  const cells = root.cells ?? at(root, 'graph', 'cells');
  const isX6 = (cell: Fields): boolean => 'shape' in cell || at(cell.source, 'cell') !== undefined;
  if (Array.isArray(cells)) return sampleOf(cells).some(isX6) ? 'x6' : 'jointjs';
  const isCanvasNode = (node: Fields): boolean =>
    (node.type === 'link' ? 'url' : String(node.type)) in node && /^(text|file|link)$/.test(String(node.type));
  if (edges.some((edge) => 'fromNode' in edge) || nodes.some(isCanvasNode)) return 'json-canvas';
  const hasX6Look = (cell: Fields): boolean =>
    isObject(cell.attrs) ||
    isObject(cell.ports) ||
    at(cell.source, 'cell') !== undefined ||
    cell.shape === 'rect' ||
    cell.shape === 'edge';
  if ([...nodes, ...edges].some(hasX6Look) || (hasPosition && nodes.some(isX6))) return 'x6';
  return hasPosition ? 'xyflow' : 'flow';
}
