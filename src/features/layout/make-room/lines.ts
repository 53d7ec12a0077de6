import {
  boxAround,
  isAnnotation,
  labelSizesOf,
  selfAndAncestors,
  SIZE_KEY,
  topLeftFor,
  unionOf,
  type Axis,
  type Box,
  type DrawnEdge,
  type DrawnNode,
  type DrawnScene,
  type Point,
  type Size,
} from '../../../extend.js';
import type { Pair, Pushable } from '../job/push.js';

/** An end or a waypoint of a line, in diagram coordinates. */
export interface LinePoint extends Point {
  /** The node that it ends on, or else the innermost that it lies in. */
  readonly holder: DrawnNode | undefined;
  readonly isEnd?: boolean;
  /** The size of the label that a layout has put there. The line need not turn there. */
  readonly label?: Size;
}

/** An edge while room is made: its two ends, with a layout's waypoints between. */
export interface Line {
  readonly edge: DrawnEdge;
  readonly points: LinePoint[];
}

/** The room that a line keeps beside it, and the least length of a piece of it, in pixels. */
const MARGIN = 6;
const LEAST_PIECE = 24;
/** The gap that an edge keeps between its nodes. One with a label keeps more. */
const LEAST_EDGE = { plain: 56, labelled: 240 };

export function hasOwnWaypoints({ record }: DrawnEdge): boolean {
  return !!record.waypoints?.some(({ auto }) => !auto);
}

export function hasLabel({ record }: DrawnEdge): boolean {
  return !!(record.label ?? record.labels?.[0]?.text);
}

/** An edge that `isRejoined`, to a node that comes into view, gets a new line, so its waypoints need no room. */
export function lineOf(scene: DrawnScene, edge: DrawnEdge, isRejoined: boolean): Line {
  const { source, target } = scene.routeOf(edge);
  const holderAt = (point: Point): DrawnNode | undefined =>
    scene
      .nodesIn(boxAround(point))
      .filter((node) => !isAnnotation(node))
      .sort((a, b) => b.depth - a.depth)[0];
  const waypoints = isRejoined || hasOwnWaypoints(edge) ? [] : (edge.record.waypoints ?? []);
  return {
    edge,
    points: [
      { x: source.x, y: source.y, holder: edge.source, isEnd: true },
      ...waypoints.map(({ x, y, label }) => ({
        x,
        y,
        holder: holderAt({ x, y }),
        label:
          label === undefined
            ? undefined
            : (labelSizesOf(scene, edge).find(({ key }) => key === label) ?? { width: 0, height: 0 }),
      })),
      { x: target.x, y: target.y, holder: edge.target, isEnd: true },
    ],
  };
}

export function boxOf(point: LinePoint): Box {
  const { label } = point;
  return label ? { width: label.width, height: label.height, ...topLeftFor(label, point) } : boxAround(point);
}

/** Splits points into runs that have one place on an axis. */
function runsOf(points: readonly LinePoint[], axis: Axis): LinePoint[][] {
  const runs: LinePoint[][] = [];
  for (const point of points) {
    const last = runs.at(-1)?.at(-1);
    // An end may have been drawn a little aside, among others on its side.
    const tolerance = point.isEnd || last?.isEnd ? MARGIN * 2 : 0.5;
    if (last && Math.abs(last[axis] - point[axis]) < tolerance) runs.at(-1)!.push(point);
    else runs.push([point]);
  }
  return runs;
}

/** The lines in one group, or in none, while its nodes are pushed along one axis. */
export class LineStretch {
  /** The runs that are in none of those nodes, and so are pushed as they are. */
  readonly free: Pushable[] = [];
  readonly joined: Pair[] = [];
  private readonly runs: [points: LinePoint[], item: Pushable | undefined, carried: LinePoint | undefined][] = [];

  constructor(
    lines: readonly Line[],
    private readonly group: DrawnNode | undefined,
    private readonly members: ReadonlyMap<DrawnNode, Pushable>,
    private readonly axis: Axis,
  ) {
    for (const line of lines) this.add(line);
  }

  /** Moves the points, once the pushing is done. */
  finish(): void {
    const { axis } = this;
    for (const [points, item, carried] of this.runs) {
      const by = carried ? this.travelOf(carried) : (item?.travel ?? 0);
      for (const point of points) point[axis] += point.isEnd ? this.travelOf(point) : by;
    }
  }

  private add({ edge, points }: Line): void {
    const { axis, group } = this;
    const join = (a: Pushable | undefined, b: Pushable | undefined, gap: number): unknown =>
      a && b && a !== b && this.joined.push([a, b, gap], [b, a, gap]);
    let last: Pushable | undefined;
    for (const run of runsOf(points, axis)) {
      const held = run.filter((point) => this.itemOf(point));
      const carried = held.find(({ isEnd }) => isEnd) ?? held[0];
      let item = carried && this.itemOf(carried);
      if (!item && !run.some(({ isEnd }) => isEnd) && run.some(({ holder }) => holder === group))
        this.free.push((item = { box: unionOf(run.map(boxOf))!, travel: 0, margin: MARGIN }));
      this.runs.push([run, item, carried]);
      join(last, item, LEAST_PIECE);
      last = item;
    }
    join(this.itemOf(points[0]!), this.itemOf(points.at(-1)!), LEAST_EDGE[hasLabel(edge) ? 'labelled' : 'plain']);
  }

  private itemOf({ holder }: LinePoint): Pushable | undefined {
    return this.members.get(selfAndAncestors(holder).find(({ parent }) => parent === this.group)!);
  }

  /** An end keeps its share of a side that grows, but a table's rows stay where they are in it. */
  private travelOf(point: LinePoint): number {
    const { axis } = this;
    const item = this.itemOf(point);
    if (!item) return 0;
    const { box, growth, travel } = item;
    const node = point.holder!;
    if (!growth || !point.isEnd || node.parent !== this.group) return travel;
    const share = node.table && axis === 'y' ? 0 : (point[axis] - box[axis]) / (box[SIZE_KEY[axis]] || 1);
    return travel - growth.back + (growth.back + growth.ahead) * share;
  }
}
