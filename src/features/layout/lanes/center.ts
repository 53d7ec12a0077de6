import {
  boxAround,
  centerOf,
  endOf,
  flowOf,
  middleOn,
  segmentsOf,
  unionOf,
  type Box,
  type Point,
} from '../../../extend.js';
import { moveMember, pointsOf, roomsIn, type Inside } from './inside.js';
import { indexAt, spansOf } from './spans.js';

/**
 * Moves each run of a lane to the lane's middle. A run is what lies together along it, with no break: a flow that leaves a
 * lane and comes back makes two, and `flow` has no reason to put those in line.
 */
export function centerInLanes(inside: Inside): void {
  const { container, members, routes, laneSizes } = inside;
  const { along, across } = flowOf(container.direction!);
  const spans = spansOf(container.pool!.lanes, laneSizes);
  const pieces = routes
    .flatMap(({ route }) => segmentsOf(route.points))
    .filter(([from, to]) => Math.abs(from[along] - to[along]) > Math.abs(from[across] - to[across]))
    .map((ends) => unionOf(ends.map((end) => boxAround(end)))!);
  const runs = spans.map((): Box[] => []);
  for (const room of [...roomsIn(inside), ...pieces].sort((a, b) => a[along] - b[along])) {
    const list = runs[indexAt(spans, middleOn(room, across))]!;
    const last = list.at(-1);
    list.push(last && room[along] <= endOf(last, along) + 1 ? unionOf([list.pop()!, room])! : room);
  }
  const starts = runs.map((list) => list.map((run) => ({ start: run[along] })));
  const wayAt = (point: Point): number => {
    const lane = indexAt(spans, point[across]);
    const run = runs[lane]![indexAt(starts[lane]!, point[along])];
    return run ? (spans[lane]!.start + spans[lane]!.end) / 2 - middleOn(run, across) : 0;
  };
  for (const member of members) moveMember(member, across, wayAt(centerOf(member.boxes[0]!)));
  for (const { route } of routes) for (const point of pointsOf(route)) point[across] += wayAt(point);
}
