import { checkedPoint, rejectArgument, textIn } from '../args.js';
import type { Box, Point, Size } from '../box.js';
import { roundedPolygon } from '../outline.js';
import { Path } from '../path.js';
import { boundsOfPaths, mapPath, readPathData, toPathData } from '../path-data.js';
import type { Shape, StrategyArgs } from '../strategies.js';

const CARD_RADIUS = 10;
/** Half the height of a database's lid, the side of a note's fold, and the slant of a side: in pixels, at most. */
const LID = 10;
const FOLD = 16;
const SLANT = 22;
/** The usual and the greatest width of ink, and how much its corners are rounded. */
export const INK = { width: 3, widest: 24, radius: 8 };

/** Six puffs, in a box that is stretched to the node. */
const CLOUD =
  'M22 66A22 22 0 0 1 20 23A21 21 0 0 1 53 9A24 24 0 0 1 92 18A25 25 0 0 1 98 66A26 26 0 0 1 60 72A26 26 0 0 1 22 66Z';

/** One of a shape's lengths. Documents may hold other values under these names, which count as absent. */
export function givenLength(args: StrategyArgs, name: 'radius' | 'size', most = 1e6): number | undefined {
  const given = args[name];
  return typeof given === 'number' && given >= 0 ? Math.min(given, most) : undefined;
}

function slantOf({ width, height }: Size, args: StrategyArgs, most: number): number {
  return givenLength(args, 'size', most) ?? Math.min(SLANT, width * 0.15, height * 0.4);
}

function polygon(radius: number | undefined, ...corners: [number, number][]): string {
  return roundedPolygon(
    corners.map(([x, y]) => ({ x, y })),
    radius,
  ).toSvg();
}

function card({ width, height }: Size): string {
  return polygon(CARD_RADIUS, [0, 0], [width, 0], [width, height], [0, height]);
}

function ellipse({ width, height }: Size, rx: number, ry: number): string {
  const [x, y] = [width / 2, height / 2];
  const quarter = `A${rx} ${ry} 0 0 1`;
  return `M${x} ${y - ry}${quarter} ${x + rx} ${y}${quarter} ${x} ${y + ry}${quarter} ${x - rx} ${y}${quarter} ${x} ${y - ry}`;
}

/** Takes a point in a box to the same place in a node. A box with no width or height goes to the node's middle. */
function stretch({ x, y }: Point, box: Box, { width, height }: Size): Point {
  const share = (offset: number, length: number): number => (length ? offset / length : 0.5);
  return { x: share(x - box.x, box.width) * width, y: share(y - box.y, box.height) * height };
}

/** Stretches a drawing of any size to fill the node. */
function stretched(paths: readonly Path[], size: Size): string {
  const box = boundsOfPaths(paths);
  if (!box.width || !box.height) throw new Error('it has no area');
  return toPathData(paths.map((path) => mapPath(path, (point) => stretch(point, box, size))));
}

/** `points` is text as in SVG's `<polygon>`, or a list of points or of pairs. */
function pointsIn({ points }: StrategyArgs, least: 1 | 3): Point[] {
  const numbers: unknown[] =
    typeof points === 'string'
      ? points
          .trim()
          .split(/[\s,]+/)
          .map(Number)
      : Array.isArray(points)
        ? points.flatMap((each: Point | number[] | null) => (Array.isArray(each) ? each : [each?.x, each?.y]))
        : [];
  if (numbers.length < least * 2 || numbers.length % 2 || !numbers.every(Number.isFinite))
    rejectArgument('points', `${least === 1 ? 'one' : 'three'} or more pairs of numbers`, points);
  return Array.from({ length: numbers.length / 2 }, (_, index) =>
    checkedPoint({ x: numbers[index * 2], y: numbers[index * 2 + 1] }),
  );
}

export const shapes: Readonly<Record<string, Shape>> = {
  rectangle: card,
  text: card,
  pill({ width, height }) {
    const radius = Math.min(width, height) / 2;
    const [right, bottom, arc] = [width - radius, height - radius, `A${radius} ${radius} 0 0 1`];
    return `M${radius} 0H${right}${arc} ${width} ${radius}V${bottom}${arc} ${right} ${height}H${radius}${arc} 0 ${bottom}V${radius}${arc} ${radius} 0`;
  },
  ellipse: (size) => ellipse(size, size.width / 2, size.height / 2),
  circle(size) {
    const radius = Math.min(size.width, size.height) / 2;
    return ellipse(size, radius, radius);
  },
  decision: ({ width, height }, args) =>
    polygon(givenLength(args, 'radius'), [width / 2, 0], [width, height / 2], [width / 2, height], [0, height / 2]),
  database({ width, height }, args) {
    const lid = givenLength(args, 'size', height / 2) ?? Math.min(LID, height * 0.12);
    const arc = `A${width / 2} ${lid} 0 0`;
    return `M0 ${lid}${arc} 1 ${width} ${lid}V${height - lid}${arc} 1 0 ${height - lid}ZM0 ${lid}${arc} 0 ${width} ${lid}`;
  },
  cloud: (size) => stretched(readPathData(CLOUD), size),
  note({ width, height }, args) {
    const fold = givenLength(args, 'size', Math.min(width, height)) ?? Math.min(FOLD, width * 0.14, height / 2);
    const radius = givenLength(args, 'radius') ?? 4;
    const sheet = polygon(radius, [0, 0], [width - fold, 0], [width, fold], [width, height], [0, height]);
    const crease = [
      { x: width - fold, y: 0 },
      { x: width - fold, y: fold },
      { x: width, y: fold },
    ];
    return sheet + Path.through(crease, radius).toSvg();
  },
  hexagon({ width, height }, args) {
    const cut = slantOf({ width, height }, args, width / 2);
    return polygon(
      givenLength(args, 'radius') ?? 6,
      [cut, 0],
      [width - cut, 0],
      [width, height / 2],
      [width - cut, height],
      [cut, height],
      [0, height / 2],
    );
  },
  parallelogram({ width, height }, args) {
    const cut = slantOf({ width, height }, args, width);
    return polygon(givenLength(args, 'radius') ?? 6, [cut, 0], [width, 0], [width - cut, height], [0, height]);
  },
  image(size, args) {
    if (args.src !== undefined) textIn(args, 'src');
    return card(size);
  },
  polygon(size, args) {
    const corners = pointsIn(args, 3);
    return stretched([Path.through([...corners, corners[0]!])], size);
  },
  path: (size, args) => stretched(readPathData(textIn(args, 'd')), size),
  ink(size, args) {
    const given = pointsIn(args, 1);
    const box = Path.through(given).hull();
    const points = given.map((point) => stretch(point, box, size));
    // A dot is a line from a point to itself.
    return Path.through(points.length > 1 ? points : [...points, ...points], INK.radius).toSvg();
  },
};
