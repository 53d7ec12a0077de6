import { clamp } from '../box.js';
import { areRivals, inLaneOrder, type Run } from './lanes.js';

/** A run while its place is worked out. */
interface Lane {
  run: Run;
  /** The lowest and the highest that it can lie, with all the others pushed out of its way. */
  least: number;
  most: number;
  /** What keeps it from lying lower than `least`, unless that is its corridor. */
  pushedBy: Constraint | undefined;
  /** Where it would lie if runs gave way only upwards, and if only downwards. */
  up: number;
  down: number;
}

/** One lane lies at least `gap` higher than another. */
interface Constraint {
  below: Lane;
  above: Lane;
  gap: number;
}

/** Works out each lane's `least`. Gives the one that is pushed furthest out of its corridor, if any is. */
function pushUp(lanes: readonly Lane[], constraints: readonly Constraint[]): Lane | undefined {
  for (let index = 0; index < lanes.length; index++) {
    const lane = lanes[index]!;
    lane.least = lane.run.low;
    lane.pushedBy = undefined;
  }
  let worst: Lane | undefined;
  let most = 0.01;
  for (let index = 0; index < constraints.length; index++) {
    const { below, above, gap } = constraints[index]!;
    if (below.least + gap <= above.least) continue;
    above.least = below.least + gap;
    above.pushedBy = constraints[index];
    if (above.least - above.run.high <= most) continue;
    worst = above;
    most = above.least - above.run.high;
  }
  return worst;
}

/** Narrows the gaps, evenly, along the chain of lanes that pushes one out of its corridor. */
function narrow(last: Lane): void {
  const chain: Constraint[] = [];
  for (let link = last.pushedBy; link; link = link.below.pushedBy) chain.push(link);
  const room = last.run.high - chain.at(-1)!.below.run.low;
  // With less than no room the order itself is impossible, and is given up at its last link.
  if (room < 0) chain[0]!.gap = -Infinity;
  else for (const link of chain) link.gap = Math.min(link.gap, room / chain.length);
}

function laneOf(run: Run): Lane {
  return { run, least: run.low, most: run.high, pushedBy: undefined, up: run.want, down: run.want };
}

/** Moves runs that share a corridor into evenly spaced lanes, in the order that makes them cross least. */
export function spreadIntoLanes(group: readonly Run[]): void {
  const lanes = inLaneOrder(group).map(laneOf);
  const constraints: Constraint[] = [];
  for (let higher = 1; higher < lanes.length; higher++) {
    for (let lower = 0; lower < higher; lower++) {
      const [below, above] = [lanes[lower]!, lanes[higher]!];
      if (areRivals(above.run, below.run))
        constraints.push({ below, above, gap: Math.max(above.run.spacing, below.run.spacing) });
    }
  }
  for (let tries = lanes.length * 4, worst; (worst = pushUp(lanes, constraints)) && tries > 0; tries--) narrow(worst);

  for (let index = 0; index < constraints.length; index++) {
    const rising = constraints[index]!;
    rising.above.up = Math.max(rising.above.up, rising.below.up + rising.gap);
    const { below, above, gap } = constraints[constraints.length - 1 - index]!;
    below.down = Math.min(below.down, above.down - gap);
    below.most = Math.min(below.most, above.most - gap);
  }
  // Both `up` and `down` keep the gaps, so their mean does too, and it is centred on where the runs want to be.
  lanes.forEach(({ run, least, most, up, down }) => {
    run.at = clamp(clamp((up + down) / 2, least, most), run.low, run.high);
  });
}
