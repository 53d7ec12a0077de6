import type { FullRoute, Routing } from '../routing.js';
import {
  boxAround,
  copyBox,
  distance,
  encloses,
  inflate,
  overlaps,
  union,
  type Box,
  type Point,
} from '../../geometry/box.js';
import { LINE_REACH, type Line } from '../../geometry/lines.js';
import { jumpOver } from '../../geometry/routing/connectors.js';
import { hullOf } from '../../geometry/routing/polylines.js';
import { isSide } from '../../geometry/sides.js';
import { anchorRegistry, connectorRegistry, routerRegistry } from '../../geometry/strategies.js';
import type { Change } from '../../model/changes.js';
import { sameJson } from '../../model/json.js';
import { EDGE_ENDS, isAnnotation, strategyName, type Strategy, type Waypoint } from '../../model/records.js';
import type { Flaw, Route, SceneEdge, SceneItem, SceneNode } from '../items.js';
import { hasUnfixedPort, liesIn } from '../loose-ends.js';
import { lacksPort } from '../missing-ports.js';
import { aimAt, isPlainEdge, plainRoute, type Terminal } from '../routes.js';
import type { Scene } from '../scene.js';
import { ObstacleRouter } from './obstacle-router.js';
import { ALONE, Bundles } from './bundles.js';
import { isLabelSpot, isLaidOut, shownWaypointsOf, waypointsOf } from '../waypoints.js';
import { fittedToEnds } from './laid-out.js';
import { bendsAfter } from './moved-ends.js';
import { RouteJob } from './route-job.js';
import { drawingOf } from './edge-drawing.js';
import type { EdgeDrawing } from '../routing.js';
import type { EdgeEndOptions } from './edge-end.js';
import { EndPlacer } from './end-placer.js';
import { routeInputFor } from './route-input.js';
import { finish } from './finish.js';
import { planRoute, type RouteInput } from './plan.js';
import { edgesUnderTitles, titlesOver } from './titles.js';
import { SideLanes } from './side-lanes.js';
import { placeOfStray } from './stray-ends.js';
import { leadsAhead, legOf, mayHaveLeg } from './trunk-legs.js';
import { coveredStretches, muddyLookOf, ownStretch } from './own-stretch.js';
import { SharedLines } from './trunks/shared-lines.js';
import { Trunks } from './trunks/trunks.js';
import { Regions } from '../regions.js';
import type { Obstacles } from './request.js';
import { hostsOf, inDependencyOrder, endsOnEdge, isSupported } from './edge-to-edge.js';
import { avoidsNodes, isStockRouter, styleOf, type Style } from '../edge-style.js';

export interface RouterHooks extends Pick<Obstacles, 'isFloating'>, Pick<EdgeEndOptions, 'innerBoxOf'> {}

/** With more changes than this at once, all hopping edges are drawn again, and none is looked for. */
const MOST_TO_LOOK_AROUND = 200;

/** Routes every edge that is more than a plain line, and keeps each route true as what it depends on changes. */
export class EdgeRouter implements Routing {
  private readonly bundles: Bundles;
  private readonly endPlacer: EndPlacer;
  private readonly sideLanes: SideLanes;
  private readonly trunks: Trunks;
  private readonly sharedLines: SharedLines;
  private readonly obstacles: Obstacles;
  private readonly obstacleRouter = new ObstacleRouter();
  /** Where each registered router has looked for nodes. */
  private readonly regions = new Regions();
  /** The edges that hop over others. */
  private readonly hoppers = new Set<SceneEdge>();
  /** The routes before hops that other edges have gone by, so that each is made once. */
  private readonly keptRoutes = new Map<SceneEdge, FullRoute>();
  private readonly circling = new WeakSet<SceneEdge>();
  private readonly drawings = new WeakMap<Route, EdgeDrawing | undefined>();
  /** Where the stale items were. */
  private readonly vacated = new Map<SceneItem, Box | undefined>();
  /** How the stale edges were drawn. If neither one's record nor any node has changed, that stands in during a search. */
  private outgoing = new Map<SceneEdge, Pick<SceneEdge, 'record' | 'route'>>();

  constructor(
    private readonly scene: Scene,
    private readonly hooks: RouterHooks,
  ) {
    this.bundles = new Bundles(scene);
    this.endPlacer = new EndPlacer(scene, this.bundles, hooks.isFloating);
    this.sideLanes = new SideLanes(scene);
    const isInFan = (edge: SceneEdge): boolean => this.bundles.fanOf(edge) !== ALONE;
    this.trunks = new Trunks(
      scene,
      (edge) => mayHaveLeg(scene, edge),
      (edge) => legOf(scene, edge, isInFan, () => this.briefAloneOf(edge)),
      (node) => !isAnnotation(node) && !node.laneHeader && !hooks.isFloating(node),
    );
    this.sharedLines = new SharedLines(
      this.trunks,
      (edge) => this.keptRoute(edge).points!,
      ({ record }) => muddyLookOf(record, scene.environment),
    );
    this.obstacles = { revision: 0, nodesIn: (area) => scene.nodesIn(area), isFloating: hooks.isFloating };
  }

  get isBusy(): boolean {
    return this.obstacleRouter.isBusy;
  }

  leaving(item: SceneItem): void {
    if (item.kind === 'edge') {
      this.endPlacer.touch(item);
      this.sideLanes.touch(item);
    }
    this.remember(item);
  }

  private remember(item: SceneItem): void {
    if (item.kind === 'node' ? this.watchesNodes : this.hoppers.size) this.vacated.set(item, this.boxOf(item));
    if (item.kind === 'edge' && item.route) this.outgoing.set(item, { record: item.record, route: item.route });
  }

  follow(nodes: readonly SceneNode[], edges: readonly SceneEdge[]): SceneEdge[] {
    const due = new Set(edges);
    this.obstacles.revision++;
    if (nodes.length) this.outgoing.clear();
    const moves: [SceneNode, Box][] = [];
    for (const node of this.watchesNodes ? nodes : []) {
      const [before, after] = [this.vacated.get(node), this.boxOf(node)];
      if (sameJson(before, after)) continue;
      this.obstacleRouter.obstacleMoved(before, after);
      for (const box of [before, after]) if (box) moves.push([node, box]);
    }
    const boxes = moves.map(([, box]) => box);
    for (const box of this.regions.size ? boxes : []) for (const edge of this.regions.edgesAt(box)) due.add(edge);
    // A group that wraps its nodes takes its title along when one of them moves.
    if (edges.length < this.scene.edges.size) for (const edge of edgesUnderTitles(this.scene, nodes)) due.add(edge);
    for (const edge of this.bundles.disturbedBy(edges)) due.add(edge);
    for (const edge of this.endPlacer.disturbedBy(nodes, edges, boxes)) due.add(edge);
    for (const edge of this.sideLanes.disturbedBy(edges)) due.add(edge);
    for (const edge of this.trunks.disturbedBy(due, moves)) due.add(edge);
    // Settling starts a new map, and leaves this one whole.
    const { outgoing } = this;
    this.settle(due, new Set(edges));
    return edges.filter((edge) => !edge.route || edge.route !== outgoing.get(edge)?.route);
  }

  /** Searches for routes while there is time, in `view` first. They wait for `publish`. */
  work(hasTime: () => boolean, view: Box): void {
    this.obstacleRouter.work(hasTime, () => this.scene.edgeIndex.search(view));
  }

  /** Hands the scene the routes that have been found. */
  publish(): void {
    const changed = this.obstacleRouter.takeChanged();
    if (changed.size) this.settle(changed, new Set(), changed);
  }

  route(edge: SceneEdge): FullRoute {
    const route = this.hopped(edge);
    if (!this.isOnTrunk(edge)) return route;
    const { record } = edge;
    const isMuddy = muddyLookOf(record, this.scene.environment) !== undefined;
    // An edge's type may render a label.
    const hasLabel = !!(record.label ?? record.type);
    const shares = hasLabel || isMuddy ? this.sharedLines.sharesOf(edge) : undefined;
    return {
      ...route,
      isOnTrunk: true,
      covered: shares && isMuddy ? coveredStretches(route, shares, this.styleOf(edge).connector) : undefined,
      own: shares && hasLabel ? ownStretch(route, shares, record.label) : undefined,
    };
  }

  ownStretchOf(edge: SceneEdge): readonly [number, number] | undefined {
    if (!this.isOnTrunk(edge)) return undefined;
    return ownStretch(this.scene.routeOf(edge), this.sharedLines.sharesOf(edge), edge.record.label);
  }

  private isOnTrunk(edge: SceneEdge): boolean {
    return this.trunks.portsOf(edge).some((port) => port && port.edges.size > 1);
  }

  private hopped(edge: SceneEdge): FullRoute {
    if (!this.hoppers.has(edge)) return this.unhopped(edge);
    const route = this.keptRoute(edge);
    const { scene } = this;
    const isHopped = (other: SceneEdge): boolean =>
      other !== edge &&
      strategyName(this.styleOf(other).connector) !== 'smooth' &&
      !(this.hoppers.has(other) && scene.byStacking(other, edge) > 0);
    const others = scene
      .edgesNear(route.path.hull())
      .filter(isHopped)
      .map((other) => this.steadyRoute(other).path.flatten().points);
    return {
      ...route,
      ...route.faults!.guard('connector', this.styleOf(edge).connector, (args) => jumpOver(route.path, others, args)),
    };
  }

  between(from: Terminal, to: Terminal, line: Line): Route {
    const record = this.scene.store.complete('edge', { id: '' });
    const routeInput = routeInputFor(record, [from, to], styleOf(record, line), this.hooks.innerBoxOf);
    return finish(routeInput, planRoute(routeInput, avoidsNodes(routeInput) ? 'orth' : routeInput.router));
  }

  drawingOf(edge: SceneEdge, route: FullRoute): EdgeDrawing | undefined {
    if (!this.drawings.has(route)) this.drawings.set(route, drawingOf(edge.record, route));
    return this.drawings.get(route);
  }

  nearestTo(point: Point, hit: SceneEdge): SceneEdge {
    const gapTo = (edge: SceneEdge): number => distance(this.scene.routeOf(edge).path.flatten().nearest(point), point);
    const rivals = this.scene.edgesIn(boxAround(point, gapTo(hit))).filter(({ record }) => !record.stubs);
    return rivals.reduce((best, edge) => (gapTo(edge) < gapTo(best) - 1 ? edge : best), hit);
  }

  bendsAfter(changes: readonly Change[]): Map<string, Waypoint[] | undefined> {
    return bendsAfter(this.scene, changes);
  }

  flawsOf(edge: SceneEdge): Flaw[] {
    if (this.circling.has(edge)) return [['edge-cycle', 'it ends on an edge that in turn ends on it.']];
    if (edge.hidden || isPlainEdge({ ...edge.record, line: 'bezier' }, 'bezier')) return [];
    const route: FullRoute = this.scene.routeOf(edge, false);
    const flaws = [...(route.faults?.found ?? []), ...(this.drawingOf(edge, route)?.faults.found ?? [])];
    if (this.obstacleRouter.jobOf(edge)?.hasFailed && !isStockRouter(this.styleOf(edge).router, 'avoid')) {
      flaws.push(['no-route', 'there is no way round the nodes, so its fallback router draws it.']);
    }
    return flaws;
  }

  private get watchesNodes(): boolean {
    return !this.obstacleRouter.isEmpty || !this.trunks.isEmpty || this.regions.size + this.endPlacer.regions.size > 0;
  }

  private boxOf(item: SceneItem): Box | undefined {
    return item.hidden || (item.kind === 'node' && (isAnnotation(item) || this.hooks.isFloating(item)))
      ? undefined
      : copyBox(item.bounds);
  }

  private styleOf(edge: SceneEdge): Style {
    return styleOf(edge.record, this.scene.settings.line);
  }

  /**
   * Takes up edges whose route is out of date. The scene knows that already of those in `known`.
   * Those in `found` have a new answer to the same question.
   */
  private settle(edges: Iterable<SceneEdge>, known: ReadonlySet<SceneEdge>, found?: ReadonlySet<SceneEdge>): void {
    const { scene, hoppers, vacated } = this;
    const { ordered, circling } = inDependencyOrder(scene, edges);
    const all = [...ordered, ...circling];
    for (const edge of all) {
      this.circling.delete(edge);
      if (known.has(edge)) continue;
      this.remember(edge);
      this.reroute(edge);
    }
    for (const edge of circling) this.circling.add(edge);
    for (const edge of all) this.place(edge, !!found?.has(edge));
    for (const edge of this.trunks.isEmpty ? [] : this.sharedLines.disturbedBy(all)) this.reroute(edge);
    // A route that was made on the way does not know the rest of its trunk.
    for (const edge of all)
      if (edge.route && edge.route !== this.outgoing.get(edge)?.route && this.isOnTrunk(edge)) edge.route = undefined;

    const near = (edge: SceneEdge): SceneEdge[] =>
      [vacated.get(edge), this.boxOf(edge)].flatMap((box) => (box ? scene.edgesNear(inflate(box, LINE_REACH)) : []));
    const around = !hoppers.size ? [] : all.length > MOST_TO_LOOK_AROUND ? hoppers : new Set(all.flatMap(near));
    for (const edge of around) if (hoppers.has(edge)) this.reroute(edge);
    vacated.clear();
    this.outgoing = new Map();
  }

  private reroute(edge: SceneEdge): void {
    this.scene.touch(edge);
    edge.route = undefined;
  }

  private place(edge: SceneEdge, keepsJob: boolean): void {
    const { scene } = this;
    const isDependent = endsOnEdge(scene, edge);
    if (isDependent) {
      edge.hidden = this.circling.has(edge) || !isSupported(scene, edge);
      edge.layer = Math.max(scene.layerOf(edge), ...hostsOf(scene, edge).map(({ layer }) => layer));
    }
    const style = this.styleOf(edge);
    const searches = !edge.hidden && avoidsNodes(style);
    this.regions.set(edge, undefined);
    this.hoppers.delete(edge);
    this.keptRoutes.delete(edge);
    if (isDependent || !keepsJob)
      this.obstacleRouter.set(edge, searches ? this.courseFor(edge, this.briefOf(edge)) : undefined);
    if (edge.hidden) return scene.edgeIndex.remove(edge);
    if (strategyName(style.connector) === 'jumpover' && !connectorRegistry.get('jumpover')) this.hoppers.add(edge);
    const was = this.outgoing.get(edge);
    if (
      searches &&
      !isDependent &&
      was?.record === edge.record &&
      this.obstacleRouter.isWaiting(edge) &&
      !this.hoppers.has(edge)
    )
      edge.route = was.route;
    if (edge.source?.parent !== edge.target?.parent) this.widenInGroups(edge);
    if (!isDependent && !searches && this.keepsNear(edge, style)) {
      const waypoints = waypointsOf(edge);
      if (waypoints.length) edge.bounds = union(edge.bounds, hullOf(waypoints));
      else if (!this.trunks.isEmpty && !leadsAhead(scene, edge)) this.widenToBuses(edge);
      return scene.edgeIndex.put(edge);
    }
    if (!isDependent && !this.mayStray(edge, style)) return;

    const route = this.hoppers.has(edge) ? this.keptRoute(edge) : this.unhopped(edge);
    // A dependent edge's route is kept, so that asking for it never runs down a long chain of hosts.
    if (isDependent || keepsJob) edge.route = route;
    if (isDependent) Object.assign(edge, route.path.hull());
    edge.bounds = union(edge, route.path.hull());
    scene.edgeIndex.put(edge);
    if (this.hoppers.has(edge)) edge.route = undefined;
  }

  /** Gives an edge room to pass a long title. Far out, only one with bounds of its own is more than a line between middles. */
  private widenInGroups(edge: SceneEdge): void {
    if (liesIn(edge.source, edge.target) || liesIn(edge.target, edge.source)) edge.bounds = copyBox(edge);
    for (const { box } of titlesOver(this.scene, edge))
      if (overlaps(edge, box) && !encloses(inflate(edge, LINE_REACH / 2), box)) edge.bounds = union(edge.bounds, box);
    this.scene.edgeIndex.put(edge);
  }

  /** An edge that turns back may go further out than it would alone, to fork with the others. */
  private widenToBuses(edge: SceneEdge): void {
    const trunk = this.trunks.placeOf(edge);
    for (const at of trunk?.buses ?? []) {
      const fork = boxAround(trunk!.axis === 'x' ? { x: at, y: edge.y } : { x: edge.x, y: at });
      if (!encloses(inflate(edge, LINE_REACH / 2), fork)) edge.bounds = union(edge.bounds, fork);
    }
  }

  /** Whether the line keeps near its ends and its waypoints, as a layout's and a tree's do. They come by the thousand. */
  private keepsNear({ record, source, target }: SceneEdge, { router, connector }: Style): boolean {
    const isOnSide = (anchor: Strategy | undefined): boolean =>
      !anchor ||
      (isSide(strategyName(anchor)!) &&
        (typeof anchor === 'string' || anchor.auto === true) &&
        !anchorRegistry.get(strategyName(anchor)!));
    return (
      source !== target &&
      !(record.router ?? record.sourceConnectionPoint ?? record.targetConnectionPoint) &&
      isStockRouter(router, 'normal', 'orth') &&
      !connectorRegistry.get(strategyName(connector)!) &&
      isOnSide(record.sourceAnchor) &&
      isOnSide(record.targetAnchor) &&
      isLaidOut(record.waypoints ?? [])
    );
  }

  /** Whether the line might go further from its two ends than culling allows for. */
  private mayStray(edge: SceneEdge, { router, connector }: Style): boolean {
    const { record } = edge;
    const job = this.obstacleRouter.jobOf(edge);
    if (job && isLaidOut(record.waypoints ?? [])) return !!job.plan;
    const isRegistered = routerRegistry.get(strategyName(router)!) ?? connectorRegistry.get(strategyName(connector)!);
    const isTuned =
      record.waypoints ??
      record.router ??
      record.sourceAnchor ??
      record.targetAnchor ??
      record.sourceConnectionPoint ??
      record.targetConnectionPoint;
    return !!(isRegistered ?? isTuned) || (!!edge.source && edge.source === edge.target);
  }

  /** An edge's route without hops, which is what other edges go by. */
  private steadyRoute(edge: SceneEdge): Route {
    return this.hoppers.has(edge) ? this.keptRoute(edge) : this.scene.routeOf(edge);
  }

  private keptRoute(edge: SceneEdge): FullRoute {
    const route = this.unhopped(edge);
    this.keptRoutes.set(edge, route);
    return route;
  }

  private unhopped(edge: SceneEdge): FullRoute {
    const { scene } = this;
    const known = this.keptRoutes.get(edge);
    if (known) return known;
    const job = this.obstacleRouter.jobOf(edge);
    if (job) return finish(job.routeInput, job.current);
    if (this.isPlain(edge))
      return plainRoute(
        scene.terminalOf(edge, EDGE_ENDS[0]),
        scene.terminalOf(edge, EDGE_ENDS[1]),
        edge.record.line ?? scene.settings.line,
      );
    const routeInput = this.briefOf(edge);
    // One that should have a course has arguments that cannot be used. Trying again notes why.
    return finish(
      routeInput,
      planRoute(routeInput, avoidsNodes(routeInput) && !this.courseFor(edge, routeInput) ? 'orth' : routeInput.router),
    );
  }

  private isPlain(edge: SceneEdge): boolean {
    const { source, target, record } = edge;
    const { router, connector } = this.styleOf(edge);
    return (
      isPlainEdge(record, this.scene.settings.line) &&
      !!source &&
      !!target &&
      source !== target &&
      !source.angle &&
      !target.angle &&
      isStockRouter(router, 'normal') &&
      !connectorRegistry.get(strategyName(connector)!) &&
      this.bundles.fanOf(edge) === ALONE &&
      source.parent === target.parent &&
      !hasUnfixedPort(this.scene, edge) &&
      !this.endPlacer.placementOf(edge)
    );
  }

  private courseFor(edge: SceneEdge, routeInput: RouteInput): RouteJob | undefined {
    // In a lane, a dependent edge would push its host aside, and so move its own end, for ever.
    const takesLanes = !endsOnEdge(this.scene, edge);
    return routeInput.faults.guard(
      'router',
      routeInput.router,
      () => new RouteJob(edge, routeInput, this.obstacles, takesLanes),
    );
  }

  private briefOf(edge: SceneEdge): RouteInput {
    const routeInput = this.briefAloneOf(edge);
    routeInput.trunk = this.trunks.placeOf(edge);
    return routeInput;
  }

  /** As if no other edge were on its ports. */
  private briefAloneOf(edge: SceneEdge): RouteInput {
    const routeInput = this.inputWith(edge, waypointsOf(edge));
    const fitted = fittedToEnds(routeInput);
    if (!fitted) return this.inputWith(edge, []);
    if (edge.record.waypoints) fitted.labelSpots = shownWaypointsOf(edge)!.filter(isLabelSpot);
    return fitted;
  }

  private inputWith(edge: SceneEdge, waypoints: readonly Waypoint[]): RouteInput {
    const { scene } = this;
    const { record } = edge;
    const ends = EDGE_ENDS.map((end) => {
      const host = edge[end.node] ? undefined : scene.edges.get(record[end.node]!);
      return host ? this.steadyRoute(host) : scene.terminalOf(edge, end);
    });
    let seen: Box | undefined;
    const style = this.styleOf(edge);
    const strays = EDGE_ENDS.map((end, index) => {
      if (!lacksPort(scene, edge, end)) return undefined;
      const [node, other, waypoint] = [edge[end.node]!, ends[1 - index]!, waypoints.at(-index)];
      const toward = waypoint ? boxAround(waypoint) : 'path' in other ? other.path.hull() : aimAt(other);
      return placeOfStray(node, scene.portsOf(node), toward);
    });
    const routeInput = routeInputFor(record, ends, style, this.hooks.innerBoxOf, {
      waypoints,
      placement: this.endPlacer.placementOf(edge),
      strays,
      // A search has lanes of its own.
      sideLane: () => (avoidsNodes(style) ? 0 : this.sideLanes.laneOf(edge)),
    });
    routeInput.fan = this.bundles.fanOf(edge);
    routeInput.titles = titlesOver(scene, edge);
    routeInput.nodesIn = (area) => {
      if (!Number.isFinite(area.x + area.y + area.width + area.height)) throw new Error('nodesIn needs a box');
      this.regions.set(edge, (seen = union(seen, area)));
      return scene
        .nodesIn(area)
        .filter((node) => !isAnnotation(node))
        .map(({ id, record, bounds }) => ({ ...copyBox(bounds), id, type: record.type }));
    };
    return routeInput;
  }
}
