import { copyBox, encloses, inflate, overlaps, union, type Box } from '../../geometry/box.js';
import { STUB_LENGTH } from '../../geometry/lines.js';
import { axisOf, type Request } from '../../geometry/routing/search-area.js';
import { middleOfSide, OPPOSITE_SIDE, type Side } from '../../geometry/sides.js';
import { sameJson } from '../../model/json.js';
import { isAnnotation, strategyName } from '../../model/records.js';
import type { SceneNode } from '../items.js';
import { pushedClear, withoutOwnCovered } from './covered-waypoints.js';
import type { AttachedEnd, EdgeEnd } from './edge-end.js';
import { wallsOf } from './inner-end.js';
import { freedOfTitles } from './past-title.js';
import { isLoop, leadOf, planLoop, referencesOf, type RouteInput, type Plan } from './plan.js';
import { isOpenGroup } from './titles.js';
import type { SearchOptions } from './search-options.js';

/** How far a route runs straight out of its nodes. */
export const LEAD = 20;
const LOOP_GAP = 14;
/** Most routes need to know of no node that is further than this from their two. */
const NEIGHBOURHOOD = 110;
/** In one that is wider and higher than this together, the index is quicker than a list. */
const LARGEST_NEIGHBOURHOOD = 2000;

/** The nodes that routes go round. */
export interface Obstacles {
  /** Goes up whenever one may have changed. */
  revision: number;
  nodesIn(area: Box): SceneNode[];
  /** Routes do not make way for such a node. */
  isFloating(node: SceneNode): boolean;
}

function isSameEnd(a: AttachedEnd, b: AttachedEnd | undefined): boolean {
  return (
    a.x === b?.x && a.y === b.y && a.side === b.side && a.radius === b.radius && a.lead === b.lead && a.cost === b.cost
  );
}

function areSameEnds(these: readonly AttachedEnd[], those: readonly AttachedEnd[]): boolean {
  return these.length === those.length && these.every((end, index) => isSameEnd(end, those[index]));
}

function facingEnds({ edgeEnds, waypoints }: RouteInput, options: SearchOptions): Plan['ends'] | undefined {
  const [from, to] = [edgeEnds[0], edgeEnds[1]];
  const isFree = !waypoints.length && !(options.grid ?? options.startDirections ?? options.endDirections);
  if (!isFree || !from.isOnPlainBox || !to.isOnPlainBox || overlaps(from.node!, to.node!)) return undefined;
  const source = from.endFacing(to.node!, 'orthogonal');
  return [source, to.endFacing(from.node!, 'orthogonal', OPPOSITE_SIDE[source.side])];
}

function exitsOf(
  routeInput: RouteInput,
  { startDirections, endDirections }: SearchOptions,
): [AttachedEnd[], AttachedEnd[]] {
  const loop = isLoop(routeInput) && planLoop(routeInput);
  if (loop) return [[loop.ends[0]], [loop.ends[1]]];
  const { edgeEnds } = routeInput;
  const references = referencesOf(routeInput);
  const [from, to] = routeInput.waypoints.length ? [] : edgeEnds;
  return [edgeEnds[0].exits(references[0], startDirections, to), edgeEnds[1].exits(references[1], endDirections, from)];
}

/** What an edge asks of the search. */
export class EdgeRequest implements Request<AttachedEnd> {
  /** The middles of the sides that face each other, if it may take any way between two plain boxes that are apart. */
  readonly facing: Plan['ends'] | undefined;
  readonly waypoints: RouteInput['waypoints'];
  /** A node or a title lies in the way that the edge's record gives, so this asks for another. */
  readonly isDiverted: boolean;
  readonly lead: Record<Side, number>;
  readonly clearance: number;
  readonly crosses: SearchOptions['crosses'];
  readonly grid: number | undefined;
  /** What else the answer depends on, as it was when this was asked. */
  private readonly circumstances: unknown[];
  private exits: [AttachedEnd[], AttachedEnd[]] | undefined;
  private readonly neighbourhood: Box | undefined;
  /** The obstacles in that, and the revision at which they were looked up. */
  private neighbours: Box[] = [];
  private revision = -1;
  private readonly routeInput: RouteInput;
  /** What it goes round besides nodes: the titles of groups, and the borders of one that it stays in. */
  private readonly fixtures: Box[];

  constructor(
    given: RouteInput,
    private readonly options: SearchOptions,
    private readonly obstacles: Obstacles,
  ) {
    this.fixtures = given.titles.map(({ box }) => box).concat(given.within ? wallsOf(given.within) : []);
    this.routeInput = withoutOwnCovered(freedOfTitles(given));
    const routeInput = (this.routeInput = this.withClearWaypoints(this.routeInput));
    this.isDiverted = routeInput !== given;
    const { edgeEnds, fan } = routeInput;
    const { paddings } = options;
    this.facing = facingEnds(routeInput, options);
    const [source, target] = [this.facing?.[0] ?? this.sources[0]!, this.facing?.[1] ?? this.targets[0]!];
    const least = leadOf([source, target], isLoop(routeInput) ? STUB_LENGTH + fan.index * LOOP_GAP : LEAD);
    this.lead = {
      left: Math.max(paddings.left, least),
      right: Math.max(paddings.right, least),
      top: Math.max(paddings.top, least),
      bottom: Math.max(paddings.bottom, least),
    };
    const { side } = edgeEnds[0].place;
    // A detour has been given room for its label, and for shorter ones inside it.
    if (side && routeInput.detour !== undefined) {
      const outermost = middleOfSide(union(source.box, target.box), side)[axisOf(side)];
      this.lead[side] = Math.max(this.lead[side], Math.abs(routeInput.detour - outermost));
    }
    this.waypoints = routeInput.waypoints;
    this.clearance = options.clearance;
    this.crosses = options.crosses;
    this.grid = options.grid;
    const around = inflate(union(source.box, target.box), NEIGHBOURHOOD);
    this.neighbourhood = around.width + around.height <= LARGEST_NEIGHBOURHOOD ? around : undefined;
    const [from, to] = [edgeEnds[0].node, edgeEnds[1].node];
    // The boxes are the nodes' own, and move with them.
    this.circumstances = [
      copyBox(source.box),
      copyBox(target.box),
      routeInput.waypoints,
      this.fixtures,
      routeInput.detour,
      routeInput.router,
      routeInput.connector,
      fan,
      !this.facing,
      from?.id,
      from?.record.parent,
      to?.id,
      to?.record.parent,
    ];
  }

  get sources(): AttachedEnd[] {
    return (this.exits ??= exitsOf(this.routeInput, this.options))[0];
  }

  get targets(): AttachedEnd[] {
    return (this.exits ??= exitsOf(this.routeInput, this.options))[1];
  }

  obstaclesIn(area: Box): Box[] {
    const { neighbourhood, obstacles } = this;
    if (!neighbourhood || !encloses(neighbourhood, area)) return this.lookUp(area);
    if (this.revision !== obstacles.revision) this.neighbours = this.lookUp(neighbourhood);
    this.revision = obstacles.revision;
    const boxes: Box[] = [];
    for (let index = 0; index < this.neighbours.length; index++)
      if (overlaps(this.neighbours[index]!, area)) boxes.push(this.neighbours[index]!);
    return boxes;
  }

  /** Whether the two would get the same answer. */
  isLike(other: EdgeRequest): boolean {
    return areSameEnds(this.ends, other.ends) && sameJson(this.circumstances, other.circumstances);
  }

  /** Those that were worked out when it was asked. Any others follow from these. */
  private get ends(): readonly AttachedEnd[] {
    return this.facing ?? this.sources.concat(this.targets);
  }

  /** A group is not minded, since a waypoint in one is the way to lead an edge through it. */
  private withClearWaypoints(routeInput: RouteInput): RouteInput {
    if (!routeInput.waypoints.length) return routeInput;
    const nodesIn = (area: Box): Box[] =>
      this.obstacles.nodesIn(area).flatMap((node) => (this.avoids(node) && !isOpenGroup(node) ? node.bounds : []));
    const { clearance, grid = 0 } = this.options;
    const waypoints = routeInput.waypoints.map((point) => pushedClear(point, clearance + grid, nodesIn));
    return waypoints.every((point, index) => point === routeInput.waypoints[index])
      ? routeInput
      : { ...routeInput, waypoints };
  }

  private lookUp(area: Box): Box[] {
    const boxes = this.fixtures.length ? this.fixtures.filter((box) => overlaps(box, area)) : [];
    this.obstacles.nodesIn(area).forEach((node) => this.avoids(node) && boxes.push(node.bounds));
    return boxes;
  }

  private avoids(node: SceneNode): boolean {
    const { edgeEnds } = this.routeInput;
    const { excludeNodes, excludeShapes } = this.options;
    const { type, shape } = node.record;
    return !(
      isAnnotation(node) ||
      // Edges cross pools and lanes, and keep off only their titles.
      !!node.laneHeader ||
      isKin(node, edgeEnds[0]) ||
      isKin(node, edgeEnds[1]) ||
      excludeNodes?.includes(node.id) ||
      excludeShapes?.some((kind) => kind === type || kind === (strategyName(shape) ?? 'rectangle')) ||
      this.obstacles.isFloating(node)
    );
  }
}

/** Whether a node is an end's own or holds that. One that is in it counts too, unless the line runs in there. */
function isKin(node: SceneNode, { node: own, isInner }: EdgeEnd): boolean {
  return node === own || (!!own && !!(node.parent ?? own.parent) && ((!isInner && isIn(node, own)) || isIn(own, node)));
}

function isIn(node: SceneNode, group: SceneNode): boolean {
  return node.hasAncestor((above) => above === group);
}
