import {
  distance,
  EDGE_ENDS,
  encloses,
  facingSide,
  inflate,
  insetsOf,
  middleOfSide,
  Occupancy,
  pointBetween,
  routeAround,
  segmentsOf,
  sideAt,
  isUpright,
  selfAndAncestors,
  shifted,
  shiftedEdge,
  turnSide,
  boxAround,
  boxBetween,
  unionOf,
  type Box,
  type DrawnEdge,
  type DrawnNode,
  type DrawnScene,
  type EdgeRecord,
  type Point,
  type Side,
} from '../../../extend.js';
import type { Route } from '../job/job.js';
import { needsOfGroup } from '../node-room.js';
import { routeFields } from '../routes/route-fields.js';
import { boxOf, hasLabel, hasOwnWaypoints, type Line } from './lines.js';
import type { RoomPlan } from './plan.js';

/** Where a line leaves or meets a node. */
interface End extends Point {
  side: Side;
  box: Box;
  isOnPort?: boolean;
}

/** How far a new route runs straight from its nodes, and keeps from others, in pixels. */
const LEAD = 20;
const CLEARANCE = 12;
/** Edges between the same two nodes are drawn side by side. Each further one takes this much more on both sides. */
const FAN = 12;
const SIDES = ['right', 'left', 'bottom', 'top'] as const;

const pairOf = ({ source, target }: EdgeRecord): string => JSON.stringify([source, target].sort());

/** Gives the edges their lines once nodes have made room: carried along, stretched, or found anew if that is blocked. */
export class Rerouter {
  private readonly taken = new Occupancy();
  /** The boxes of the nodes that have moved or grown. */
  private readonly changed = new Occupancy();
  /** The labels that a layout has placed, as they are pushed. */
  private readonly labels = new Occupancy();
  /** How many edges join each two nodes. */
  private readonly pairs = new Map<string, number>();

  constructor(
    private readonly scene: DrawnScene,
    private readonly plan: RoomPlan,
  ) {
    for (const { record } of scene.edges.values())
      this.pairs.set(pairOf(record), (this.pairs.get(pairOf(record)) ?? 0) + 1);
    for (const { points } of plan.lines.values())
      for (const point of points) if (point.label) this.labels.take(boxOf(point));
    for (const node of scene.nodes.values()) {
      if (this.shownFor(node) !== node || node.record.annotation) continue;
      const [box, record, { x, y }] = [plan.boundsOf(node), plan.growth.recordOf(node), plan.travelOf(node)];
      // Edges cross lanes freely.
      if (node.laneHeader) continue;
      const isOpen = record.group && !record.collapsed && !node.inside;
      const { top, side } = insetsOf(record);
      const title =
        isOpen && record.label
          ? [{ ...box, width: needsOfGroup(scene, node).titleWidth ?? 0, height: top - side / 2 }]
          : [];
      for (const each of [box, ...title]) {
        this.taken.take(each);
        if (x || y || plan.boxes.has(node)) this.changed.take(each);
      }
    }
  }

  /** The new fields of an edge, if it needs any. */
  fieldsFor(edge: DrawnEdge): Partial<EdgeRecord> | undefined {
    const { plan, scene } = this;
    const { record } = edge;
    const [source, target] = EDGE_ENDS.map((end) => this.shownFor(scene.nodes.get(record[end.node]!)));
    if (!source || !target) return undefined;
    const [by, other] = [plan.travelOf(source), plan.travelOf(target)];
    const isTogether = distance(by, other) < 0.01;
    const carried = isTogether && (by.x || by.y) ? { waypoints: shiftedEdge(record, by).waypoints } : undefined;
    const line = plan.lines.get(edge);
    if (hasOwnWaypoints(edge) || !line) return carried;

    const isRejoined = source !== edge.source || target !== edge.target;
    const ends = [this.endOf(line, 0, source), this.endOf(line, 1, target)] as const;
    const isForeign = (box: Box): boolean =>
      !ends.some((end) => encloses(inflate(box, 1), end.box) || encloses(end.box, box));
    const obstaclesIn = (area: Box): Box[] => this.taken.allIn(area).filter(isForeign);
    const meetsChange = (area: Box): boolean => this.changed.allIn(area).some(isForeign);
    const bends = line.points.slice(1, -1).filter(({ label }) => !label);
    const isAsBefore =
      !isRejoined &&
      isTogether &&
      ![source, target].some((node) => plan.boxes.has(node)) &&
      (record.waypoints ?? []).every((point, index) => distance(shifted(point, by), line.points[index + 1]!) < 0.01);
    const extra = FAN * (this.pairs.get(pairOf(record))! - 1);
    // With no corners, a line may be anywhere between its ends.
    const piecesOf = (points: Point[]): Box[] => segmentsOf(points).map(([a, b]) => inflate(boxBetween(a, b), extra));
    const pieces = piecesOf([ends[0], ...bends, ends[1]]);
    const isBlocked = pieces.some((piece) => (isAsBefore && !carried ? meetsChange(piece) : obstaclesIn(piece).length));
    if (isAsBefore && !isBlocked && !meetsChange(unionOf(pieces)!)) return carried;
    if (!record.waypoints && !isBlocked && !isRejoined) return undefined;

    const isOthers = (box: Box): boolean =>
      !line.points.some((point) => point.label && encloses(box, boxAround(point)));
    const withLabels = (area: Box): Box[] => [...obstaclesIn(area), ...this.labels.allIn(area).filter(isOthers)];
    const stretched = isRejoined || isBlocked ? undefined : stretchedRoute(line, ends);
    const route = stretched ?? routeBetween(ends, withLabels, extra);
    if (!route) return { waypoints: undefined };
    const around = {
      source: ends[0].box,
      target: ends[1].box,
      direction: scene.settings.direction,
      obstaclesIn: withLabels,
    };
    const fields = routeFields(record, hasLabel(edge) ? route : { ...route, label: undefined }, around);
    return record.locked ? { waypoints: fields.waypoints } : fields;
  }

  /** The node that is drawn for this one after the edit: itself, a collapsed group round it, or none. */
  private shownFor(node: DrawnNode | undefined): DrawnNode | undefined {
    const { recordOf, moved } = this.plan.growth;
    const line = selfAndAncestors(node);
    if (line.some((each) => moved.has(each) || recordOf(each).hidden)) return undefined;
    return line.findLast((each) => recordOf(each).collapsed) ?? node;
  }

  /** An end keeps its side, also when it goes from a collapsed group to the node inside. */
  private endOf({ edge, points }: Line, index: 0 | 1, node: DrawnNode): End {
    const { plan, scene } = this;
    const [end, box] = [EDGE_ENDS[index], plan.boundsOf(node)];
    const was = edge[end.node]!;
    const at = scene.routeOf(edge)[end.node];
    const side = sideAt({ x: at.x - was.bounds.x, y: at.y - was.bounds.y }, was.bounds);
    const name = node.id === edge.record[end.node] ? edge.record[end.port] : undefined;
    if (name === undefined) return { ...middleOfSide(box, side), side, box };
    const found = node === was ? undefined : scene.portsOf(node).find(({ record }) => record.name === name);
    const port = found?.twin?.side === side ? found.twin : found;
    const { x, y } = port ? shifted(node.toDiagram(port), plan.travelOf(node)) : points.at(-index)!;
    return { x, y, side: port ? turnSide(port.side, node.angle) : side, box, isOnPort: true };
  }
}

/** A line as it has been pushed, if each piece is still level or upright. */
function stretchedRoute({ points: all }: Line, [source, target]: readonly [End, End]): Route | undefined {
  const bends = all.slice(1, -1).flatMap(({ x, y, label }) => (label ? [] : { x, y }));
  if (bends.length) {
    for (const [end, bend] of [
      [source, bends[0]!],
      [target, bends.at(-1)!],
    ] as const) {
      const axis = isUpright(end.side) ? 'y' : 'x';
      bend[axis] = end[axis];
      if (facingSide(boxAround(end), boxAround(bend)) !== end.side) return undefined;
    }
  }
  const points = [{ x: source.x, y: source.y }, ...bends, { x: target.x, y: target.y }];
  if (segmentsOf(points).some(([a, b]) => Math.min(Math.abs(a.x - b.x), Math.abs(a.y - b.y)) > 0.1)) return undefined;
  return { points, sourceSide: source.side, targetSide: target.side, label: all.find(({ label }) => label) };
}

/** A new route, `extra` pixels further from everything than usual. */
function routeBetween(ends: readonly [End, End], obstaclesIn: (area: Box) => Box[], extra: number): Route | undefined {
  const [lead, clearance] = [LEAD + extra, CLEARANCE + extra];
  const isFree = (end: End): boolean => {
    const out = shifted(end, middleOfSide(inflate(boxAround({ x: 0, y: 0 }), lead), end.side));
    return !obstaclesIn(inflate(boxAround(out), clearance)).length && !obstaclesIn(boxBetween(end, out)).length;
  };
  // An end that is shut in, as under a title, may take another side.
  const [sources, targets] = ends.map((end) => {
    const { box } = end;
    const others = SIDES.map((side): End => ({ ...middleOfSide(box, side), side, box })).filter(isFree);
    return end.isOnPort || isFree(end) || !others.length ? [end] : others;
  }) as [End[], End[]];
  const work = routeAround({
    sources,
    targets,
    waypoints: [],
    lead: { left: lead, right: lead, top: lead, bottom: lead },
    clearance,
    obstaclesIn,
  });
  let step = work.next();
  while (!step.done) step = work.next();
  if (!step.value) return undefined;
  const { points, source, target } = step.value;
  // The longest piece has the most room for a label.
  const [from, to] = segmentsOf(points).reduce((best, piece) =>
    distance(...piece) > distance(...best) ? piece : best,
  );
  return { points, sourceSide: source.side, targetSide: target.side, label: pointBetween(from, to, 0.5) };
}
