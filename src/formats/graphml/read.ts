import type { Box, Point } from '../../core/geometry/box.js';
import type { Fields } from '../../core/model/json.js';
import { isSafeLink } from '../../core/model/links.js';
import type { NodeRecord } from '../../core/model/records.js';
import { Budget } from '../common/budget.js';
import type { Draft, DraftEdge } from '../common/draft.js';
import { broken, firstText, plus, restOf } from '../common/loose.js';
import { Network } from '../common/network.js';
import type { XmlElement } from '../common/xml.js';
import { childAt, childrenNamed, nameOf, rootOf } from './document.js';
import { Keys, partsOf } from './keys.js';
import { yedEdgeOf, type Surroundings } from './yed-edges.js';
import type { YedPool } from './yed-lanes.js';
import { addYedNode, geometryOf, realizersOf } from './yed-nodes.js';
import { YedShapes } from './yed-shapes.js';
import { yfilesBendsOf, yfilesBoxOf, yfilesTextOf } from './yfiles.js';

/** What the nodes of one `<graph>` are in. */
interface Scope {
  parent?: string;
  pool?: YedPool;
  /** The innermost closed group, and how far that has been moved, with all in it, since it was last open. */
  folder?: string;
  shift: Point;
  isDirected: boolean;
}

const JUNCTION = { label: '', shape: 'circle', width: 12, height: 12 };

const isBoxed = (node: NodeRecord | undefined): node is NodeRecord & Box =>
  [node?.x, node?.y].every((length) => length !== undefined) && !!node!.width && !!node!.height;

/** Reads one top-level graph. */
class GraphReading {
  private readonly network: Network;
  private readonly scopes = new Map<string, Scope>();
  /** An edge may come before its nodes. */
  private readonly edges: [XmlElement, Scope][] = [];
  /** The nodes that have a drawing of their own. */
  private readonly drawn: NodeRecord[] = [];

  constructor(
    private readonly keys: Keys,
    private readonly shapes: YedShapes,
    private readonly draft: Draft,
  ) {
    this.network = new Network(draft);
  }

  read(graph: XmlElement): Promise<void> {
    const { draft, drawn } = this;
    this.readGraph(graph, { shift: { x: 0, y: 0 }, isDirected: true });
    const leaves = drawn.filter(({ group }) => !group);
    // Programs that write for yEd leave the layout to it.
    if (leaves.length > 1 && leaves.every(({ x, y }) => x === leaves[0]!.x && y === leaves[0]!.y))
      for (const node of draft.nodes.values())
        Object.assign(node, { x: undefined, y: undefined }, node.group && { width: undefined, height: undefined });
    const ids = this.edges.map(([{ attributes }]) => attributes.id).filter((id) => id !== undefined);
    // networkx writes the key of an edge in a multigraph as its id.
    const areKeys = new Set(ids).size < ids.length;
    for (const [element, scope] of this.edges)
      if (nameOf(element) === 'edge') this.readEdge(element, scope, areKeys);
      else this.readHyperedge(element);
    draft.makeRelative();
    const { name, ...fields } = this.keys.fieldsOf(graph, 'graph');
    draft.meta = restOf({ title: firstText(name), graph: restOf(fields) }) ?? {};
    return this.network.finish(true);
  }

  private readGraph(graph: XmlElement, around: Scope): void {
    const { edgedefault } = graph.attributes;
    const scope = { ...around, isDirected: edgedefault ? edgedefault !== 'undirected' : around.isDirected };
    for (const child of graph.children) {
      const name = nameOf(child);
      if (name === 'node') this.readNode(child, scope);
      else if (name === 'edge' || name === 'hyperedge') this.edges.push([child, scope]);
      else if (name === 'locator') this.draft.lose('a graph that is in another file', scope.parent);
    }
  }

  private readNode(element: XmlElement, scope: Scope): void {
    const { draft } = this;
    const id = element.attributes.id ?? draft.freeId('node');
    const { url, ...fields } = this.keys.fieldsOf(element, 'node');
    const href = isSafeLink(url) ? url : undefined;
    if (!href) fields.url = url;
    const graphs = childrenNamed(element, 'graph');
    if (childAt(element, 'locator')) draft.lose('a graph that is in another file', id);
    const [realizers, box] = [realizersOf(element), yfilesBoxOf(element)];
    const given = { id, parent: scope.parent, href, group: graphs.length > 0 };
    let node: NodeRecord;
    let inner: Scope = { ...scope, pool: undefined };
    if (realizers) {
      const [shown, open] = [geometryOf(realizers.shown), geometryOf(realizers.open)];
      const parent = (shown && scope.pool?.laneAt({ ...shown, ...plus(shown, scope.shift) })) ?? scope.parent;
      const record = { ...given, parent, data: restOf(fields) };
      [node, inner.pool] = addYedNode(record, realizers, scope.shift, this.shapes, draft);
      const moved = shown && open ? { x: shown.x - open.x, y: shown.y - open.y } : { x: 0, y: 0 };
      if (node.group && node.collapsed) inner = { ...inner, folder: node.id, shift: plus(scope.shift, moved) };
    } else if (box) {
      draft.lose('the shapes, colours and arrowheads of yEd Live and yFiles');
      node = draft.node({ ...given, ...box, label: yfilesTextOf(element), data: restOf(fields) });
    } else node = this.network.node(id, fields, given);
    if (realizers ?? box) this.drawn.push(node);
    this.scopes.set(node.id, scope);
    for (const graph of graphs) this.readGraph(graph, { ...inner, parent: node.id });
  }

  /** Nothing for an edge that leads into a closed group or onto one, since its route was for another picture. */
  private surroundingsOf({ source = '', target = '' }: DraftEdge): Surroundings | undefined {
    const [from, to] = [source, target].map((id) => this.draft.nodes.get(id));
    if (!isBoxed(from) || !isBoxed(to) || from.collapsed || to.collapsed) return undefined;
    const [scope, other] = [this.scopes.get(source), this.scopes.get(target)];
    return scope && scope.folder === other?.folder ? { ends: [from, to], shift: scope.shift } : undefined;
  }

  private readEdge(element: XmlElement, scope: Scope, hasKey: boolean): void {
    const { id, source, target, directed, sourceport, targetport } = element.attributes;
    const fields: Fields = { ...(hasKey && { key: id }), ...this.keys.fieldsOf(element, 'edge') };
    const isDirected = directed === undefined ? scope.isDirected : directed === 'true' || directed === '1';
    const ends = { id: hasKey ? undefined : id, source, target };
    const realizer = partsOf(element).find((part) => nameOf(part).endsWith('Edge'));
    if (realizer) {
      const look = yedEdgeOf(realizer, this.surroundingsOf(ends));
      const line = isBoxed(this.draft.nodes.get(source!)) ? 'straight' : undefined;
      this.draft.edge({ ...ends, line, markerEnd: isDirected ? undefined : 'none', ...look, data: restOf(fields) });
      return;
    }
    // yFiles gives each end a port of its own, which means nothing.
    const own = this.drawn.length
      ? ({ label: yfilesTextOf(element), waypoints: yfilesBendsOf(element), line: 'straight' } as const)
      : { sourcePort: sourceport, targetPort: targetport };
    this.network.edge(fields, isDirected, { ...ends, ...own });
  }

  /** An edge of ours has two ends, so this becomes a dot with an edge for each. */
  private readHyperedge(element: XmlElement): void {
    const { draft, network } = this;
    const fields = this.keys.fieldsOf(element, 'hyperedge');
    const label = firstText(fields.label, fields.name);
    const look = { ...JUNCTION, ...(label && { label, labelPosition: 'top' as const }) };
    const { id } = network.node(draft.freeId(element.attributes.id ?? 'hyperedge'), fields, look);
    draft.note('Changed: an edge with more than two ends is a dot with an edge to each', label);
    for (const { attributes } of childrenNamed(element, 'endpoint')) {
      const { node, port, type } = attributes;
      const ends =
        type === 'out'
          ? { source: node, sourcePort: port, target: id }
          : { source: id, target: node, targetPort: port };
      network.edge({}, type === 'in' || type === 'out', ends);
    }
  }
}

/** GraphML: yEd's drawings, and the plain graphs of networkx, Gephi, igraph and others. Each top-level graph is a page. */
export function read(text: string, draft: Draft): Promise<void> {
  const { keys, shapes, graphs, names } = draft.once(() => {
    const budget = draft.file.budget ?? new Budget();
    const root = rootOf(text, budget);
    const graphs = childrenNamed(root, 'graph');
    const names = graphs.map(({ attributes }, index) => attributes.id ?? `Graph ${index + 1}`);
    return { keys: new Keys(root, budget), shapes: new YedShapes(root, budget), graphs, names };
  });
  if (!graphs.length) throw broken('This GraphML file has no graph.');
  const graph = graphs[graphs.length > 1 ? draft.file.choosePage(names) : 0]!;
  return new GraphReading(keys, shapes, draft).read(graph);
}
