import { centerOf, clamp, inflate, pointBetween, rotate, type Box, type Point } from '../../../core/geometry/box.js';
import { endOf, OTHER_AXIS } from '../../../core/geometry/flow.js';
import { cornersOfBox, meeting, segmentsOf } from '../../../core/geometry/routing/polylines.js';
import { lookUp } from '../../common/loose.js';
import { numberIn, type End, type Shape, type Style } from './ends.js';

// Where an edge meets a shape. That is on the shape's perimeter, which is a rectangle unless its style names another.

/** Degrees clockwise, by a shape's `direction`. */
const TURNS: Readonly<Record<string, number>> = { south: 90, west: 180, north: 270 };
const ELLIPSE_CORNERS = 96;

/** The corners of each perimeter as it faces east, in shares of its box. `slant` is the share that a sloping side takes. */
// prettier-ignore
const POLYGONS: Readonly<Record<string, (slant: (usual: number) => number) => [number, number][]>> = {
  ellipse: () => Array.from({ length: ELLIPSE_CORNERS }, (_, index) => {
    const angle = (index / ELLIPSE_CORNERS) * 2 * Math.PI;
    return [(1 + Math.cos(angle)) / 2, (1 + Math.sin(angle)) / 2];
  }),
  rhombus: () => [[0.5, 0], [1, 0.5], [0.5, 1], [0, 0.5]],
  triangle: () => [[0, 0], [1, 0.5], [0, 1]],
  hexagon: (slant) => [[slant(0.25), 0], [1 - slant(0.25), 0], [1, 0.5], [1 - slant(0.25), 1], [slant(0.25), 1], [0, 0.5]],
  parallelogram: (slant) => [[slant(0.2), 0], [1, 0], [1 - slant(0.2), 1], [0, 1]],
  trapezoid: (slant) => [[slant(0.2), 0], [1 - slant(0.2), 0], [1, 1], [0, 1]],
  step: (slant) => [[0, 0], [1 - slant(0.2), 0], [1, 0.5], [1 - slant(0.2), 1], [0, 1], [slant(0.2), 0.5]],
};

/** Such as `ellipse`. */
export function perimeterOf({ style }: Shape): string {
  const named = /^(ellipse|rhombus|triangle)$/.exec(style.get('base') ?? '')?.[0];
  return style.get('perimeter')?.replace(/Perimeter2?$/, '') ?? named ?? 'rectangle';
}

const gapOf = (style: Style): number => numberIn(style, 'perimeterSpacing') ?? 0;
const turnOf = (style: Style): number => lookUp(TURNS, style.get('direction')) ?? 0;

/** A point's mirror image, as far as a shape is flipped. */
function flipped({ x, y }: Point, middle: Point, style: Style): Point {
  return {
    x: style.get('flipH') === '1' ? middle.x * 2 - x : x,
    y: style.get('flipV') === '1' ? middle.y * 2 - y : y,
  };
}

/** The point at these shares of a box whose drawing is turned in it. `by` is in pixels, and turns too. */
function pointIn(box: Box, turn: number, across: number, down: number, by = { x: 0, y: 0 }): Point {
  const [width, height] = turn % 180 ? [box.height, box.width] : [box.width, box.height];
  const { x, y } = centerOf(box);
  return rotate({ x: x + (across - 0.5) * width + by.x, y: y + (down - 0.5) * height + by.y }, { x, y }, turn);
}

function cornersOf(shape: Shape, box: Box): Point[] {
  const { style } = shape;
  const turn = turnOf(style);
  const size = style.get('perimeter') === 'hexagonPerimeter' ? undefined : numberIn(style, 'size');
  const slant = (usual: number): number =>
    clamp(
      style.get('fixedSize') === '1' ? (size ?? 20) / (box[turn % 180 ? 'height' : 'width'] || 1) : (size ?? usual),
      0,
      1,
    );
  const shares = lookUp(POLYGONS, perimeterOf(shape))?.(slant);
  return shares?.map((at) => flipped(pointIn(box, turn, ...at), centerOf(box), style)) ?? cornersOfBox(box);
}

/** The last place where a ray from `from` through `toward` crosses a polygon. */
function lastCrossing(corners: readonly Point[], from: Point, toward: Point): Point | undefined {
  const crossings = segmentsOf([...corners, corners[0]!]).flatMap((side) => meeting(from, toward, ...side) ?? []);
  return crossings.length ? pointBetween(from, toward, Math.max(...crossings)) : undefined;
}

/** Where a line from `next` meets a shape that is not rotated. A square line runs level or plumb if it can. */
function meet(shape: Shape, next: Point, isSquare: boolean, spacing: number): Point {
  const box = inflate(shape.box, spacing);
  const [middle, kind] = [centerOf(box), perimeterOf(shape)];
  const nearest = { x: clamp(next.x, box.x, endOf(box, 'x')), y: clamp(next.y, box.y, endOf(box, 'y')) };
  if (/^(none|center|)$/.test(kind)) return middle;
  if (kind === 'lifeline')
    return { x: middle.x, y: Math.max(nearest.y, box.y + (numberIn(shape.style, 'size') ?? 40)) };
  if (kind === 'backbone') return box.width > box.height ? { ...nearest, y: middle.y } : { ...nearest, x: middle.x };
  const corners = cornersOf(shape, box);
  if (isSquare || kind === 'orthogonal') {
    const along = (['x', 'y'] as const).find((axis) => {
      const across = OTHER_AXIS[axis];
      return nearest[across] === next[across] && nearest[axis] !== next[axis];
    });
    const level = along && lastCrossing(corners, { ...next, [along]: middle[along] }, next);
    if (level) return level;
    if (!lookUp(POLYGONS, kind) && (nearest.x !== next.x || nearest.y !== next.y)) return nearest;
  }
  return lastCrossing(corners, middle, next) ?? middle;
}

/** How far a floating end stays from its shape. */
export function spacingOf({ name, shape }: End, edge: Style): number {
  return gapOf(shape!.style) + gapOf(edge) + (numberIn(edge, `${name}PerimeterSpacing`) ?? 0);
}

/** Where a floating end lies, given the point that its line comes from. */
export function floatingPoint(end: End, next: Point, isSquare: boolean, edge: Style): Point {
  const { shape } = end;
  const [middle, angle] = [centerOf(shape!.box), numberIn(shape!.style, 'rotation') ?? 0];
  return rotate(meet(shape!, rotate(next, middle, -angle), isSquare && !angle, spacingOf(end, edge)), middle, angle);
}

/** Where an edge's style fixes its end on a shape, if it does. */
export function fixedPoint(name: End['name'], shape: Shape, edge: Style): Point | undefined {
  const word = name === 'source' ? 'exit' : 'entry';
  const [across, down, x = 0, y = 0] = ['X', 'Y', 'Dx', 'Dy'].map((part) => numberIn(edge, word + part));
  if (across === undefined || down === undefined) return undefined;
  const { style } = shape;
  const box = inflate(shape.box, gapOf(style));
  const point = pointIn(box, style.get('anchorPointDirection') === '0' ? 0 : turnOf(style), across, down, { x, y });
  const upright =
    edge.get(`${word}Perimeter`) === '0'
      ? flipped(point, centerOf(box), style)
      : meet(shape, point, false, gapOf(style));
  return rotate(upright, centerOf(box), numberIn(style, 'rotation') ?? 0);
}
