import {
  centerOf,
  flowOf,
  getField,
  isObject,
  isReroute,
  rowsOf,
  type EdgeRecord,
  type ExtensionContext,
  type PortRecord,
} from '../../extend.js';
import { OTHER_END, type End } from './edges.js';
import { firstFree, limitLike, nameFrom, WAYS, type Way } from './sockets.js';

/** For a port with such a name, its node's name says more. */
const TELLS_NOTHING = /^(in|out)(put)?$/i;
const INTO_DOT = { whenFull: 'replace' } as const;

/** An edge that crosses the border of a new subgraph, and the port that it becomes. */
export interface Crossing {
  edge: EdgeRecord;
  /** The end that goes inside. */
  end: End;
  way: Way;
  port: PortRecord;
  /** Where that end is across the flow, in diagram coordinates. */
  aside: number;
}

/** Where an end of an edge is across the flow. */
function asideOf({ scene }: ExtensionContext, edge: EdgeRecord, end: End): number {
  const drawn = scene.edges.get(edge.id);
  const item = scene.get(edge[end]!);
  const point = drawn && !drawn.hidden ? scene.routeOf(drawn)[end] : item && centerOf(item.bounds);
  return point?.[flowOf(scene.settings.direction).across] ?? 0;
}

/** The control of an inner input, which starts from the value that this has. */
function controlFrom({ control, name }: Readonly<PortRecord>, data: unknown): PortRecord['control'] {
  if (!isObject(control)) return undefined;
  const value = isObject(data) ? getField(data, name) : undefined;
  const isPlain = typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
  return isPlain ? { ...control, default: value } : control;
}

/** A port like the one at an edge's end, with no care for other ports' names. `owner` is what people call its node. */
export function portLike(context: ExtensionContext, edge: EdgeRecord, end: End): { port: PortRecord; owner?: string } {
  const { graph, doc, scene, view, message } = context;
  const way = end === 'target' ? 'in' : 'out';
  const node = graph.getNode(edge[end]!) && doc.recordWithDefaults(edge[end]!);
  const drawn = scene.nodes.get(edge[end]!);
  const called = node && isReroute(node) ? undefined : drawn ? view.nameOf(drawn) : node?.label;
  const owner = called === node?.id ? node?.label : called;
  const name = edge[`${end}Port`];
  if (!node || name === undefined) {
    // A reroute dot has the type of its wire, and one edge enters it.
    const ofDot = node && isReroute(node) && { dataType: graph.dataTypeOf(node.id), ...(way === 'in' && INTO_DOT) };
    return { port: { name: nameFrom(owner, way), kind: way, label: owner ?? message(`socket-${way}`), ...ofDot } };
  }
  const inner = graph.getPort(node.id, name);
  const row = rowsOf(node)?.find((each) => each.name === name);
  const label =
    inner?.label ?? row?.cells.find((cell) => cell.trim()) ?? (TELLS_NOTHING.test(name) ? owner : undefined) ?? name;
  const control = inner && way === 'in' ? controlFrom(inner, node.data) : undefined;
  return { port: { name, kind: way, label, dataType: inner?.dataType, ...limitLike(inner), control }, owner };
}

/** The ports for the edges that cross a border, inputs first. They are in the order in which the edges arrive from outside. */
export function crossingsOf(context: ExtensionContext, edges: readonly [EdgeRecord, End][]): Crossing[] {
  const names = new Set<string>();
  return WAYS.flatMap((way) => {
    const found = edges
      .filter(([, end]) => (end === 'target') === (way === 'in'))
      .map(([edge, end]) => {
        const [aside, outside] = [asideOf(context, edge, end), asideOf(context, edge, OTHER_END[end])];
        return { edge, end, way, aside, outside, ...portLike(context, edge, end) };
      })
      .sort((a, b) => a.outside - b.outside || a.aside - b.aside);
    const owners = new Map<string | undefined, Set<string | undefined>>();
    for (const { port, owner } of found) owners.set(port.label, (owners.get(port.label) ?? new Set()).add(owner));
    const labels = new Set<string>();
    return found.map(({ edge, end, aside, port, owner }) => {
      // Two ports that are both called "Image" go by their nodes' names, which must be short enough for a row.
      const text = owner && owners.get(port.label)!.size > 1 ? owner : port.label!;
      const label = firstFree(text, (each) => labels.has(each), ' ');
      const name = firstFree(port.name, (each) => names.has(each));
      labels.add(label);
      names.add(name);
      return { edge, end, way, aside, port: { ...port, name, label } };
    });
  });
}
