import {
  encloses,
  inflate,
  overlaps,
  rotatedBounds,
  segmentMeets,
  type Box,
  type Point,
  type Size,
} from '../geometry/box.js';
import { LINE_REACH } from '../geometry/lines.js';
import { decisionOutline } from '../geometry/outline.js';
import { offsetLine } from '../geometry/routing/polylines.js';
import type { Direction } from '../geometry/sides.js';
import { markerRegistry, routerRegistry, shapeRegistry } from '../geometry/strategies.js';
import type { Change } from '../model/changes.js';
import { sameJson } from '../model/json.js';
import { MAX_DEPTH } from '../model/limits.js';
import { EDGE_ENDS, strategyName, type EndFields, type NodeRecord } from '../model/records.js';
import { showsChildren } from '../model/scopes.js';
import type { Completer, Store } from '../model/store.js';
import { ownDirectionOf } from '../model/structure.js';
import { Contents } from './contents.js';
import { portOfDot } from './dots.js';
import type { DrawnScene, SceneSettings } from './drawn.js';
import type { Routing } from './routing.js';
import { laneOffsetOf, styleOf } from './edge-style.js';
import { NO_PAGE, type Environment } from './environment.js';
import { Estimates, isSized, placeInGrid } from './estimate.js';
import { isIconName } from './icon-names.js';
import { Nesting } from './nesting.js';
import type { Marks, PlacedPort, PortBox, Route, SceneEdge, SceneItem, SceneNode } from './items.js';
import { needPlacing } from './loose-ends.js';
import { updatePortRows } from './port-rows.js';
import { placePorts } from './ports.js';
import { isPlainEdge, isPlainLine, plainRoute, type Terminal } from './routes.js';
import type { ShapeOutlines } from './shape-outlines.js';
import { shapeSetOf, type ShapeSetName } from './shape-sets.js';
import { SpatialIndex } from './spatial-index.js';
import { layOutTable } from './table-layout.js';
import { leastGroupWidth, sizeForText } from './text-fit.js';
import { TypeTints } from './type-tints.js';

/** The parts of the kit that load when a diagram first needs them. */
export type PartName =
  | 'edges'
  | 'icons'
  | 'painter'
  | 'shapes'
  | 'pages'
  | 'tables'
  | 'lanes'
  | 'controls'
  | 'makeRoom'
  | `${ShapeSetName} shapes`;

/** What follows from the records and the measured sizes. It recomputes only what a change touches. */
export class Scene implements DrawnScene {
  readonly nodes = new Map<string, SceneNode>();
  readonly edges = new Map<string, SceneEdge>();
  /** By id, for the items that are decorated. */
  readonly marks = new Map<string, Marks>();
  readonly estimates = new Estimates();
  /** Called when an item goes stale, while it still has its old geometry. */
  onStale: (item: SceneItem) => void = () => {};
  /** Asks for a part. The promise resolves once it has loaded, or failed to. */
  need: (part: PartName) => Promise<unknown> | undefined = () => undefined;
  /** Where a node with no position goes. A canvas looks for a free place instead. */
  placeFor = (node: SceneNode): Point => node.givenPlace ?? placeInGrid(this.placesGiven++);
  /** Gives the record that is drawn for one whose defaults are filled in. */
  drawAs: Completer = (_kind, record) => record;
  /** How many parts are on their way. Until they come, plain lines and boxes stand in. */
  awaitedParts = 0;
  environment: Environment = NO_PAGE;
  router: Routing | undefined;
  shapes: ShapeOutlines | undefined;
  readonly contents = new Contents(this);
  readonly nesting = new Nesting(this);
  readonly typeTints = new TypeTints(this);
  readonly edgeIndex = new SpatialIndex<SceneEdge>();
  readonly nodeIndex = new SpatialIndex<SceneNode>();

  private staleNodes: SceneNode[] = [];
  private staleEdges: SceneEdge[] = [];
  private changed: SceneItem[] = [];
  private placesGiven = 0;
  private hasUpdated = false;
  /** The node whose ports were placed last. Its like can share the result. */
  private lastPlaced: SceneNode | undefined;

  constructor(
    readonly store: Store,
    readonly settings: SceneSettings,
  ) {}

  /** Up to this size nothing is culled, so that find-in-page, print and screen readers see it all. */
  get isSmall(): boolean {
    return this.nodes.size <= 200 && this.edges.size <= 1000;
  }

  get scope(): string | undefined {
    return this.contents.scope;
  }

  get records(): DrawnScene['records'] {
    return this.store;
  }

  get(id: string): SceneItem | undefined {
    return this.nodes.get(id) ?? this.edges.get(id);
  }

  /** Takes note of changes that the store has had. */
  follow(changes: readonly Change[]): void {
    this.contents.follow(changes);
    if (!this.store.hasInstances) return;
    for (const { id } of changes) for (const instance of this.store.instanceIdsOf(id)) this.refresh(instance);
  }

  /** Reads a record again, though it has not changed: what its type gives it has, or a preview is over. */
  refresh(id: string): void {
    this.contents.refresh(id);
  }

  invalidate(item: SceneItem | undefined): void {
    if (!item || item.stale) return;
    this.onStale(item);
    this.router?.leaving(item);
    item.stale = true;
    if (item.kind === 'node') this.staleNodes.push(item);
    else this.staleEdges.push(item);
  }

  /** For when a setting, a type or a registration has changed. */
  refreshAll(): void {
    this.lastPlaced = undefined;
    this.estimates.forget();
    this.contents.refreshAll();
  }

  setPreview(node: SceneNode, position: SceneNode['preview']): void {
    const { preview } = node;
    if (preview?.x === position?.x && preview?.y === position?.y && preview?.isGliding === position?.isGliding) return;
    this.invalidate(node);
    node.preview = position;
  }

  /** Returns whether this was news. */
  setMeasured(node: SceneNode, size: Size, portBoxes: ReadonlyMap<string, PortBox> | undefined): boolean {
    const { width = size.width, height = size.height } = node.knownSize;
    const same = node.width === width && node.height === height;
    const isNews = !same || !sameJson([...(node.portBoxes ?? [])], [...(portBoxes ?? [])]);
    if (isNews) {
      this.invalidate(node);
      node.ports = undefined;
    }
    node.measured = size;
    node.portBoxes = portBoxes;
    if (!this.estimates.learn(node, size)) return isNews;
    for (const other of this.nodes.values()) {
      if (!other.measured && other.record.type === node.record.type) this.invalidate(other);
    }
    return true;
  }

  /** Brings every stale item up to date. */
  update(): void {
    // The list grows as it is read, since a node makes its children stale.
    for (const node of this.staleNodes) {
      // The first time, everything is stale anyway.
      if (this.hasUpdated) {
        for (const id of this.store.childIdsOf(node.id)) this.invalidate(this.nodes.get(id));
        for (const id of this.store.edgeIdsOf(node.id)) this.invalidate(this.edges.get(id));
      }
      if (!node.removed) this.prepare(node);
    }
    for (const node of this.staleNodes) this.placeNode(node);
    this.nesting.follow(this.staleNodes);
    this.typeTints.follow(this.staleNodes, this.staleEdges);
    for (const edge of this.staleEdges) this.placeEdge(edge);
    if (this.staleNodes.length + this.staleEdges.length === 0) return;
    if (!this.router && needPlacing(this, this.staleEdges)) void this.need('edges');
    const edges = this.router?.follow(this.staleNodes, this.staleEdges) ?? this.staleEdges;
    for (const node of this.staleNodes) this.changed.push(node);
    for (const edge of edges) this.changed.push(edge);
    this.staleNodes = [];
    this.staleEdges = [];
    this.hasUpdated = true;
  }

  /** For an item that is to be drawn again, though neither its record nor its ends have changed. */
  touch(item: SceneItem): void {
    this.onStale(item);
    this.changed.push(item);
  }

  /** The items that were recomputed or removed since the last call. One may be listed twice. */
  takeChanged(): SceneItem[] {
    this.update();
    const { changed } = this;
    this.changed = [];
    return changed;
  }

  childrenOf({ id }: SceneNode): SceneNode[] {
    return [...this.store.childIdsOf(id)].flatMap((child) => this.nodes.get(child) ?? []);
  }

  edgesOf(node: SceneNode): SceneEdge[] {
    // A node that has left for another scope has edges with no item.
    const edges = new Set<SceneEdge | undefined>();
    for (const id of node.record.collapsed ? this.store.withDescendants([node.id]) : [node.id])
      for (const edgeId of [...this.store.edgeIdsOf(id), ...this.contents.crossings.edgeIdsAt(id)])
        edges.add(this.edges.get(edgeId));
    return [...edges].filter(
      (edge): edge is SceneEdge => !!edge && !edge.hidden && (edge.source === node || edge.target === node),
    );
  }

  wraps(node: SceneNode, length?: keyof Size): boolean {
    return this.nesting.wraps(node, length);
  }

  leastWidthOf(group: NodeRecord): number {
    return leastGroupWidth(group, this.environment);
  }

  sizeForText(record: NodeRecord): Size {
    return sizeForText(this, record);
  }

  portsOf(node: SceneNode): readonly PlacedPort[] {
    if (node.ports) return node.ports;
    // Its rows and its outline are not worked out yet, so these places must not be kept.
    if (node.stale) return placePorts(node, node.direction);
    const like = this.lastPlaced;
    const isAlike =
      like?.ports &&
      like.record.ports === node.record.ports &&
      like.direction === node.direction &&
      like.table === node.table &&
      like.portRows === node.portRows &&
      like.outline === node.outline &&
      like.width === node.width &&
      like.height === node.height &&
      like.portBoxes === node.portBoxes;
    this.lastPlaced = node;
    return (node.ports = isAlike ? like.ports! : placePorts(node, node.direction));
  }

  portOf(node: SceneNode, name: string | undefined): PlacedPort | undefined {
    return name === undefined ? undefined : this.portsOf(node).find((port) => port.record.name === name);
  }

  /** The route of an edge that is not hidden. `keep: false` spares memory when many are wanted once. */
  routeOf(edge: SceneEdge, keep = true): Route {
    if (edge.route) return edge.route;
    if (!this.router && (this.store.parallelsOf(edge.record).length > 1 || markerRegistry.get('classic')))
      void this.need('edges');
    const route =
      this.router?.route(edge) ??
      this.routeBetween(this.terminalOf(edge, EDGE_ENDS[0]), this.terminalOf(edge, EDGE_ENDS[1]), edge.record.line);
    if (keep) edge.route = route;
    return route;
  }

  builtInRouterOf({ record }: SceneEdge): string | undefined {
    const name = strategyName(styleOf(record, this.settings.line).router)!;
    return routerRegistry.get(name) ? undefined : name;
  }

  laneOf(edge: SceneEdge, isBackwards: boolean): readonly Point[] {
    const { points, length } = this.routeOf(edge).path.flatten();
    const line = isBackwards ? points.toReversed() : points;
    return edge.record.bidirectional && length ? offsetLine(line, laneOffsetOf(edge.record)) : line;
  }

  middleOf(edge: SceneEdge): number {
    const [from, to] = this.router?.ownStretchOf(edge) ?? [0, this.routeOf(edge).path.flatten().length];
    return (from + to) / 2;
  }

  labelPointsOf(edge: SceneEdge): Point[] {
    const route = this.routeOf(edge);
    const line = route.path.flatten();
    const labels = this.router?.drawingOf(edge, route)?.labels.filter(({ text }) => text);
    return labels ?? (edge.record.label ? [line.pointAt(line.length / 2)] : []);
  }

  /** The route of an edge that is not in the scene. */
  routeBetween(from: Terminal, to: Terminal, line = this.settings.line): Route {
    if (!isPlainLine(line) || ('node' in from && 'node' in to && from.node === to.node)) void this.need('edges');
    return this.router?.between(from, to, line) ?? plainRoute(from, to, line);
  }

  terminalOf(edge: SceneEdge, end: EndFields): Terminal {
    const node = edge[end.node];
    if (!node) return { point: edge.record[end.point]! };
    return { node, port: this.portOf(node, edge.record[end.port]) ?? portOfDot(this, edge, end, node) };
  }

  /** The visible nodes that overlap `area`. It stops looking once it has more than `limit`. */
  nodesIn(area: Box, limit?: number): SceneNode[] {
    return this.nodeIndex.search(area, limit);
  }

  /** The visible edges that might pass through `area`, judging by their ends alone. */
  edgesNear(area: Box, limit?: number): SceneEdge[] {
    return this.edgeIndex.search(inflate(area, LINE_REACH), limit);
  }

  /** The visible edges whose route's box overlaps `area`. */
  edgesIn(area: Box): SceneEdge[] {
    return this.edgesNear(area).filter((edge) => overlaps(this.routeOf(edge).path.hull(), area));
  }

  edgesTouching(area: Box): SceneEdge[] {
    return this.edgesNear(area).filter((edge) => {
      if (encloses(area, edge.bounds)) return true;
      const { path } = this.routeOf(edge, false);
      if (!overlaps(area, path.hull())) return false;
      const { points } = path.flatten();
      return points.some((to, index) => index > 0 && segmentMeets(points[index - 1]!, to, area));
    });
  }

  /** Each `z` has a layer for edges, one above it for their labels, and one for nodes. */
  layerOf(item: SceneItem): number {
    return this.nesting.levelOf(item) * 3 + (item.kind === 'node' ? 2 : 0);
  }

  /** Sorts from the bottom of the stack to the top. */
  readonly byStacking = (a: SceneItem, b: SceneItem): number =>
    a.layer - b.layer || this.store.list(a.kind).rankOf(a.id) - this.store.list(b.kind).rankOf(b.id);

  /** It goes by the records, since the nodes above may not have been prepared yet. */
  private directionAround({ record }: SceneNode): Direction {
    let above = this.nodes.get(record.parent!);
    for (let depth = 0; above && depth < MAX_DEPTH; above = this.nodes.get(above.record.parent!), depth++) {
      const own = ownDirectionOf(above.record);
      if (own) return own;
    }
    return this.settings.direction;
  }

  /** Reads a node's own record. All stale nodes do so before any looks at its ancestors. */
  private prepare(node: SceneNode): void {
    node.table ??= layOutTable(node.record, this.environment);
    const direction = this.directionAround(node);
    if (direction !== node.direction) node.ports = undefined;
    updatePortRows(node, this.environment, (node.direction = direction));
    this.nesting.prepare(node);
    const { record, knownSize } = node;
    node.parent = this.nodes.get(record.parent!);
    if (record.x === undefined && record.y === undefined) node.givenPlace = this.placeFor(node);
    else node.givenPlace = undefined;
    const content = isSized(knownSize) ? undefined : (node.measured ?? this.estimates.for(node));
    const { width = content!.width, height = content!.height } = knownSize;
    if (node.width !== width || node.height !== height) node.ports = undefined;
    node.width = width;
    node.height = height;
    const { shape = 'rectangle' } = record;
    const isStock = shape === 'decision' || strategyName(shape) === 'rectangle';
    const isPlain = shape === 'rectangle' || (isStock && !shapeRegistry.get(strategyName(shape)!));
    const set = isPlain ? undefined : shapeSetOf(shape);
    if (set) void this.need(`${set} shapes`);
    if (!isPlain || record.labelPosition) void this.need('shapes');
    if (record.icon && isIconName(record.icon)) void this.need('icons');
    if (node.table ?? node.portRows) node.outline = undefined;
    else if (this.shapes) node.outline = this.shapes.outlineOf(node, this.environment);
    else node.outline = shape === 'decision' ? decisionOutline(node) : undefined;
    // The nodes in a node are placed upright, so it stays upright too.
    node.angle = record.rotation && !showsChildren(this.store, node.id) ? record.rotation : 0;
    if (node.angle) void this.need('edges');
  }

  private placeNode(node: SceneNode): void {
    node.stale = false;
    const own = node.preview ?? node.position;
    let { x, y } = own;
    let hidden = node.removed || node.record.hidden === true;
    let depth = 0;
    for (let above = node.parent; above && depth < MAX_DEPTH; above = above.parent, depth++) {
      const offset = above.preview ?? above.position;
      x += offset.x;
      y += offset.y;
      hidden ||= !!(above.record.hidden ?? above.record.collapsed);
    }
    // Parents that go round in a circle are a flaw. The node is then drawn as if it had none.
    if (depth === MAX_DEPTH) ({ x, y } = own);
    node.x = x;
    node.y = y;
    node.depth = depth;
    node.hidden = hidden;
    node.layer = this.layerOf(node);
    node.bounds = node.angle ? rotatedBounds(node, node.angle) : node;
    if (hidden) this.nodeIndex.remove(node);
    else this.nodeIndex.put(node);
  }

  private placeEdge(edge: SceneEdge): void {
    edge.stale = false;
    edge.route = undefined;
    const { record } = edge;
    edge.source = this.nodes.get(record.source!);
    edge.target = this.nodes.get(record.target!);
    this.nesting.redirect(edge);
    const { source, target } = edge;
    const from = record.source === undefined ? record.sourcePoint : source?.bounds;
    const to = record.target === undefined ? record.targetPoint : target?.bounds;
    edge.hidden = edge.removed || record.hidden === true || !from || !to || !!source?.hidden || !!target?.hidden;
    if (
      edge.hidden
        ? this.edges.has(record.source!) || this.edges.has(record.target!)
        : !isPlainEdge(record, this.settings.line)
    )
      void this.need('edges');
    if (edge.hidden) return this.edgeIndex.remove(edge);
    edge.x = Math.min(from!.x, to!.x);
    edge.y = Math.min(from!.y, to!.y);
    edge.width = Math.max(from!.x + (source?.bounds.width ?? 0), to!.x + (target?.bounds.width ?? 0)) - edge.x;
    edge.height = Math.max(from!.y + (source?.bounds.height ?? 0), to!.y + (target?.bounds.height ?? 0)) - edge.y;
    edge.layer = this.layerOf(edge);
    edge.bounds = edge;
    this.edgeIndex.put(edge);
  }
}
