import { clamp, endOf, flowOf, inflate, middleOn, Occupancy, SIZE_KEY, unionOf, type Box } from '../../../extend.js';
import type { Job, JobLane } from '../job/job.js';
import { moveMember, roomOf, type Inside, type Member } from './inside.js';
import { leastSizesOf, spansOf } from './spans.js';

/** A pool in which some nodes stay. Its lanes are where they were, so the others must find room between those. */
export interface HeldPool {
  /** The members that stay, with the boxes that they have now, from the pool's top left. */
  homes: Member[];
  /** The same for those that may move. */
  starts: Member[];
  /** For each member, the indexes of those that it has an edge with. */
  neighbors: Map<number, number[]>;
  /** How far the pool may reach from its top left on each axis, before it meets another node that stays. */
  reach: Record<'x' | 'y', number>;
}

/** How far along the flow each member goes: with the one that stays and is fewest edges away, or to where the free ones were. */
function waysAlong(inside: Inside, held: HeldPool, isPartial: boolean): (member: Member) => number {
  const { homes, starts, neighbors } = held;
  const { along } = flowOf(inside.container.direction!);
  const laid = new Map(inside.members.map((member) => [member.index, member]));
  const ways = new Map<number, number>();
  for (const { index, boxes } of homes)
    if (laid.has(index)) ways.set(index, boxes[0]![along] - laid.get(index)!.boxes[0]![along]);
  for (const [index, way] of ways)
    for (const next of neighbors.get(index) ?? []) if (!ways.has(next) && laid.has(next)) ways.set(next, way);
  const [was, is] = [starts, starts.map(({ index }) => laid.get(index)!)].map((all) => unionOf(all.map(roomOf)));
  const usual = isPartial && was && is ? was[along] - is[along] : 0;
  return ({ index }) => ways.get(index) ?? usual;
}

const lastOf = (indexes: readonly number[]): number => indexes.reduce((a, b) => Math.max(a, b), 0);

/** Lanes or phases get their `wanted` sizes only if that moves nothing that stays, and the pool has the room. */
function sizesOf(bands: readonly JobLane[], wanted: readonly number[], held: number[], reach: number): number[] {
  const lastHeld = lastOf(held);
  const sizes = bands.map(({ leastSize }, index) => (index < lastHeld ? leastSize : wanted[index]!));
  return spansOf(bands, sizes).at(-1)!.end <= reach ? sizes : leastSizesOf(bands);
}

/** Whether no two of these lie on each other. */
function areApart(members: readonly Member[]): boolean {
  const taken = new Occupancy();
  return members.every(({ boxes: [box] }) => {
    const isClear = !taken.someIn(inflate(box!, -1)).length;
    taken.take(box!);
    return isClear;
  });
}

/**
 * Takes the free members of a fresh layout into the lanes as they are. One that finds its place taken steps aside in its
 * lane, or else goes on along it. If one finds no room, and all had some before, they stay as they were.
 */
export function settle(inside: Inside, held: HeldPool, { settings, isPartial }: Job): void {
  const { spacing, layerSpacing } = settings;
  const { direction, pool } = inside.container;
  const { along, across, sign } = flowOf(direction!);
  const wayOf = waysAlong(inside, held, isPartial);
  const heldIn = (band: 'lane' | 'phase'): number[] => held.homes.map(({ node }) => node[band]!);
  const laneSizes = sizesOf(pool!.lanes, inside.laneSizes, heldIn('lane'), held.reach[across]);
  const phaseSizes = sizesOf(pool!.phases!, inside.phaseSizes, heldIn('phase'), held.reach[along]);
  const [fresh, lanes] = [spansOf(pool!.lanes, inside.laneSizes), spansOf(pool!.lanes, laneSizes)];
  const lastHeld = lastOf(heldIn('phase'));
  const taken = new Occupancy();
  for (const home of held.homes) taken.take(roomOf(home));
  const blockerOf = (box: Box): Box | undefined => taken.someIn(inflate(box, spacing / 2))[0];
  const isFree = new Set(held.starts.map(({ index }) => index));
  const members = inside.members.filter(({ index }) => isFree.has(index));
  let allFit = true;

  for (const member of members.toSorted((a, b) => (a.boxes[0]![along] - b.boxes[0]![along]) * sign)) {
    const { lane = 0, phase = 0 } = member.node;
    // A collapsed lane is only a point in the flow.
    if (pool!.lanes[lane]!.isFixed) continue;
    const [from, span, { padding }] = [roomOf(member), lanes[lane]!, pool!.phases![phase]!];
    const [length, thickness] = [from[SIZE_KEY[along]], from[SIZE_KEY[across]]];
    const air = clamp((span.size - thickness) / 2, 0, spacing / 2);
    const [top, bottom] = [span.start + air, Math.max(span.end - air - thickness, span.start + air)];
    const phases = spansOf(pool!.phases!, phaseSizes);
    const mayGrow = phase >= lastHeld;
    const first = phases[phase]!.start + padding;
    const last = Math.max(
      (mayGrow ? held.reach[along] - phases.at(-1)!.end : 0) + phases[phase]!.end - padding - length,
      first,
    );
    const aside = middleOn(from, across) - (fresh[lane]!.start + fresh[lane]!.end) / 2;
    const wanted = {
      ...from,
      [along]: clamp(from[along] + wayOf(member), first, last),
      [across]: clamp((span.start + span.end - thickness) / 2 + aside, top, bottom),
    };
    const freeFrom = (start: number, limit: number): Box | undefined => {
      for (let place = { ...wanted, [along]: start }; place[along] <= limit;) {
        const blocker = blockerOf(place);
        if (!blocker) return place;
        const beside = [endOf(blocker, across) + spacing, blocker[across] - spacing - thickness]
          .map((at) => ({ ...place, [across]: at }))
          .find((box) => box[across] >= top && box[across] <= bottom && !blockerOf(box));
        place = beside ?? { ...place, [along]: endOf(blocker, along) + Math.max(layerSpacing, spacing, 1) };
      }
      return undefined;
    };
    const found = freeFrom(wanted[along], last) ?? freeFrom(first, last);
    allFit &&= !!found && thickness <= span.size && (mayGrow || endOf(found, along) <= phases[phase]!.end);
    // To leave its phase would change what it means, so there it rather overlaps.
    const place = found ?? (mayGrow ? freeFrom(wanted[along], Infinity)! : wanted);
    taken.take(place);
    for (const axis of [along, across]) moveMember(member, axis, place[axis] - from[axis]);
    const needed = Math.ceil(endOf(place, along) + padding - phases[phase]!.start);
    if (mayGrow) phaseSizes[phase] = Math.max(phaseSizes[phase]!, needed);
  }
  Object.assign(inside, { members, laneSizes, phaseSizes });
  const steps = held.starts.filter(({ node }) => !pool!.lanes[node.lane!]!.isFixed);
  if (allFit || steps.some(({ node }) => node.isNew) || !areApart([...held.homes, ...steps])) return;
  for (const { boxes, before } of members) boxes.forEach((box, index) => Object.assign(box, before[index]));
  inside.laneSizes = leastSizesOf(pool!.lanes);
  inside.phaseSizes = leastSizesOf(pool!.phases!);
}
