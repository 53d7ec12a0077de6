import { copyBox, encloses, inflate, overlaps, union, type Box } from '../../geometry/box.js';
import { STUB } from '../../geometry/lines.js';
import type { Request } from '../../geometry/routing/ground.js';
import { OPPOSITE, type Side } from '../../geometry/sides.js';
import { sameJson } from '../../model/json.js';
import { strategyName } from '../../model/records.js';
import type { SceneNode } from '../items.js';
import type { MooredEnd } from './mooring.js';
import { isLoop, leadOf, planLoop, referencesOf, type Brief, type Plan } from './plan.js';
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

function isSameEnd(a: MooredEnd, b: MooredEnd | undefined): boolean {
  return a.x === b?.x && a.y === b.y && a.side === b.side && a.radius === b.radius && a.lead === b.lead;
}

function areSameEnds(these: readonly MooredEnd[], those: readonly MooredEnd[]): boolean {
  return these.length === those.length && these.every((end, index) => isSameEnd(end, those[index]));
}

function facingEnds({ moorings, waypoints }: Brief, options: SearchOptions): Plan['ends'] | undefined {
  const [from, to] = [moorings[0], moorings[1]];
  const isFree = !waypoints.length && !(options.grid ?? options.startDirections ?? options.endDirections);
  if (!isFree || !from.isOnPlainBox || !to.isOnPlainBox || overlaps(from.node!, to.node!)) return undefined;
  const source = from.endFacing(to.node!, 'orthogonal');
  return [source, to.endFacing(from.node!, 'orthogonal', OPPOSITE[source.side])];
}

function exitsOf(brief: Brief, { startDirections, endDirections }: SearchOptions): [MooredEnd[], MooredEnd[]] {
  const loop = isLoop(brief) && planLoop(brief);
  if (loop) return [[loop.ends[0]], [loop.ends[1]]];
  const { moorings } = brief;
  const references = referencesOf(brief);
  return [moorings[0].exits(references[0], startDirections), moorings[1].exits(references[1], endDirections)];
}

/** What an edge asks of the search. */
export class EdgeRequest implements Request<MooredEnd> {
  /** The middles of the sides that face each other, if it may take any way between two plain boxes that are apart. */
  readonly facing: Plan['ends'] | undefined;
  readonly waypoints: Brief['waypoints'];
  readonly lead: Record<Side, number>;
  readonly clearance: number;
  readonly crosses: SearchOptions['crosses'];
  readonly grid: number | undefined;
  /** What else the answer depends on, as it was when this was asked. */
  private readonly circumstances: unknown[];
  private exits: [MooredEnd[], MooredEnd[]] | undefined;
  private readonly neighbourhood: Box | undefined;
  /** The obstacles in that, and the revision at which they were looked up. */
  private neighbours: Box[] = [];
  private revision = -1;

  constructor(
    private readonly brief: Brief,
    private readonly options: SearchOptions,
    private readonly obstacles: Obstacles,
  ) {
    const { moorings, fan } = brief;
    const { paddings } = options;
    this.facing = facingEnds(brief, options);
    const [source, target] = [this.facing?.[0] ?? this.sources[0]!, this.facing?.[1] ?? this.targets[0]!];
    const least = leadOf([source, target], isLoop(brief) ? STUB + fan.index * LOOP_GAP : LEAD);
    this.lead = {
      left: Math.max(paddings.left, least),
      right: Math.max(paddings.right, least),
      top: Math.max(paddings.top, least),
      bottom: Math.max(paddings.bottom, least),
    };
    this.waypoints = brief.waypoints;
    this.clearance = options.clearance;
    this.crosses = options.crosses;
    this.grid = options.grid;
    const around = inflate(union(source.box, target.box), NEIGHBOURHOOD);
    this.neighbourhood = around.width + around.height <= LARGEST_NEIGHBOURHOOD ? around : undefined;
    const [from, to] = [moorings[0].node, moorings[1].node];
    // The boxes are the nodes' own, and move with them.
    this.circumstances = [
      copyBox(source.box),
      copyBox(target.box),
      brief.waypoints,
      brief.router,
      brief.connector,
      fan,
      !this.facing,
      from?.id,
      from?.record.parent,
      to?.id,
      to?.record.parent,
    ];
  }

  get sources(): MooredEnd[] {
    return (this.exits ??= exitsOf(this.brief, this.options))[0];
  }

  get targets(): MooredEnd[] {
    return (this.exits ??= exitsOf(this.brief, this.options))[1];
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
  private get ends(): readonly MooredEnd[] {
    return this.facing ?? this.sources.concat(this.targets);
  }

  private lookUp(area: Box): Box[] {
    const boxes: Box[] = [];
    this.obstacles.nodesIn(area).forEach((node) => this.avoids(node) && boxes.push(node.bounds));
    return boxes;
  }

  private avoids(node: SceneNode): boolean {
    const { moorings } = this.brief;
    const { excludeNodes, excludeShapes } = this.options;
    const { type, shape } = node.record;
    return !(
      isKin(node, moorings[0].node) ||
      isKin(node, moorings[1].node) ||
      excludeNodes?.includes(node.id) ||
      excludeShapes?.some((kind) => kind === type || kind === (strategyName(shape) ?? 'rectangle')) ||
      this.obstacles.isFloating(node)
    );
  }
}

/** Whether two nodes are the same, or one is in the other. */
function isKin(node: SceneNode, other: SceneNode | undefined): boolean {
  return node === other || (!!other && !!(node.parent ?? other.parent) && (isIn(node, other) || isIn(other, node)));
}

function isIn(node: SceneNode, group: SceneNode): boolean {
  return node.hasAncestor((above) => above === group);
}
