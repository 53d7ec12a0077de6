import { isObject, type Fields } from '../../core/model/json.js';
import { at, listOf, objectOf } from './loose.js';
import { runOf, Scanner } from './scanner.js';

export type JsonFormat = 'flow' | 'xyflow' | 'x6' | 'jointjs' | 'drawflow' | 'flowy' | 'elk' | 'json-canvas';
export type TextFormat = 'mermaid' | 'drawio' | 'dot' | 'csv';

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

/** Where the text begins once these are skipped. */
function after(text: string, skipped: RegExp): string {
  const scanner = new Scanner(text);
  while (scanner.skip(skipped));
  return text.slice(scanner.offset, scanner.offset + 1000);
}

const XML_BLANK = runOf(/\s+/, /<!--[^]*?-->/);
export const DOT_BLANK = runOf(/\s+/, /\/\/.*/, /#.*/, /\/\*[^]*?\*\//);
/** A directive that is not closed is a comment. The search for its end stops at the next, or many would take very long. */
export const MERMAID_COMMENT = /%%\{(?:(?!%%\{)[^])*?\}%%|%%.*/;
const MERMAID_PREAMBLE = runOf(/\s+/, /---\n[^]*?\n[ \t]*---/, MERMAID_COMMENT);

const OTHER_MERMAID =
  /^(\w+Diagram(-v2)?|[\w-]+-beta|gantt|pie|journey|gitGraph|mindmap|timeline|quadrantChart|kanban|C4\w+)(?=[ \t]*(\n|$|title|showData))/;

/** By how the text begins. CSV has no such sign. */
export function formatOfText(text: string): Exclude<TextFormat, 'csv'> | 'json' | undefined {
  if (/^\s*(\{(?!\\rtf)|\[\s*[{\]])/.test(text)) return 'json';
  if (/^\s*(<(\?xml|mx|svg|diagram|!DOCTYPE (svg|mx))|%3Cmx)/i.test(after(text, XML_BLANK))) return 'drawio';
  const dot = after(text, DOT_BLANK);
  if (/^(strict\s+)?(digraph\b|graph\s*("(\\.|[^"\\])*"|[^\s{"]*)\s*\{)/i.test(dot)) return 'dot';
  const mermaid = after(text, MERMAID_PREAMBLE);
  const isFlowchart = /^(flowchart(-elk)?|graph)([ \t]+(TB|TD|BT|LR|RL)\b|[ \t]*[<>^v]?[ \t]*(;|\n|%%|$))/i.test(
    mermaid,
  );
  return isFlowchart || OTHER_MERMAID.test(mermaid) ? 'mermaid' : undefined;
}
