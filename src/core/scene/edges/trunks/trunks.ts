import { inflate, union, type Box } from '../../../geometry/box.js';
import { LINE_REACH } from '../../../geometry/lines.js';
import { hullOf } from '../../../geometry/routing/polylines.js';
import { sameJson } from '../../../model/json.js';
import type { SceneEdge, SceneNode } from '../../items.js';
import type { Scene } from '../../scene.js';
import { SpatialIndex, type Indexed } from '../../spatial-index.js';
import { Regions } from '../../regions.js';
import { waypointsOf } from '../../waypoints.js';
import { branchOf, flowOutOf, type Corners } from './branch.js';
import { Bus, BusLanes } from './bus-lanes.js';
import { BUS_REACH, busesOf, lineOf, returnsOf, type Member, type Site } from './buses.js';
import type { TrunkPlace } from './onto-bus.js';

/** Among more nodes than this a bus minds none, and each edge finds its own way. */
const MOST_OBSTACLES = 200;

/** What the trunks need to know of an edge that has a port, and a route of level and plumb pieces. */
export interface Leg {
  /** For its source and its target: what names the port there, with the side and the way that the edge takes. */
  keys: (string | undefined)[];
  /** Its route if it were alone. There is none for an edge that keeps its own way. */
  corners: Corners | undefined;
  /** A layout has set those corners. They stay, and the other edges fork there if they can. */
  isPinned: boolean;
  searches: boolean;
  grid: number | undefined;
}

/** The edges that leave by one side of one port, or those that arrive there. */
export class SharedPort implements Indexed {
  readonly edges = new Set<SceneEdge>();
  buses: [Bus, SceneEdge[]][] = [];
  /** Where other nodes matter to its buses. */
  bounds!: Box;
  cell: Indexed['cell'];
  slot = 0;
  /** How far `Trunks` has worked it out. */
  isLaidOut = false;
  isPlaced = false;
  searches = false;
  returns: number[] = [];
  places: TrunkPlace[] = [];

  /** `index` is 0 if they leave, and 1 if they arrive. */
  constructor(
    readonly key: string,
    readonly index: number,
  ) {}
}

interface EdgeMember extends Member {
  edge: SceneEdge;
  leg: Leg;
  index: number;
  hull: Box;
}

interface Entry {
  leg: Leg;
  /** For its source and its target. */
  ports: (SharedPort | undefined)[];
  place: TrunkPlace | undefined;
  /** Its route as seen from the port whose bus it is on. */
  member: EdgeMember | undefined;
}

/** An edge is on the bus of one port only. On two, it would seem to join all the edges of both. */
function homeOf({ ports }: Entry): SharedPort {
  const [source, target] = [ports[0], ports[1]];
  return source && (source.edges.size > 1 || !target || target.edges.size < 2) ? source : target!;
}

/** How far a bus may lie from the box of an edge that forks at it. */
const EDGE_REACH = LINE_REACH + BUS_REACH;

function boxOf(edge: SceneEdge): Box {
  const waypoints = waypointsOf(edge);
  return waypoints.length ? union(edge, hullOf(waypoints)) : edge;
}

/**
 * Knows which edges share a port, and where they fork. Like a route, that is worked out when it is first asked for, and
 * from then on it is kept true. It goes in three steps, and each needs the one before for its neighbours:
 *
 * 1. An edge is entered at its ports.
 * 2. A port is laid out, which gives it buses. All edges on its own node and on the nodes that it leads to are entered.
 * 3. A port is placed: its buses make way for others. All ports near them are laid out, and their rivals are placed.
 */
export class Trunks {
  private readonly entries = new Map<SceneEdge, Entry>();
  private readonly ports = new Map<string, SharedPort>();
  private readonly regions = new SpatialIndex<SharedPort>();
  private readonly lanes = new BusLanes();
  private readonly toEnter = new Regions();
  /** The entered edges that may have a port which is not laid out. */
  private readonly toLayOut = new Regions();
  /** No edge on these waits to be entered. */
  private readonly enteredNodes = new WeakSet<SceneNode>();

  constructor(
    private readonly scene: Scene,
    /** A quick answer, which spares most edges `legOf`. */
    private readonly mayHaveLeg: (edge: SceneEdge) => boolean,
    private readonly legOf: (edge: SceneEdge) => Leg | undefined,
    private readonly isObstacle: (node: SceneNode) => boolean,
  ) {}

  get isEmpty(): boolean {
    return !this.entries.size && !this.toEnter.size;
  }

  placeOf(edge: SceneEdge): TrunkPlace | undefined {
    const due = this.portsOf(edge).filter((port): port is SharedPort => !!port && !port.isPlaced);
    // No edge has gone by these ports' places yet, so none is disturbed.
    if (due.length) this.place(new Set(due), []);
    return this.entries.get(edge)?.place;
  }

  /** The ports at its source and its target, if its route is of level and plumb pieces. It may be alone on them. */
  portsOf(edge: SceneEdge): readonly (SharedPort | undefined)[] {
    if (this.toEnter.has(edge)) this.enter(edge);
    const ports = this.knownPortsOf(edge);
    for (const port of ports) if (port && !port.isLaidOut) this.layOut(port);
    this.toLayOut.set(edge, undefined);
    return ports;
  }

  /** The same, without working anything out. An edge is known at every port that has been asked for. */
  knownPortsOf(edge: SceneEdge): readonly (SharedPort | undefined)[] {
    return this.entries.get(edge)?.ports ?? [];
  }

  /**
   * Takes note that edges have changed, and that nodes have left or come to these boxes. Gives the other edges that now
   * fork elsewhere, or that have just come to share a port or ceased to.
   */
  disturbedBy(edges: Iterable<SceneEdge>, moves: readonly (readonly [SceneNode, Box])[]): SceneEdge[] {
    /** With how many edges each had. */
    const touched = new Map<SharedPort, number>();
    const due = new Set<SharedPort>();
    const disturbed: SceneEdge[] = [];
    for (const edge of edges) {
      for (const port of this.knownPortsOf(edge)) {
        if (port && !touched.has(port)) touched.set(port, port.edges.size);
        port?.edges.delete(edge);
      }
      this.entries.delete(edge);
      this.toLayOut.set(edge, undefined);
      const box = this.mayHaveLeg(edge) ? boxOf(edge) : undefined;
      this.toEnter.set(edge, box);
      if (!box) continue;
      const isNearBus = this.lanes.hasMovableIn(inflate(box, EDGE_REACH));
      if (!isNearBus && !this.enteredNodes.has(edge.source!) && !this.enteredNodes.has(edge.target!)) continue;
      this.enter(edge);
      for (const port of this.knownPortsOf(edge)) {
        if (port && !touched.has(port)) touched.set(port, port.edges.size - 1);
        if (port && isNearBus) due.add(port);
      }
    }
    const layOutAgain = (port: SharedPort | undefined): void => {
      if (port?.isLaidOut) due.add(port);
    };
    for (const [port, size] of touched) {
      layOutAgain(port);
      if (!port.edges.size) this.ports.delete(port.key);
      if (size > 1 === port.edges.size > 1) continue;
      for (const edge of port.edges) {
        disturbed.push(edge);
        this.knownPortsOf(edge).forEach(layOutAgain);
      }
    }
    for (const [node, box] of moves) {
      const isGroup = !!node.record.group || this.scene.store.hasChildren(node.id);
      for (const port of this.regions.search(box)) if (port.searches || isGroup) due.add(port);
    }
    const busesOfDue = (): Bus[] => [...due].flatMap(({ buses }) => buses.map(([bus]) => bus));
    const removed = busesOfDue();
    for (const port of due) this.layOut(port);
    for (const bus of this.lanes.disturbedBy(busesOfDue(), removed)) due.add(this.portOf(bus));
    this.place(new Set([...due].filter(({ isPlaced }) => isPlaced)), disturbed);
    return disturbed;
  }

  private portOf(bus: Bus): SharedPort {
    return this.ports.get(bus.portKey)!;
  }

  private enter(edge: SceneEdge): void {
    this.toEnter.set(edge, undefined);
    const leg = this.legOf(edge);
    if (!leg) return;
    const ports = leg.keys.map((key, index) => {
      if (key === undefined) return undefined;
      let port = this.ports.get(key);
      if (!port) this.ports.set(key, (port = new SharedPort(key, index)));
      port.edges.add(edge);
      return port;
    });
    this.entries.set(edge, { leg, ports, place: undefined, member: undefined });
    this.toLayOut.set(edge, boxOf(edge));
  }

  private enterEdgesOn(node: SceneNode | undefined): void {
    if (!node || this.enteredNodes.has(node)) return;
    this.enteredNodes.add(node);
    for (const edge of this.toEnter.edgesAt(node.bounds)) this.enter(edge);
  }

  /** Places the buses of these ports, and adds the edges whose place is new to `disturbed`. The set grows by their rivals. */
  private place(ports: Set<SharedPort>, disturbed: SceneEdge[]): void {
    const due = new Set<Bus>();
    for (const port of ports) {
      port.isPlaced = true;
      for (const [bus] of port.buses) {
        if (bus.isFixed) continue;
        due.add(bus);
        const area = inflate(bus.bounds, EDGE_REACH);
        for (const edge of [...this.toEnter.edgesAt(area), ...this.toLayOut.edgesAt(area)]) this.portsOf(edge);
        for (const rival of this.lanes.rivalsOf(bus) ?? [])
          if (!rival.isFixed && !rival.isPlaced) ports.add(this.portOf(rival));
      }
    }
    for (const bus of this.lanes.settle(due)) ports.add(this.portOf(bus));
    for (const port of ports) this.handOut(port, disturbed);
  }

  private layOut(port: SharedPort): void {
    for (const { source, target } of port.edges) {
      this.enterEdgesOn(source);
      this.enterEdgesOn(target);
    }
    port.isLaidOut = true;
    for (const [bus] of port.buses) this.lanes.remove(bus);
    port.buses = [];
    this.regions.remove(port);
    const { index, key } = port;
    const members: EdgeMember[] = [];
    for (const edge of port.edges) {
      const entry = this.entries.get(edge)!;
      const { leg } = entry;
      if (!leg.corners || homeOf(entry) !== port) continue;
      if (entry.member?.index !== index) {
        const { points, slides, turnsBack, own, least, most } = branchOf(leg.corners, index);
        const node = index ? edge.source! : edge.target!;
        entry.member = {
          points,
          slides,
          turnsBack,
          own,
          least,
          most,
          node,
          isPinned: leg.isPinned,
          edge,
          leg,
          index,
          hull: hullOf(points),
        };
      }
      members.push(entry.member);
    }
    const [first] = members;
    if (!first) return;
    const flow = flowOutOf(first.leg.corners!.ends[index]!.side);
    const rank = first.points[0]![flow.across];
    if (port.edges.size === 1) {
      // An edge that is alone stays where it is, and buses keep off it.
      const { own, points } = first;
      if (points.length > 2) port.buses.push([new Bus(lineOf(members, flow, [own, own, own]), key, key, rank), []]);
    } else {
      const node = index ? first.edge.target! : first.edge.source!;
      port.searches = members.some(({ leg }) => leg.searches);
      port.returns = returnsOf(members, flow);
      port.bounds = inflate(members.map(({ hull }) => hull).reduce(union), BUS_REACH);
      this.regions.put(port);
      const site: Site = {
        flow,
        node,
        grid: members.reduce((widest, { leg }) => Math.max(widest, leg.grid ?? 0), 0) || undefined,
        nodesIn: (area) => this.scene.nodesIn(area),
        obstaclesIn: (area) => (port.searches ? this.obstaclesIn(area, node, members) : []),
      };
      port.buses = busesOf(members, site).map(([line, forking], tier) => [
        new Bus(line, key, `${key} ${tier}`, rank),
        forking.map(({ edge }) => edge),
      ]);
    }
    for (const [bus] of port.buses) this.lanes.add(bus);
  }

  private obstaclesIn(area: Box, own: SceneNode, members: readonly Member[]): Box[] {
    const nodes = this.scene.nodesIn(area, MOST_OBSTACLES);
    if (!nodes.length || nodes.length > MOST_OBSTACLES) return [];
    const crossed = new Set([own]);
    for (const node of [own, ...members.map((member) => member.node)]) node.hasAncestor((above) => !crossed.add(above));
    return nodes.filter((node) => !crossed.has(node) && this.isObstacle(node)).map(({ bounds }) => bounds);
  }

  /** Gives a port's edges their places, and adds those whose place is new to `disturbed`. */
  private handOut(port: SharedPort, disturbed: SceneEdge[]): void {
    const { key, index, buses, edges } = port;
    const isShared = edges.size > 1;
    const places = new Map<SceneEdge, TrunkPlace>();
    // A place that has not changed stays the same object, which is quick to compare.
    const before = port.places;
    port.places = [];
    const placeAt = (chosen: readonly Bus[]): TrunkPlace => {
      const place: TrunkPlace = {
        key,
        index,
        axis: chosen[0]?.line.axis ?? 'x',
        buses: chosen.map(({ at }) => at),
        returns: port.returns,
        isClear: chosen.every(({ isClear }) => isClear),
      };
      const known = before[port.places.length];
      port.places.push(sameJson(known, place) ? known! : place);
      return port.places.at(-1)!;
    };
    const nearest = buses.slice(0, 1).map(([bus]) => bus);
    const usual = isShared ? placeAt(nearest) : undefined;
    for (const [bus, forking] of buses.slice(1)) {
      const place = placeAt([bus, ...nearest]);
      for (const edge of forking) places.set(edge, place);
    }
    for (const edge of edges) {
      const entry = this.entries.get(edge)!;
      if (homeOf(entry) !== port) continue;
      const place = entry.leg.corners && !entry.leg.isPinned ? (places.get(edge) ?? usual) : undefined;
      if (place !== entry.place) disturbed.push(edge);
      entry.place = place;
    }
  }
}
