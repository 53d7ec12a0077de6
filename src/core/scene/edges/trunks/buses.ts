import { boxBetween, clamp, inflate, type Box, type Point } from '../../../geometry/box.js';
import { extentInFlow, pointInFlow, SIZE_KEY, type Flow } from '../../../geometry/flow.js';
import type { SceneNode } from '../../items.js';
import { selfAndAncestors } from '../../nested-boxes.js';
import { goesRound, type Branch } from './branch.js';
import { BUS_GAP, type BusLine } from './bus-lanes.js';

// Where the edges of one port fork, before other ports have had their say. Places ahead are as in a `Branch`.

/** How far a bus goes aside for another port's. */
const WIDEST_SHIFT = 60;
/** An edge that turns back goes this much further out to join a bus. */
const LONGEST_DETOUR = 120;
/** No node that is further than this from the edges' own routes matters to their buses. */
export const BUS_REACH = LONGEST_DETOUR + WIDEST_SHIFT + 60;
/** What a bus keeps from a node at least, and where there is room. */
const CLEARANCE = { least: 14, comfort: 12 };

export interface Member extends Branch {
  /** The node at its other end. */
  node: SceneNode;
  isPinned: boolean;
}

/** The surroundings of a shared port. */
export interface Site {
  flow: Flow;
  /** The port's own node. */
  node: SceneNode;
  /** The step of the router's grid, if it has one. */
  grid: number | undefined;
  nodesIn(area: Box): SceneNode[];
  /** The boxes that a search goes round. There are none for a router that does not search. */
  obstaclesIn(area: Box): Box[];
}

/** The edges that fork at one bus. */
interface Tier {
  members: Member[];
  /** Where the room for it begins, and the nearest place that it may take. */
  start: number;
  least: number;
  most: number;
  want: number;
}

function groupsAround(node: SceneNode): SceneNode[] {
  return selfAndAncestors(node).slice(1);
}

/** Where the room before a member's node ends: at that, or at a group that it leads into. */
function reachOf({ points, node, least }: Member, { flow, node: own }: Site): number {
  const end = (points[3] ?? points[1]!)[flow.along] * flow.sign;
  if (node.parent === own.parent) return end;
  const borders = groupsAround(node).map(({ bounds }) => extentInFlow(bounds, flow, -1) * flow.sign);
  const start = points[0]![flow.along] * flow.sign;
  return Math.min(end, ...borders.filter((border) => border > Math.min(least, start + 24) + CLEARANCE.least * 2));
}

/** The edges that lead ahead, column by column. A new bus begins where a branch would run through a nearer edge's node. */
function tiersAhead(members: readonly Member[], site: Site): Tier[] {
  const { along, across, sign } = site.flow;
  const endOf = ({ bounds }: SceneNode): number => extentInFlow(bounds, site.flow, 1) * sign;
  const tiers: Tier[] = [];
  let nodes = new Set<SceneNode>();
  let nearestEnd = Infinity;
  for (const member of members.toSorted((a, b) => a.most - b.most || (a.node.id < b.node.id ? -1 : 1))) {
    const { points, most, node, slides } = member;
    let tier = tiers.at(-1);
    let start = tier ? undefined : points[0]![along] * sign;
    if (slides && most > nearestEnd + CLEARANCE.least) {
      const [from, to] = [tier!.most, most].map((ahead) => pointInFlow(site.flow, ahead * sign, points[2]![across]));
      const ends = site
        .nodesIn(inflate(boxBetween(from!, to!), 2))
        .filter((each) => each !== node && nodes.has(each))
        .map(endOf);
      const last = ends.reduce((a, b) => Math.max(a, b), -Infinity);
      if (ends.length && last + CLEARANCE.least <= most) start = last;
    }
    if (start !== undefined) {
      const least = tier ? start + CLEARANCE.least : -Infinity;
      tiers.push((tier = { members: [], start, least, most, want: Infinity }));
      nodes = new Set();
      nearestEnd = Infinity;
    }
    tier!.members.push(member);
    if (slides) tier!.least = Math.min(Math.max(tier!.least, member.least), tier!.most);
    const reach = reachOf(member, site);
    const middle = (tier!.start + (reach > tier!.start ? reach : most)) / 2;
    tier!.want = Math.min(tier!.want, middle);
    nodes.add(node);
    nearestEnd = Math.min(nearestEnd, endOf(node));
  }
  return tiers;
}

/** Adds the edges that turn back: to the first bus if that is not far, and otherwise to buses of their own. */
function addTurningBack(tiers: Tier[], members: readonly Member[]): void {
  const [first] = tiers;
  const firstWant = first?.want ?? 0;
  let last: Tier | undefined;
  for (const member of members.toSorted((a, b) => b.own - a.own)) {
    const { own } = member;
    if (first && own <= first.most && Math.abs(firstWant - own) <= LONGEST_DETOUR) {
      first.members.push(member);
      first.least = Math.max(first.least, own);
    } else if (last && last.want - own <= LONGEST_DETOUR) {
      last.members.push(member);
    } else {
      tiers.push((last = { members: [member], start: own, least: own, most: own + LONGEST_DETOUR, want: own }));
    }
  }
}

/** The stretches ahead, in order, where a bus that spans this area would lie on a node or along a group's border. */
function blockedIn(area: Box, { members }: Tier, site: Site): [number, number][] {
  const { flow } = site;
  const spanOf = (box: Box): number[] => ([-1, 1] as const).map((end) => extentInFlow(box, flow, end) * flow.sign);
  const isAbreast = (box: Box): boolean =>
    box[flow.across] < area[flow.across] + area[SIZE_KEY[flow.across]] &&
    area[flow.across] < box[flow.across] + box[SIZE_KEY[flow.across]];
  const groups = new Set(groupsAround(site.node));
  const boxes = site.obstaclesIn(area);
  for (const { node, turnsBack } of members) {
    node.hasAncestor((above) => !groups.add(above));
    if (turnsBack) boxes.push(node.bounds);
  }
  const spans = boxes.filter(isAbreast).map(spanOf);
  for (const { bounds } of groups) if (isAbreast(bounds)) for (const at of spanOf(bounds)) spans.push([at, at]);
  return spans
    .map(([from, to]): [number, number] => [from! - CLEARANCE.least, to! + CLEARANCE.least])
    .sort((a, b) => a[0] - b[0]);
}

/** Of the stretches between two places that are not blocked, the nearest to `want`. */
function freeStretch(blocked: readonly [number, number][], low: number, high: number, want: number): [number, number] {
  let best: [number, number] = [low, high];
  let [from, least] = [low, Infinity];
  for (const [begin, end] of [...blocked, [high, high] as const]) {
    const to = Math.min(begin, high);
    const away = Math.abs(clamp(want, from, to) - want);
    if (from <= to && away < least) [best, least] = [[from, to], away];
    from = Math.max(from, end);
  }
  return best;
}

/** Where a branch leaves its bus, across the trunk. */
function tapOf({ points }: Branch, { across }: Flow): number {
  return (points[2] ?? points[1]!)[across];
}

/** The line on which some branches turn, at a place ahead or between two. */
export function lineOf(
  branches: readonly Branch[],
  flow: Flow,
  [want, low, high]: readonly [number, number, number],
  gap = BUS_GAP,
): BusLine {
  const { along, across, sign } = flow;
  const [back, ahead] = [[branches[0]!.points[0]![across]], [] as number[]];
  for (const branch of branches) (branch.turnsBack ? back : ahead).push(tapOf(branch, flow));
  for (const taps of [back, ahead]) taps.sort((a, b) => a - b);
  return sign > 0
    ? { axis: along, want, low, high, taps: [back, ahead], gap }
    : { axis: along, want: -want, low: -high, high: -low, taps: [ahead, back], gap };
}

function busOf(tier: Tier, site: Site): BusLine {
  const { flow, grid } = site;
  const { members, start, least, most } = tier;
  const pins = members.filter(({ isPinned, slides, own }) => isPinned && slides && own >= least && own <= most);
  const pin = pins.reduce((nearest, { own }) => Math.min(nearest, own), Infinity);
  if (pins.length) return lineOf(members, flow, [pin, pin, pin]);
  const at = (ahead: number, aside: number): Point => pointInFlow(flow, ahead * flow.sign, aside);
  const level = members[0]!.points[0]![flow.across];
  // The edges fork before a node that lies in the trunk's way.
  const walls = site
    .obstaclesIn(inflate(boxBetween(at(least, level), at(Math.min(most, tier.want * 2 - start), level)), 1))
    .map((box) => extentInFlow(box, flow, -1) * flow.sign)
    .filter((wall) => wall - CLEARANCE.least >= least);
  const wall = Math.min(...walls);
  let want = clamp(Math.min(tier.want, (start + wall) / 2), least, most);
  const reach = WIDEST_SHIFT * 2;
  const range = [Math.max(least, want - reach), Math.min(most, wall - CLEARANCE.least, want + reach)] as const;
  const from = members.reduce((lowest, member) => Math.min(lowest, tapOf(member, flow)), level);
  const to = members.reduce((highest, member) => Math.max(highest, tapOf(member, flow)), level);
  const area = inflate(boxBetween(at(range[0], from), at(range[1], to)), CLEARANCE.least);
  const [low, high] = freeStretch(blockedIn(area, tier, site), ...range, want);
  const ease = Math.min(CLEARANCE.comfort, (high - low) / 2);
  want = clamp(want, low === range[0] ? low : low + ease, high === range[1] ? high : high - ease);
  if (grid) want = clamp(Math.round(want / grid) * grid, low, high);
  const places = [want, Math.max(low, want - WIDEST_SHIFT), Math.min(high, want + WIDEST_SHIFT)] as const;
  return lineOf(members, flow, places, grid && Math.ceil(BUS_GAP / grid) * grid);
}

/** Where edges that turn back run past their port's node: the nearest of their own ways on each side, across the trunk. */
export function returnsOf(members: readonly Branch[], { across }: Flow): number[] {
  const level = members[0]!.points[0]![across];
  const ways = members
    .filter(goesRound)
    .map(({ points }) => points[2]![across])
    .sort((a, b) => a - b);
  return [ways.findLast((way) => way < level), ways.find((way) => way > level)].filter((way) => way !== undefined);
}

/** The buses of one port, each with the members that fork at it. The nearest of those that lead ahead comes first. */
export function busesOf<M extends Member>(members: readonly M[], site: Site): [BusLine, M[]][] {
  // One with a single corner forks off the trunk itself.
  const ahead = members.filter(({ turnsBack, points }) => !turnsBack && points.length !== 3);
  const tiers = tiersAhead(ahead, site);
  addTurningBack(
    tiers,
    members.filter(({ turnsBack }) => turnsBack),
  );
  return tiers
    .filter((tier) => tier.members.some(({ slides }) => slides))
    .map((tier) => [busOf(tier, site), tier.members as M[]]);
}
