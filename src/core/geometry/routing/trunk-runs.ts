import { clamp } from '../box.js';
import { TRUNK_SNAP, type Run } from './lanes.js';
import { spreadIntoLanes } from './spread.js';

/** Those of one trunk's runs that can lie on one line. */
function clustersOf(runs: readonly Run[]): Run[][] {
  const clusters: Run[][] = [];
  let [first, low, high] = [-Infinity, 0, 0];
  for (const run of runs.toSorted((a, b) => a.want - b.want || (a.key < b.key ? -1 : 1))) {
    if (run.want - first >= TRUNK_SNAP || run.low > high || run.high < low) {
      clusters.push([]);
      [first, low, high] = [run.want, run.low, run.high];
    }
    [low, high] = [Math.max(low, run.low), Math.min(high, run.high)];
    clusters.at(-1)!.push(run);
  }
  return clusters;
}

/** One run that stands for several: as long as all of them, and within the corridors of all. */
function merged(runs: readonly Run[]): Run {
  const [low, high] = [Math.max(...runs.map((run) => run.low)), Math.min(...runs.map((run) => run.high))];
  const [from, to] = [Math.min(...runs.map((run) => run.from)), Math.max(...runs.map((run) => run.to))];
  const longest = runs.reduce((best, run) => (run.to - run.from > best.to - best.from ? run : best));
  const want = clamp(longest.want, low, high);
  return { ...longest, low, high, from, to, want, at: want };
}

/** Spreads runs into lanes. Those that come from one port and lie close together share a lane. */
export function spreadWithTrunks(group: readonly Run[]): void {
  const byTrunk = new Map<string, Run[]>();
  for (const run of group) if (run.trunk && !byTrunk.get(run.trunk)?.push(run)) byTrunk.set(run.trunk, [run]);
  if (!byTrunk.size) return spreadIntoLanes(group);
  const clusters = [...byTrunk.values()].flatMap(clustersOf);
  const standIns = clusters.map(merged);
  spreadIntoLanes(group.filter(({ trunk }) => !trunk).concat(standIns));
  clusters.forEach((runs, index) => runs.forEach((run) => (run.at = standIns[index]!.at)));
}
