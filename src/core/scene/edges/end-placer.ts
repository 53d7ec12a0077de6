import { union, type Box } from '../../geometry/box.js';
import type { Side } from '../../geometry/sides.js';
import { sameJson } from '../../model/json.js';
import { isAnnotation } from '../../model/records.js';
import { avoidsNodes, isStockRouter, styleOf } from '../edge-style.js';
import type { SceneEdge, SceneNode } from '../items.js';
import { fewEdgesOf, isDecision, liesIn, looseEndsOn, type LooseEnd } from '../loose-ends.js';
import type { Fan } from '../routing.js';
import type { Scene } from '../scene.js';
import { ALONE, type Bundles } from './bundles.js';
import type { EndPlace } from './edge-end.js';
import { lookOf, shiftsOf } from './end-shifts.js';
import { sideToBorder } from './inner-end.js';
import { hasCorners } from './laid-out.js';
import { Regions } from '../regions.js';
import { chooseSides, type SideChoice, type Surroundings } from './side-choice.js';
import { titleOf } from './titles.js';
import { bendsOf } from '../waypoints.js';

/** Where the two ends of an edge lie, if not in the middles of the sides that face each other. */
export interface Placement extends Pick<SideChoice, 'detour'> {
  places: readonly [EndPlace, EndPlace];
}

/**
 * Places the ends that have no port, so that the edges of one node are not mistaken for each other. An edge's sides
 * depend on the edges of its two nodes, and its places along them on those edges' sides, so a change reaches no further.
 */
export class EndPlacer {
  /** Where each choice has looked for nodes. */
  readonly regions = new Regions();
  /** The same, for the choices that have also looked at those nodes' ends. */
  private readonly detours = new Regions();
  private readonly ends = new Map<SceneNode, LooseEnd[]>();
  // All is worked out when first asked for. An edge with nothing unusual has `undefined`.
  private readonly choices = new Map<SceneEdge, SideChoice | undefined>();
  private readonly placements = new Map<SceneEdge, Placement | undefined>();
  /** The nodes that have had an edge change. */
  private readonly touched = new Set<SceneNode>();
  private readonly decisions = new Set<SceneNode>();
  /** The nodes that had few enough edges when last seen. */
  private readonly parted = new WeakSet<SceneNode>();

  constructor(
    private readonly scene: Scene,
    private readonly bundles: Bundles,
    private readonly isFloating: (node: SceneNode) => boolean,
  ) {}

  placementOf(edge: SceneEdge): Placement | undefined {
    if (edge.record.sourcePort !== undefined && edge.record.targetPort !== undefined) return undefined;
    if (!this.placements.has(edge)) this.placements.set(edge, this.place(edge));
    return this.placements.get(edge);
  }

  /** Takes note of the nodes that an edge is on, before it changes and after. */
  touch({ source, target }: SceneEdge): void {
    if (this.isEmpty) return;
    if (source) this.touched.add(source);
    if (target) this.touched.add(target);
  }

  /** Takes note of what has changed. `boxes` are where nodes were or are. Gives the other edges whose ends now move. */
  disturbedBy(nodes: readonly SceneNode[], edges: readonly SceneEdge[], boxes: readonly Box[]): SceneEdge[] {
    const { choices, placements, regions, touched } = this;
    for (const node of nodes) {
      if (isDecision(node) && !node.removed) this.decisions.add(node);
      else this.decisions.delete(node);
    }
    for (const edge of this.isEmpty ? [] : edges) {
      this.touch(edge);
      choices.delete(edge);
      placements.delete(edge);
      regions.set(edge, undefined);
      this.detours.set(edge, undefined);
    }
    for (const node of touched) this.ends.delete(node);
    const beside = new Set<SceneEdge>();
    const addEdgesOf = (node: SceneNode | undefined): void => {
      if (node) for (const edge of this.edgesOn(node)) beside.add(edge);
    };
    touched.forEach(addEdgesOf);
    const near = new Set(beside);
    for (const box of regions.size ? boxes : []) for (const edge of regions.edgesAt(box)) near.add(edge);
    // A detour minds the edges of the nodes that it passes.
    for (const { bounds } of this.detours.size ? touched : [])
      for (const edge of this.detours.edgesAt(bounds)) near.add(edge);
    touched.clear();
    for (const edge of near) {
      const was = choices.get(edge);
      if (choices.delete(edge) && !sameJson(was, this.choiceOf(edge))) [edge.source, edge.target].forEach(addEdgesOf);
    }
    return [...beside].filter((edge) => {
      const was = placements.get(edge);
      return placements.delete(edge) && !sameJson(was, this.placementOf(edge));
    });
  }

  private get isEmpty(): boolean {
    return !this.placements.size && !this.choices.size && !this.ends.size;
  }

  /** A node that has just got too many edges must let go of their places too. */
  private edgesOn(node: SceneNode): SceneEdge[] {
    const few = fewEdgesOf(this.scene, node);
    return few.length || !this.parted.delete(node) ? few : this.scene.edgesOf(node);
  }

  private endsOn(node: SceneNode): LooseEnd[] {
    let ends = this.ends.get(node);
    if (!ends) this.ends.set(node, (ends = looseEndsOn(this.scene, node)));
    if (ends.length) this.parted.add(node);
    return ends;
  }

  private endOf(edge: SceneEdge, node: SceneNode | undefined): LooseEnd | undefined {
    return node && this.endsOn(node).find((end) => end.edge === edge);
  }

  /** Asking the bundles takes time, and few ends have another that leads to the same node. */
  private fanOf(end: LooseEnd): Fan {
    const hasTwin = this.endsOn(end.node).some((each) => each !== end && each.other === end.other);
    return hasTwin ? this.bundles.fanOf(end.edge) : ALONE;
  }

  private choiceOf(edge: SceneEdge): SideChoice | undefined {
    if (!this.choices.has(edge)) this.choices.set(edge, this.choose(edge));
    return this.choices.get(edge);
  }

  private choose(edge: SceneEdge): SideChoice | undefined {
    const { source, target, record } = edge;
    if (this.regions.size) for (const regions of [this.regions, this.detours]) regions.set(edge, undefined);
    if (!source || !target || edge.hidden || bendsOf(record)) return undefined;
    if (liesIn(source, target) || liesIn(target, source)) {
      // Edges that run side by side take one side, so each label is minded by all.
      const labels = this.scene.store.parallelsOf(record).map(({ label }) => label);
      const [node, group] = source.depth > target.depth ? [source, target] : [target, source];
      return sideToBorder(node, group, titleOf(this.scene, group), labels, this.surroundingsOf(edge));
    }
    const style = styleOf(record, this.scene.settings.line);
    // A search finds good sides by itself, and is only told what a flowchart's decisions call for.
    const mayChoose = avoidsNodes(style)
      ? this.decisions.size > 0 && (this.isByDecision(source) || this.isByDecision(target))
      : isStockRouter(style.router, 'normal', 'orth');
    if (!mayChoose) return undefined;
    const [from, to] = [this.endOf(edge, source), this.endOf(edge, target)];
    if (!from || !to || from.isPinned || to.isPinned || this.fanOf(from) !== ALONE) return undefined;
    return chooseSides([from, to], !isStockRouter(style.router, 'normal'), this.surroundingsOf(edge));
  }

  private isByDecision(node: SceneNode): boolean {
    return fewEdgesOf(this.scene, node).some(({ source, target }) => isDecision(source) || isDecision(target));
  }

  private surroundingsOf(edge: SceneEdge): Surroundings {
    const { scene } = this;
    const isInTheWay = (node: SceneNode): boolean =>
      !isAnnotation(node) &&
      !(node.laneHeader && !node.record.collapsed) &&
      !this.isFloating(node) &&
      ![edge.source!, edge.target!].some((end) => end === node || end.hasAncestor((above) => above === node));
    let seen: Box | undefined;
    return {
      endsOn: (node) => {
        if (node !== edge.source && node !== edge.target) this.detours.set(edge, seen);
        return this.endsOn(node);
      },
      nodesIn: (area) => {
        this.regions.set(edge, (seen = union(seen, area)));
        return scene.nodesIn(area).filter(isInTheWay);
      },
      isLater: (one, other) => scene.store.edges.rankOf(one.id) > scene.store.edges.rankOf(other.id),
    };
  }

  private place(edge: SceneEdge): Placement | undefined {
    const choice = this.choiceOf(edge);
    const both = choice?.shift ? { side: choice.sides[0], by: choice.shift } : undefined;
    const [from, to] = [both ?? this.shiftOf(edge, edge.source), both ?? this.shiftOf(edge, edge.target)];
    if (!choice && !from && !to) return undefined;
    const places = [
      { side: choice?.sides[0], shift: from },
      { side: choice?.sides[1], shift: to },
    ] as const;
    return { places, detour: choice?.detour };
  }

  private shiftOf(edge: SceneEdge, node: SceneNode | undefined): EndPlace['shift'] {
    const own = this.isPartedByLanes(edge, node) ? undefined : this.endOf(edge, node);
    if (!own) return undefined;
    const others = this.endsOn(own.node);
    const side = this.sideOf(own);
    if (!others.some((end) => lookOf(end) !== lookOf(own) && this.sideOf(end) === side)) return undefined;
    const beside = others.filter((end) => this.sideOf(end) === side);
    // A fan has parted its outer lines already.
    const ends = beside.filter((end) => !this.fanOf(end).lane && !this.isPartedByLanes(end.edge, node));
    const by = ends.includes(own) ? shiftsOf(ends, side)[ends.indexOf(own)]! : 0;
    return by ? { side, by } : undefined;
  }

  private sideOf({ edge, isSource, side }: LooseEnd): Side {
    return this.choiceOf(edge)?.sides[isSource ? 0 : 1] ?? side;
  }

  /** The `avoid` router slides an end aside itself, unless an anchor or a waypoint holds it, or a layout has led others from its node. */
  private isPartedByLanes({ record, source }: SceneEdge, node: SceneNode | undefined): boolean {
    const anchor = node === source ? record.sourceAnchor : record.targetAnchor;
    if (anchor || bendsOf(record) || !isStockRouter(styleOf(record, this.scene.settings.line).router, 'avoid'))
      return false;
    return !node || !this.endsOn(node).some(({ edge }) => hasCorners(edge.record));
  }
}
