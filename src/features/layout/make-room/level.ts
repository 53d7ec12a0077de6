import {
  copyBox,
  endOf,
  OTHER_AXIS,
  SIZE_KEY,
  type Axis,
  type Box,
  type DrawnNode,
  type Point,
} from '../../../extend.js';
import { LineStretch, type Line } from './lines.js';
import { push, type Pushable } from '../job/push.js';

/** One of the nodes in a group, or in none. Its boxes are in diagram coordinates. */
export interface Member {
  readonly node: DrawnNode;
  readonly was: Box;
  /** Where it would be if nothing moved. */
  readonly box: Box;
  readonly isFixed: boolean;
}

/** The nodes that are in one group, or in none, and the lines among them. */
export interface Level {
  readonly group: DrawnNode | undefined;
  readonly members: readonly Member[];
  readonly lines: readonly Line[];
  /** The top left of the room that they have, if that cannot grow to the left or upwards. */
  readonly floor?: Point;
}

/** Half of the gap that two nodes keep, in pixels. */
const MARGIN = 16;

/** Lets the members grow along one axis and then the other. It moves the points of the lines. */
function pushInTurn({ group, members, lines, floor }: Level, first: Axis): Point[] {
  const boxes = members.map(({ was }) => copyBox(was));
  const travels = members.map(() => ({ x: 0, y: 0 }));
  for (const axis of [first, OTHER_AXIS[first]]) {
    const items = members.map(({ was, box, isFixed }, index): Pushable => {
      const growth = { back: was[axis] - box[axis], ahead: endOf(box, axis) - endOf(was, axis) };
      return { box: boxes[index]!, growth, travel: 0, margin: MARGIN, isFixed, floor: floor?.[axis] };
    });
    const stretch = new LineStretch(lines, group, new Map(members.map(({ node }, at) => [node, items[at]!])), axis);
    push(items.concat(stretch.free), stretch.joined, axis);
    stretch.finish();
    members.forEach(({ box }, index) => {
      const by = (travels[index]![axis] = items[index]!.travel);
      Object.assign(boxes[index]!, { [axis]: box[axis] + by, [SIZE_KEY[axis]]: box[SIZE_KEY[axis]] });
    });
  }
  return travels;
}

/**
 * How far each member goes, so that none newly lies on another, and the lines as they are pushed. What is off a corner
 * can give way along either axis, so both are tried.
 */
export function makeRoomIn(level: Level): { travels: Point[]; lines: Line[] } {
  const [across, down] = (['x', 'y'] as const).map((first) => {
    const lines = level.lines.map(({ edge, points }) => ({ edge, points: points.map((point) => ({ ...point })) }));
    const travels = pushInTurn({ ...level, lines }, first);
    return { travels, lines, cost: travels.reduce((sum, { x, y }) => sum + Math.hypot(x, y), 0) };
  });
  return down!.cost < across!.cost ? down! : across!;
}
