import {
  boxAround,
  centerOf,
  endOf,
  flowOf,
  inflate,
  middleOfSide,
  middleOn,
  Occupancy,
  OPPOSITE_SIDE,
  topLeftFor,
  unionOf,
  withoutStraightPoints,
  type Axis,
  type Box,
  type Point,
  type Side,
} from '../../../extend.js';
import { portAt } from '../job/blocks.js';
import type { JobEdge, JobLane, JobNode, Route } from '../job/job.js';
import { roomOf, type Inside, type Member } from './inside.js';
import { spansOf } from './spans.js';

// A message is an edge between two pools of one stack. It is no step in either's flow, so it runs across the lanes: straight
// if its ends can be level, and otherwise with a piece along the gap between the pools.

/** An edge with the members that it ends on or in, and the boxes of its own two nodes. */
export interface Message {
  edge: JobEdge;
  members: [Member, Member];
  boxes: [Box, Box];
}

/** In pixels: how far a message keeps from a node that it passes, and from another in a gap. */
const CLEARANCE = 10;
const TRACK = 8;
/** The search for ends that can be level stops after this many steps. */
const MOST_STEPS = 1_000_000;

/** For each lane of a stack, the first lane of its pool. */
export function firstLanesOf(lanes: readonly JobLane[]): number[] {
  let first = 0;
  return lanes.map(({ startsPool }, index) => (first = startsPool ? index : first));
}

/**
 * Gives the two ends of each message one `rank`, unless the flow leads from one to the other, or that would put two nodes of
 * a pool in the way of each other. `steps` and `messages` are pairs of members.
 */
export function levelEnds(
  steps: readonly (readonly [JobNode, JobNode])[],
  messages: readonly (readonly [JobNode, JobNode])[],
  poolOf: (node: JobNode) => number,
): void {
  const next = new Map<JobNode, JobNode[]>();
  for (const [from, to] of messages.length ? steps : []) if (!next.get(from)?.push(to)) next.set(from, [to]);
  const levels = new Map<JobNode, JobNode[]>();
  const levelOf = (node: JobNode): JobNode[] => levels.get(node) ?? [node];
  let work = 0;
  const leads = (from: JobNode, to: JobNode): boolean => {
    const reached = new Set(levelOf(from));
    for (const node of reached) for (const each of (next.get(node) ?? []).flatMap(levelOf)) reached.add(each);
    work += reached.size;
    return reached.has(to);
  };
  for (const [a, b] of messages) {
    const level = [...levelOf(a), ...levelOf(b)];
    const isTaken = level.some(({ rank }) => rank !== undefined) || new Set(level.map(poolOf)).size < level.length;
    if (!isTaken && work < MOST_STEPS && !leads(a, b) && !leads(b, a))
      for (const node of level) levels.set(node, level);
  }
  for (const [node, [first]] of levels) node.rank = `with ${first!.id}`;
}

class MessageRouter {
  private readonly along: Axis;
  private readonly across: Axis;
  private readonly taken = new Occupancy();
  /** The pieces of messages that run along the gaps. */
  private readonly tracks = new Occupancy();

  constructor(private readonly inside: Inside) {
    ({ along: this.along, across: this.across } = flowOf(inside.container.direction!));
    for (const member of inside.members) if (member.node.width) this.taken.take(member.boxes[0]!);
    for (const { route, label } of inside.routes)
      if (label && route.label) this.taken.take({ ...label, ...topLeftFor(label, route.label) });
  }

  /** It gives nothing if a port faces away from the other pool. */
  routeOf({ edge, members, boxes }: Message): Route | undefined {
    const { along, across, inside } = this;
    const { lanes } = inside.container.pool!;
    const [from, to] = members.map(({ node }) => node.lane!) as [number, number];
    const ahead: Side = across === 'y' ? 'bottom' : 'right';
    const sourceSide = from < to ? ahead : OPPOSITE_SIDE[ahead];
    const targetSide = OPPOSITE_SIDE[sourceSide];
    const ports = [edge.sourcePort, edge.targetPort];
    if (ports.some((port, end) => port && port.side !== (end ? targetSide : sourceSide))) return undefined;
    const [start, finish] = boxes.map((box, end) => {
      const port = ports[end] && portAt(ports[end], box);
      return port ? { x: box.x + port.x, y: box.y + port.y } : middleOfSide(box, end ? targetSide : sourceSide);
    }) as [Point, Point];

    const after = firstLanesOf(lanes)[Math.max(from, to)]!;
    const { gap } = lanes[after]!;
    const middle = spansOf(lanes, inside.laneSizes)[after]!.start - gap / 2;
    const [out, back] = [this.wayTo(middle, start, members[0]), this.wayTo(middle, finish, members[1])];
    const turns = [out.at(-1)!, back.at(-1)!] as const;
    if (Math.abs(turns[0][along] - turns[1][along]) < 1) turns[1][along] = turns[0][along];
    else this.takeTrack(turns, gap);
    const label = edge.label && centerOf(unionOf(turns.map(boxAround))!);
    return { points: withoutStraightPoints([...out, ...back.reverse()]), sourceSide, targetSide, label };
  }

  /** The points from an end to a place across the lanes. It passes what is in its way on the nearer side. */
  private wayTo(goal: number, end: Point, member: Member): Point[] {
    const { along, across } = this;
    const room = roomOf(member);
    const sign = Math.sign(goal - end[across]);
    const clear = { ...end, [across]: (sign > 0 ? endOf(room, across) : room[across]) + sign * CLEARANCE };
    const blockersAt = (place: number): Box[] => {
      const line = unionOf([clear[across], goal].map((at) => boxAround({ ...end, [along]: place, [across]: at })))!;
      return this.taken.allIn(inflate(line, CLEARANCE - 1));
    };
    const [before, after] = [-1, 1].map((way) => {
      let place = end[along];
      for (let all = unionOf(blockersAt(place)); all; all = unionOf(blockersAt(place)))
        place = (way > 0 ? endOf(all, along) : all[along]) + way * CLEARANCE;
      return place;
    }) as [number, number];
    const place = end[along] - before < after - end[along] ? before : after;
    return [end, clear, { ...clear, [along]: place }, { ...end, [along]: place, [across]: goal }];
  }

  /** Moves a piece along a gap to the free track that is nearest to the gap's middle. */
  private takeTrack(turns: readonly Point[], gap: number): void {
    const { across } = this;
    const piece = inflate(unionOf(turns.map(boxAround))!, 1);
    for (let count = 0; count * TRACK < gap - TRACK; count++) {
      const track = { ...piece, [across]: piece[across] + Math.ceil(count / 2) * TRACK * (count % 2 ? 1 : -1) };
      if (this.tracks.someIn(track).length) continue;
      for (const turn of turns) turn[across] = middleOn(track, across);
      return this.tracks.take(track);
    }
  }
}

/** The routes of a stack's messages, from its top left. */
export function routeMessages(inside: Inside, messages: readonly Message[]): (Route | undefined)[] {
  const router = messages.length ? new MessageRouter(inside) : undefined;
  return messages.map((message) => router!.routeOf(message));
}
