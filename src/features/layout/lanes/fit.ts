import { clamp, endOf, flowOf, middleOn, type Axis, type Box } from '../../../extend.js';
import { roomOf, roomsIn, stretch, type Inside, type Member } from './inside.js';
import { indexAt, leastSizesOf, spansOf, type Span } from './spans.js';

/** A point that is less than this before a phase's first node is on that node, in pixels. */
const SLACK = 0.01;

/** How far most of these members must go to be where they were. It gives nothing if all are new. */
function wayBack(members: readonly Member[], axis: Axis): number | undefined {
  const ways = members.flatMap(({ node, before, boxes }) => (node.isNew ? [] : before[0]![axis] - boxes[0]![axis]));
  return ways.sort((a, b) => a - b)[ways.length >> 1];
}

/** For each lane or phase, its members. */
function membersBy({ members }: Inside, band: 'lane' | 'phase', count: number): Member[][] {
  const lists = Array.from({ length: count }, (): Member[] => []);
  for (const member of members) lists[member.node[band] ?? 0]!.push(member);
  return lists;
}

/** Slides what is in each lane back to where it was in that, as far as the lane has room. */
export function keepPlacesInLanes(inside: Inside): void {
  const { direction, pool } = inside.container;
  const { across } = flowOf(direction!);
  const [spans, earlier] = [spansOf(pool!.lanes, inside.laneSizes), spansOf(pool!.lanes)];
  const slack = spans.map(() => Infinity);
  for (const room of roomsIn(inside)) {
    const lane = indexAt(spans, middleOn(room, across));
    const { start, end } = spans[lane]!;
    slack[lane] = Math.min(slack[lane]!, room[across] - start, end - endOf(room, across));
  }
  const ways = membersBy(inside, 'lane', spans.length).map((members, lane) => {
    const most = Math.max(slack[lane]! - pool!.lanes[lane]!.padding / 2, 0);
    const way = wayBack(members, across);
    return way === undefined ? 0 : clamp(way + spans[lane]!.start - earlier[lane]!.start, -most, most);
  });
  stretch(inside, across, (place) => ways[indexAt(spans, place)]!);
}

/** Makes each lane whole pixels thick, and a collapsed one no thicker than it is. */
export function fitLanes(inside: Inside): void {
  const { direction, pool } = inside.container;
  const sizes = pool!.lanes.map(({ isFixed, leastSize }, index) => {
    const size = inside.laneSizes[index]!;
    return isFixed || size <= leastSize + SLACK ? leastSize : Math.ceil(size - SLACK);
  });
  const [from, to] = [spansOf(pool!.lanes, inside.laneSizes), spansOf(pool!.lanes, sizes)];
  stretch(inside, flowOf(direction!).across, (place) => {
    const index = indexAt(from, place);
    const [was, is] = [from[index]!, to[index]!];
    const squeeze = Math.min(is.size - was.size, 0) * clamp((place - was.start) / was.size, 0, 1);
    return is.start - was.start + squeeze;
  });
  inside.laneSizes = sizes;
}

/** Slides everything back along the pool to where it was, if each member is then in its phase as that is. Gives whether it has. */
export function keepPlacesInPhases(inside: Inside): boolean {
  const { direction, pool } = inside.container;
  const { along } = flowOf(direction!);
  const [spans, way] = [spansOf(pool!.phases!), wayBack(inside.members, along)];
  if (way === undefined) return false;
  const isBetween = (room: Box, first: Span, last = first): boolean =>
    room[along] + way >= first.start && endOf(room, along) + way <= last.end - pool!.after / 2;
  const fits =
    inside.members.every((member) => isBetween(roomOf(member), spans[member.node.phase!]!)) &&
    roomsIn(inside).every((room) => isBetween(room, spans[0]!, spans.at(-1)));
  if (!fits) return false;
  stretch(inside, along, () => way);
  inside.phaseSizes = leastSizesOf(pool!.phases!);
  return true;
}

/**
 * Gives each phase the length that its layers need, or that it had, and moves those into it. Spare room goes round them,
 * or in a pool with no phases, to where the flow ends. A stable layout leaves them where they were.
 */
export function fitPhases(inside: Inside, isStable: boolean): void {
  const { container, members } = inside;
  const phases = container.pool!.phases!;
  const { along, sign } = flowOf(container.direction!);
  const firstNodes = phases.map(() => Infinity);
  for (const member of members) {
    const { phase = 0 } = member.node;
    firstNodes[phase] = Math.min(firstNodes[phase]!, roomOf(member)[along] - SLACK);
  }
  // What lies between two phases' nodes counts to the earlier one.
  const firstUsed = firstNodes.findIndex(Number.isFinite);
  const phaseAt = (place: number): number =>
    Math.max(
      firstNodes.findLastIndex((start) => start <= place),
      firstUsed,
    );
  const extents = phases.map(() => ({ start: Infinity, end: -Infinity }));
  for (const room of roomsIn(inside)) {
    const extent = extents[phaseAt(middleOn(room, along))]!;
    extent.start = Math.min(extent.start, room[along]);
    extent.end = Math.max(extent.end, endOf(room, along));
  }

  const needs = extents.map(({ start, end }, index) => end - start + phases[index]!.padding * 2);
  inside.phaseSizes = phases.map(({ leastSize }, index) => Math.max(leastSize, Math.ceil(needs[index]! - SLACK)));
  const share = phases.length > 1 ? 0.5 : sign > 0 ? 0 : 1;
  const [earlier, inPhases] = [spansOf(phases), membersBy(inside, 'phase', phases.length)];
  const ways = spansOf(phases, inside.phaseSizes).map(({ start, size }, index) => {
    const [least, spare] = [start + phases[index]!.padding - extents[index]!.start, size - needs[index]! + SLACK];
    const way = isStable ? wayBack(inPhases[index]!, along) : undefined;
    if (way === undefined) return least + Math.floor(spare * share);
    return clamp(way + start - earlier[index]!.start, least, least + spare);
  });
  stretch(inside, along, (place) => ways[phaseAt(place)]!);
}
