import type { Point } from '../../core/geometry/box.js';
import { EXIT_SIDE, isUpright, OPPOSITE_SIDE, type Direction } from '../../core/geometry/sides.js';
import { quote } from '../../core/model/errors.js';
import { toNumber } from '../../core/model/fields.js';
import type { Fields } from '../../core/model/json.js';
import { EDGE_ENDS, type EndFields, type NodeRecord, type Strategy } from '../../core/model/records.js';
import { naturalSize } from '../../core/scene/node-size.js';
import { loadShapeSets } from '../../core/scene/shape-sets.js';
import { Budget } from '../common/budget.js';
import { inkOf } from '../common/colors.js';
import type { Draft, DraftEdge } from '../common/draft.js';
import { lookUp, pointOf, restOf } from '../common/loose.js';
import { addTitle } from '../common/title.js';
import type { Attributes } from './attributes.js';
import { checkLabels } from './label-limits.js';
import { boxLookOf, colorOf, linkIn, nodeContentOf } from './nodes.js';
import { isCluster, nodesIn, parseDot, type DotGraph, type End, type Subgraph } from './parse.js';
import { readRanks } from './ranks.js';
import type { Content } from './rows.js';
import { hasStyle, labelText, markerNamed, PIXELS, strokeIn } from './values.js';

const DIRECTIONS: Readonly<Record<string, Direction>> = { LR: 'right', RL: 'left', BT: 'up' };
const ALGORITHMS: Readonly<Record<string, string>> = {
  neato: 'organic',
  fdp: 'force',
  sfdp: 'force',
  twopi: 'radial',
  circo: 'circular',
  osage: 'grid',
};
const COMPASS: Readonly<Record<string, string>> = {
  n: 'top',
  e: 'right',
  s: 'bottom',
  w: 'left',
  ne: 'topRight',
  se: 'bottomRight',
  sw: 'bottomLeft',
  nw: 'topLeft',
  c: 'center',
  _: '',
};
const LINES: Readonly<Record<string, DraftEdge['line']>> = {
  ortho: 'smoothstep',
  line: 'straight',
  false: 'straight',
  polyline: 'straight',
};
/** What is read, and what only Graphviz's own output has. Any other attribute goes into `data`. */
const KNOWN =
  'label xlabel headlabel taillabel shape style color fillcolor fontcolor peripheries penwidth dir arrowhead arrowtail pos width height class lhead ltail headport tailport lp xlp head_lp tail_lp rects';
const UNSEEN: Partial<NodeRecord> = { fill: 'none', borderWidth: 0, textPadding: 0 };

const dataOf = (attributes: Attributes): Fields | undefined => restOf(Object.fromEntries(attributes), KNOWN);
const idOf = (name: string): string => name.replaceAll('\\\\', '\\');
const coordinatesIn = (text: string | undefined): string[] => (text ? text.replace('!', '').split(',') : []);
const placeOf = (text: string | undefined): Point | undefined => pointOf(coordinatesIn(text));

class DotReader {
  private readonly direction: Direction;
  private readonly algorithm: string;
  private readonly groups = new Map<Subgraph | undefined, string>();
  /** Of the nodes that have ports. */
  private readonly contents = new Map<string, Content>();
  /** Pixels for each unit of `pos`, if every node has one. */
  private readonly scale: number | undefined;

  constructor(
    private readonly graph: DotGraph,
    private readonly draft: Draft,
  ) {
    this.direction = lookUp(DIRECTIONS, this.setting('rankdir')?.toUpperCase()) ?? 'down';
    // Only neato and fdp read `len`.
    const engine =
      this.setting('layout') ?? (graph.edges.some(({ attributes }) => attributes.has('len')) ? 'neato' : 'dot');
    this.algorithm = lookUp(ALGORITHMS, engine) ?? 'flow';
    const places = [...graph.nodes.values()].map((attributes) => placeOf(attributes.get('pos')));
    // Places that people write for neato are in inches, and those that Graphviz writes are in points.
    const isInInches =
      !this.setting('bb') &&
      !this.setting('inputscale') &&
      places.every((place) => place && Math.max(Math.abs(place.x), Math.abs(place.y)) < 30);
    if (places.every(Boolean)) this.scale = isInInches ? PIXELS.inch * 1.5 : PIXELS.point;
    else if (places.some(Boolean)) draft.lose('positions, since only some nodes have one');
  }

  async read(): Promise<void> {
    const { graph, draft } = this;
    for (const [name, attributes] of graph.nodes) this.readNode(name, attributes);
    if (this.scale) {
      // A node's size may follow from its shape.
      await loadShapeSets(draft.nodes.values());
      for (const [name, attributes] of graph.nodes) this.place(draft.nodes.get(idOf(name))!, attributes);
    }
    for (const subgraph of graph.subgraphs) this.readSubgraph(subgraph);
    readRanks(graph, draft, (name) => draft.nodes.get(idOf(name))!);
    for (const { from, to, attributes } of graph.edges) this.readEdge([from, to], attributes);
    addTitle(draft, labelText(this.setting('label') ?? '', { G: this.name }));
    if (this.scale) return;
    // Authors add unseen edges only to steer the layout.
    const steered = draft.edges.some(({ hidden }) => hidden) && { hiddenEdges: true };
    draft.meta.layout = { algorithm: this.algorithm, direction: this.direction, ...steered };
  }

  private get name(): string {
    return this.graph.root.name ?? '';
  }

  private setting(name: string): string | undefined {
    return this.graph.root.defaults.graph.attributes.get(name);
  }

  private toDiagram({ x, y }: Point): Point {
    return { x: x * this.scale!, y: -y * this.scale! };
  }

  private readNode(name: string, attributes: Attributes): void {
    const { draft } = this;
    const id = idOf(name);
    const names = { G: this.name, N: id };
    const content = nodeContentOf(id, attributes, names, isUpright(EXIT_SIDE[this.direction]), draft);
    draft.node({ id, ...content.fields, data: dataOf(attributes) });
    if (content.rowOf.size || content.offsetOf) this.contents.set(name, content);
    draft.checkPosition(id, ...coordinatesIn(attributes.get('pos')));
  }

  private place(node: NodeRecord, attributes: Attributes): void {
    for (const length of ['width', 'height'] as const)
      node[length] ??= (toNumber(attributes.get(length)) ?? 0) * PIXELS.inch || undefined;
    const [middle, { width, height }] = [this.toDiagram(placeOf(attributes.get('pos'))!), naturalSize(node)];
    Object.assign(node, { x: Math.round(middle.x - width / 2), y: Math.round(middle.y - height / 2) });
  }

  /** A node is in the first cluster that names it, or in one inside that. */
  private readSubgraph(subgraph: Subgraph): void {
    const { draft, groups } = this;
    const { name = 'cluster' } = subgraph;
    const { attributes } = subgraph.defaults.graph;
    const parent = groups.get(subgraph.parent);
    if (!isCluster(subgraph)) return void (parent !== undefined && groups.set(subgraph, parent));
    const id = draft.freeId(idOf(attributes.get('id') ?? name));
    const label = labelText(attributes.get('label') ?? '', { G: name }) || undefined;
    const href = linkIn(attributes, { G: name }, id, draft);
    // An unseen cluster only keeps its nodes together.
    const look = hasStyle(attributes, 'invis') ? UNSEEN : { label, href, ...boxLookOf(attributes, id, draft) };
    draft.node({ id, parent, group: true, ...look, ...(this.scale && { x: 0, y: 0 }) });
    groups.set(subgraph, id);
    for (const member of nodesIn(this.graph, subgraph)) {
      const node = draft.nodes.get(idOf(member))!;
      if (node.parent === parent) node.parent = id;
    }
  }

  private markerIn(attributes: Attributes, name: string, isShown: boolean): Strategy {
    const given = isShown ? (attributes.get(name) ?? 'normal') : 'none';
    const marker = markerNamed(given);
    if (!marker) this.draft.lose(`the arrowhead ${given}`);
    return marker ?? 'classic';
  }

  private readEdge(ends: [End, End], attributes: Attributes): void {
    const { draft, graph } = this;
    const dir = attributes.get('dir') ?? (graph.isDirected ? 'forward' : 'none');
    const start = this.markerIn(attributes, 'arrowtail', dir === 'back' || dir === 'both');
    const end = this.markerIn(attributes, 'arrowhead', dir === 'forward' || dir === 'both');
    const [tail, head] = ends.map(({ node }) => idOf(node));
    const names = { G: this.name, T: tail, H: head, E: `${tail}${graph.isDirected ? '->' : '--'}${head}` };
    const textIn = (key: string): string | undefined => labelText(attributes.get(key) ?? '', names) || undefined;
    const color = colorOf(attributes.get('color'), `${tail} → ${head}`, draft);
    // A spline is a start, and then two control points and a point on the line for each piece.
    const spline = this.scale
      ? attributes
          .get('pos')
          ?.split(';')[0]!
          .split(/\s+/)
          .filter((each) => !/^[se]/.test(each))
      : [];
    const bends = spline?.slice(1, -1).flatMap((text, index) => (index % 3 === 2 && placeOf(text)) || []) ?? [];
    const edge = draft.edge({
      line: lookUp(LINES, this.setting('splines')) ?? (this.algorithm === 'flow' ? undefined : 'straight'),
      label: textIn('label') ?? textIn('xlabel'),
      sourceLabel: textIn('taillabel'),
      targetLabel: textIn('headlabel'),
      waypoints: bends.length ? bends.map((bend) => this.toDiagram(bend)) : undefined,
      markerStart: start === 'none' ? undefined : start,
      markerEnd: end === 'classic' ? undefined : end,
      color: inkOf(color),
      stroke: strokeIn(attributes),
      width: toNumber(attributes.get('penwidth')) ?? (hasStyle(attributes, 'bold') ? 3 : undefined),
      hidden: hasStyle(attributes, 'invis') || color === 'none',
      class: attributes.get('class'),
      data: dataOf(attributes),
    });
    EDGE_ENDS.forEach((fields, index) => this.attach(edge, fields, ends[index]!, attributes));
  }

  /** A cell takes edges on both sides, and each side needs a port of its own. */
  private attachToCell(edge: DraftEdge, fields: EndFields, cell: string, x: number): void {
    const exit = EXIT_SIDE[this.direction];
    const side = fields.node === 'source' ? exit : OPPOSITE_SIDE[exit];
    const ports = (this.draft.nodes.get(edge[fields.node]!)!.ports ??= []);
    const name = (edge[fields.port] = `${cell}-${side}`);
    if (!ports.some((port) => port.name === name)) ports.push({ name, side, x });
  }

  private attach(edge: DraftEdge, fields: EndFields, end: End, attributes: Attributes): void {
    const word = fields.node === 'source' ? 'tail' : 'head';
    const cluster = attributes.get(`l${word}`);
    const group = cluster && this.groups.get(this.graph.subgraphs.find(({ name }) => name === cluster));
    edge[fields.node] = group || idOf(end.node);
    const [at] = end.at.length ? end.at : (attributes.get(`${word}port`)?.split(':') ?? []);
    if (group || at === undefined) return;
    const { rowOf, offsetOf } = this.contents.get(end.node) ?? {};
    const x = offsetOf?.get(at);
    if (x !== undefined) return this.attachToCell(edge, fields, at, x);
    // Graphviz tells an HTML table's ports apart whatever their case.
    const port = [at, at.toLowerCase(), at.toUpperCase()].find((each) => rowOf?.has(each));
    if (port !== undefined) edge[fields.port] = rowOf!.get(port);
    else if (Object.hasOwn(COMPASS, at)) edge[`${fields.node}Anchor`] = COMPASS[at] || undefined;
    else this.draft.lose(`the port ${quote(at)}, which its node does not have`, idOf(end.node));
  }
}

/** Graphviz's DOT. Each graph in a file is a page. */
export function read(text: string, draft: Draft): Promise<void> {
  const budget = draft.file.budget ?? new Budget();
  const { names, graphAt } = draft.once(() => parseDot(text, budget));
  const graph = graphAt(names.length > 1 ? draft.file.choosePage(names) : 0);
  checkLabels(graph, budget);
  return new DotReader(graph, draft).read();
}
