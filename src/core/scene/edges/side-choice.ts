import { boxBetween, centerOf, inflate, overlaps, union, type Box, type Point } from '../../geometry/box.js';
import { endOf, OTHER_AXIS } from '../../geometry/flow.js';
import { LINE_REACH } from '../../geometry/lines.js';
import { runsThrough } from '../../geometry/routing/polylines.js';
import { axisOf } from '../../geometry/routing/search-area.js';
import { middleOfSide, OPPOSITE_SIDE, OUTWARD, type Side } from '../../geometry/sides.js';
import type { SceneEdge, SceneNode } from '../items.js';
import { clash, isDecision, runsBehind, type LooseEnd } from '../loose-ends.js';
import { markerLength } from './edge-drawing.js';
import { labelSizeOf } from './labels.js';
import { hasCorners } from './laid-out.js';

// An edge between two nodes takes the sides that face each other. Where that would mislead, it takes others, as someone
// who draws a flowchart would: round one corner, or out and back in by the same side.

export interface SideChoice {
  sides: readonly [Side, Side];
  /** If it leaves and enters by the same side: the x or y at which it runs from the one node to the other. */
  detour?: number;
  /** If it joins a node to its own group: how far aside it runs, to pass the title. */
  shift?: number;
}

/** What a choice may look at. */
export interface Surroundings {
  endsOn(node: SceneNode): readonly LooseEnd[];
  /** The nodes there that the edge should not cross. */
  nodesIn(area: Box): SceneNode[];
  /** Whether the first edge is later in the document. */
  isLater(edge: SceneEdge, other: SceneEdge): boolean;
}

const COST = { hidden: 100, clash: 10, detour: 3, zigzag: 2, corner: 1, crossing: 1, longer: 0.002 };
/** The least that a line runs out of a side before it turns. */
const LEAST_RUN = 20;
/** From a detour to the nodes that it passes, and what each further node adds, so that a longer one goes round a shorter. */
const DETOUR_GAP = 32;
const DETOUR_STEP = 12;
const MOST_STEPS = 4;
/** A detour past more nodes than this does not mind their edges, or it would be worked out again whenever one of those changed. */
const MOST_MINDED = 24;

type Priced = SideChoice & { cost: number };

const sidesAcross = (side: Side): [Side, Side] => (axisOf(side) === 'x' ? ['bottom', 'top'] : ['right', 'left']);

/** How far a point lies beyond a side of a box. */
function beyond(box: Box, side: Side, point: Point): number {
  const axis = axisOf(side);
  return (point[axis] - middleOfSide(box, side)[axis]) * OUTWARD[side][axis];
}

/** Whether an edge would have two bends across the way that another flows into its source, where one would do. */
function zigzags({ node, side, toward }: LooseEnd, inflow: LooseEnd): boolean {
  const onward = OPPOSITE_SIDE[inflow.side];
  return !inflow.isSource && axisOf(onward) !== axisOf(side) && beyond(node, onward, centerOf(toward)) > 0;
}

class Chooser {
  /** The other ends on its source, and on its target. */
  private readonly rivals: LooseEnd[][];
  private readonly from: Box;
  private readonly to: Box;

  constructor(
    private readonly ends: readonly [LooseEnd, LooseEnd],
    private readonly isOrthogonal: boolean,
    private readonly around: Surroundings,
  ) {
    [this.from, this.to] = [ends[0].node.bounds, ends[1].node.bounds];
    // Of two edges between the same nodes, the later one gives way.
    this.rivals = ends.map(({ node, edge, other }) =>
      around.endsOn(node).filter((end) => (end.other === other ? around.isLater(edge, end.edge) : true)),
    );
  }

  choose(): SideChoice | undefined {
    const { ends, rivals } = this;
    const facing = [ends[0].side, ends[1].side] as const;
    const anyBeside = (test: (end: LooseEnd, rival: LooseEnd) => boolean): boolean =>
      ends.some((end, index) => rivals[index]!.some((rival) => rival.side === end.side && test(end, rival)));
    // A twin that a layout has led aside leaves the straight way free.
    const isHidden = anyBeside(
      (end, rival) => (rival.other === end.other && !hasCorners(rival.edge.record)) || runsBehind(end, rival),
    );
    // Where a layout has led some edges out of a side, the others keep to it too.
    if (!isHidden && anyBeside((_, rival) => rival.isPinned)) return undefined;
    const isZigzag = this.isOrthogonal && rivals[0]!.some((rival) => zigzags(ends[0], rival));
    const cost = this.clashesOn(facing) + (isHidden ? COST.hidden : 0) + (isZigzag ? COST.zigzag : 0);
    if (!cost) return undefined;
    const corners = this.corners();
    const mayDetour = isHidden || (this.isOrthogonal && corners.length > 0 && this.leadsBack);
    const detours = mayDetour ? sidesAcross(facing[0]).flatMap((side) => this.detour(side)) : [];
    const [best] = [...corners, ...detours].sort((a, b) => a.cost - b.cost);
    return best && best.cost < cost ? { sides: best.sides, detour: best.detour } : undefined;
  }

  /** Whether it leads up or to the left, against an edge that comes into its source. */
  private get leadsBack(): boolean {
    const { side } = this.ends[0];
    return (side === 'top' || side === 'left') && this.rivals[0]!.some((end) => end.side === side && !end.isSource);
  }

  private clashesOn(sides: readonly Side[]): number {
    const counts = this.ends.map(
      (end, index) => this.rivals[index]!.filter((rival) => rival.side === sides[index] && clash(end, rival)).length,
    );
    return (counts[0]! + counts[1]!) * COST.clash;
  }

  /** The clear ways with one bend. A decision's branch prefers a corner to the side of the way that it was reached by. */
  private corners(): Priced[] {
    const { from, to, ends } = this;
    const [a, b] = [centerOf(from), centerOf(to)];
    const ways: Side[] = [b.x > a.x ? 'right' : 'left', b.y > a.y ? 'bottom' : 'top'];
    const inflow = this.rivals[0]!.find(({ isSource }) => !isSource)?.side ?? ends[0].side;
    return ways.flatMap((out, index) => {
      const into = OPPOSITE_SIDE[ways[1 - index]!];
      if (beyond(from, out, b) < LEAST_RUN || beyond(to, into, a) < LEAST_RUN) return [];
      const points = [middleOfSide(from, out), index ? { x: a.x, y: b.y } : { x: b.x, y: a.y }, middleOfSide(to, into)];
      const near = this.around.nodesIn(boxBetween(points[0]!, points[2]!));
      if (near.some(({ bounds }) => runsThrough(points, bounds))) return [];
      const isPreferred = (axisOf(out) !== axisOf(inflow)) === isDecision(ends[0].node);
      return { sides: [out, into], cost: this.clashesOn([out, into]) + COST.corner * (isPreferred ? 1 : 1.5) };
    });
  }

  /** The way round by one side, beyond all the nodes that it passes, unless that is too far out. */
  private detour(side: Side): Priced[] {
    const { from, to, ends, around } = this;
    const { record } = ends[0].edge;
    const [axis, way] = [axisOf(side), OUTWARD[side][axisOf(side)]];
    const gap = Math.max(
      DETOUR_GAP,
      labelSizeOf(record.label)[axis === 'x' ? 'width' : 'height'] / 2 + 8,
      ...[record.markerStart, record.markerEnd].map((marker) => markerLength(marker, record.width) + 10),
    );
    const [a, b, both] = [centerOf(from), centerOf(to), union(from, to)];
    const outermost = middleOfSide(both, side)[axis];
    const stripTo = (reach: number): Box =>
      union(boxBetween(a, b), boxBetween(a, { ...b, [axis]: outermost + way * reach }));
    const near = around
      .nodesIn(stripTo(LINE_REACH))
      .map((node) => ({ node, reach: (middleOfSide(node.bounds, side)[axis] - outermost) * way + gap }))
      .sort((one, other) => one.reach - other.reach);
    const furthest = LINE_REACH - DETOUR_STEP;
    let reach = gap;
    let strip = stripTo(reach);
    for (const each of near) {
      if (each.reach <= reach || !overlaps(inflate(each.node.bounds, DETOUR_STEP), strip)) continue;
      reach = each.reach;
      strip = stripTo(reach);
    }
    if (reach > furthest) return [];
    const passed = near.filter(({ node }) => overlaps(node.bounds, strip)).map(({ node }) => node);
    const room = near
      .filter(({ node }) => !overlaps(node.bounds, strip))
      .map((each) => each.reach - gap - each.node.bounds[axis === 'x' ? 'width' : 'height'] - DETOUR_STEP);
    const steps = Math.min(Math.max(passed.length - 1, 0), MOST_STEPS);
    reach = Math.max(reach, Math.min(reach + steps * DETOUR_STEP, furthest, ...room));
    const detour = outermost + way * reach;
    const legs = [a, { ...a, [axis]: detour }, { ...b, [axis]: detour }, b];
    if (passed.some(({ bounds }) => runsThrough(legs, bounds))) return [];

    const leavesBy = (end: LooseEnd): boolean => beyond(end.node.bounds, side, centerOf(end.toward)) > LEAST_RUN;
    const minded = passed.length > MOST_MINDED ? [] : passed;
    const crossings = [...this.rivals.flat(), ...minded.flatMap((node) => around.endsOn(node))].filter(leavesBy).length;
    // Edges that skip ahead and edges that loop back keep to different sides.
    const along = OTHER_AXIS[axis];
    const isUsual = endOf(to, along) > endOf(from, along) === way > 0;
    const cost = COST.detour + crossings * COST.crossing + (reach + (isUsual ? 0 : 1)) * COST.longer;
    return [{ sides: [side, side], detour, cost: cost + this.clashesOn([side, side]) }];
  }
}

/** Other sides than the facing ones for the edge with these ends, if there are better. */
export function chooseSides(
  ends: readonly [LooseEnd, LooseEnd],
  isOrthogonal: boolean,
  around: Surroundings,
): SideChoice | undefined {
  const isContested = (end: LooseEnd): boolean =>
    around
      .endsOn(end.node)
      .some((rival) =>
        rival.side === end.side
          ? rival !== end && (rival.other === end.other || clash(end, rival) || runsBehind(end, rival))
          : isOrthogonal && end.isSource && zigzags(end, rival),
      );
  if (!ends.some(isContested) || overlaps(ends[0].node.bounds, ends[1].node.bounds)) return undefined;
  return new Chooser(ends, isOrthogonal, around).choose();
}
