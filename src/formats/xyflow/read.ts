import { isSide, OPPOSITE_SIDE, type Side } from '../../core/geometry/sides.js';
import { toText } from '../../core/model/fields.js';
import { isObject, type Fields } from '../../core/model/json.js';
import {
  EDGE_ENDS,
  type EdgeRecord,
  type NodeRecord,
  type PortRecord,
  type Strategy,
} from '../../core/model/records.js';
import { inkOf, strokeOf } from '../common/colors.js';
import type { Draft, DraftEdge } from '../common/draft.js';
import { textOfHtml } from '../common/html-text.js';
import { at, firstNumber, firstText, listOf, lookUp, objectOf, objectsIn, pointOf, restOf } from '../common/loose.js';
import { nodeLookOf, styleOf } from './style.js';

const STOCK_NODE = /^(default|input|output|group)$/;
const STOCK_SIZE = { width: 150, height: 40 };
const LINES: Readonly<Record<string, EdgeRecord['line']>> = {
  default: undefined,
  bezier: undefined,
  simplebezier: undefined,
  straight: 'straight',
  step: 'step',
  smoothstep: 'smoothstep',
};
/** What is read, and what is only the state of the editor that saved it. */
const KNOWN = {
  node: 'id type data position width height style measured dimensions initialWidth initialHeight parentId parentNode extent expandParent origin label className class zIndex hidden draggable selectable connectable deletable sourcePosition targetPosition handles ports selected dragging resizing positionAbsolute computedPosition handleBounds isParent initialized events',
  edge: 'id type data source target sourceHandle targetHandle sourcePort targetPort label style animated markerStart markerEnd arrowHeadType className class zIndex hidden selectable deletable selected events sourceX sourceY targetX targetY sourceNode targetNode',
};

function sharedFields(given: Fields, kind: 'node' | 'edge', draft: Draft): Partial<NodeRecord & EdgeRecord> {
  const id = toText(given.id);
  for (const name in restOf(given, KNOWN[kind])) draft.lose(`the ${kind} field ${name}`, id);
  return {
    id,
    class: firstText(given.className, given.class),
    z: firstNumber(given.zIndex),
    hidden: given.hidden === true,
    noSelect: given.selectable === false,
    noDelete: given.deletable === false,
  };
}

function readNode(given: Fields, index: number, draft: Draft): NodeRecord {
  const [data, style] = [objectOf(given.data), styleOf(given.style)];
  const type = toText(given.type) ?? 'default';
  const isStock = STOCK_NODE.test(type);
  const [width, height] = (['width', 'height'] as const).map(
    (name) =>
      firstNumber(given[name], style[name], at(given.measured, name), at(given.dimensions, name)) ||
      (isStock ? STOCK_SIZE[name] : undefined),
  );
  const [position, origin] = [pointOf(given.position), pointOf(given.origin) ?? { x: 0, y: 0 }];
  // Vue Flow's own `label` may be HTML. React shows `data.label` as it is.
  const label = firstText(data.label, textOfHtml(toText(given.label) ?? ''), data.title, data.name, data.text);
  const id = toText(given.id) ?? `node-${index + 1}`;
  draft.checkPosition(id, at(given.position, 'x'), at(given.position, 'y'));
  return draft.node({
    ...sharedFields(given, 'node', draft),
    id,
    type: isStock ? undefined : type,
    data: isObject(given.data) ? restOf(data, typeof data.label === 'string' ? 'label' : '') : given.data,
    x: position && position.x - origin.x * (width ?? 0),
    y: position && position.y - origin.y * (height ?? 0),
    width,
    height,
    parent: firstText(given.parentId, given.parentNode),
    group: type === 'group',
    label: label ?? (type === 'group' || data.label === '' ? undefined : isStock ? id : type),
    ...nodeLookOf(style, data.color),
    noDrag: given.draggable === false,
    noConnect: given.connectable === false,
    ports: Array.isArray(given.ports) ? (given.ports.filter(isObject) as unknown as PortRecord[]) : undefined,
  });
}

function markerOf(marker: unknown, id: string | undefined, draft: Draft): Strategy {
  const name = firstText(marker, at(marker, 'type'));
  if (name && !/^arrow(closed)?$/.test(name)) draft.lose("a marker of the app's own", id);
  return !name ? 'none' : name === 'arrow' ? 'arrow' : 'classic';
}

function readEdge(given: Fields, draft: Draft): DraftEdge {
  const style = styleOf(given.style);
  const [id, type = 'default'] = [toText(given.id), toText(given.type)];
  const [start, end] = [given.markerStart, given.markerEnd ?? given.arrowHeadType].map((each) =>
    markerOf(each, id, draft),
  );
  return draft.edge({
    ...sharedFields(given, 'edge', draft),
    type: Object.hasOwn(LINES, type) ? undefined : type,
    data: isObject(given.data) ? restOf(given.data) : given.data,
    source: toText(given.source),
    target: toText(given.target),
    line: lookUp(LINES, type),
    label: firstText(given.label, at(given.data, 'label')),
    color: inkOf(style.stroke),
    width: firstNumber(style.strokeWidth),
    stroke: strokeOf(style.strokeDasharray),
    animated: given.animated === true,
    markerStart: start === 'none' ? undefined : start,
    markerEnd: end === 'classic' ? undefined : end,
  });
}

/** A custom node's handles are in the app's code, so their side is guessed from the way that most edges run. */
function usualExit(draft: Draft): Side {
  const run = { x: 0, y: 0 };
  for (const { source, target } of draft.edges) {
    const [from, to] = [draft.originOf(source), draft.originOf(target)];
    const axis = Math.abs(to.x - from.x) > Math.abs(to.y - from.y) * 2 ? 'x' : 'y';
    run[axis] += Math.sign(to[axis] - from[axis]);
  }
  return run.x > run.y ? 'right' : 'bottom';
}

function sideOfHandle(
  node: Fields,
  end: 'source' | 'target',
  name: string | undefined,
  exit: Side,
  draft: Draft,
): Side {
  const handles = [...listOf(node.handles), ...listOf(at(node.handleBounds, end))].map(objectOf);
  const handle = handles.find(({ id, type = end }) => type === end && (name === undefined || id === name));
  const named = /(?:^|[^a-z])(left|right|top|bottom)(?![a-z])/i.exec(name ?? '')?.[1]?.toLowerCase();
  const side = firstText(handle?.position, named, node[`${end}Position`]);
  if (side && isSide(side)) return side;
  if (side) draft.lose(`the unknown side "${side}" of a handle`, toText(node.id));
  const usual = STOCK_NODE.test(toText(node.type) ?? 'default') ? 'bottom' : exit;
  return end === 'source' ? usual : OPPOSITE_SIDE[usual];
}

/** React Flow's own nodes have a handle for each way that their type allows. */
function stockPorts(node: Fields, draft: Draft): PortRecord[] | undefined {
  const type = toText(node.type) ?? 'default';
  if (node.ports || type === 'group' || !STOCK_NODE.test(type)) return undefined;
  const port = (kind: 'in' | 'out', end: 'source' | 'target'): PortRecord => ({
    name: kind,
    kind,
    side: sideOfHandle(node, end, undefined, 'bottom', draft),
  });
  return [...(type === 'input' ? [] : [port('in', 'target')]), ...(type === 'output' ? [] : [port('out', 'source')])];
}

/** React Flow, Svelte Flow and Vue Flow: what `toObject()` gives, or the older list of `elements`. */
export function read(json: unknown, draft: Draft): void {
  const root = objectOf(json);
  const elements = objectsIn(Array.isArray(json) ? json : root.elements, 'elements');
  const nodes = [...objectsIn(root.nodes, 'nodes'), ...elements.filter((each) => !('source' in each))];
  const edges = [...objectsIn(root.edges, 'edges'), ...elements.filter((each) => 'source' in each)];
  const givenNodes = new Map(nodes.map((given, index) => [readNode(given, index, draft).id, given]));
  for (const [id, given] of givenNodes) {
    const node = draft.nodes.get(id)!;
    const parent = draft.nodes.get(node.parent!);
    if (parent && given.extent === 'parent') parent.confine = true;
    node.ports ??= stockPorts(given, draft);
  }
  const records = edges.map((given) => readEdge(given, draft));
  const exit = usualExit(draft);
  records.forEach((edge, index) => {
    for (const end of EDGE_ENDS) {
      const node = draft.nodes.get(edge[end.node]!);
      if (!node) continue;
      const [given, kind] = [givenNodes.get(node.id)!, end.node === 'source' ? 'out' : 'in'] as const;
      const handle = firstText(edges[index]![`${end.node}Handle`]);
      const stock = handle ? undefined : stockPorts(given, draft)?.find(({ name }) => name === kind);
      const own = firstText(edges[index]![end.port]) ?? stock?.name;
      const side = sideOfHandle(given, end.node, handle, exit, draft);
      if (!(edge[end.port] = own ?? handle) && edge.source !== edge.target) edge[`${end.node}Anchor`] = side;
      if (own || !handle) continue;
      // A source and a target handle may have the same id.
      const namesake = node.ports?.find(({ name }) => name === handle);
      if (namesake && namesake.kind !== kind && namesake.side === side) namesake.kind = 'both';
      const name = (edge[end.port] =
        namesake && namesake.kind !== kind && namesake.side !== side ? `${handle}-${kind}` : handle);
      if (!node.ports?.some((port) => port.name === name)) (node.ports ??= []).push({ name, kind, side });
    }
  });
  draft.viewport = root.viewport;
  draft.meta = { ...objectOf(root.meta), ...restOf(root, 'nodes edges elements viewport position zoom meta') };
}
