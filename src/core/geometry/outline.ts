import { pointBetween, type Box, type Point, type Size } from './box.js';
import { Path } from './path.js';
import type { ShapePart } from './strategies.js';
import { isUpright, middleOfSide, OUTWARD, type Side } from './sides.js';

/** A `ShapePart`, checked and placed in its node. */
export interface OutlinePart extends Required<Omit<ShapePart, 'd' | 'stroke'>>, Pick<ShapePart, 'stroke'> {
  paths: readonly Path[];
}

/** The true border of a node that is not a plain box, from its top left and before any rotation. */
export interface Outline {
  /** As a polygon. */
  points: readonly Point[];
  /** As it is drawn. */
  path: Path;
  /** Lines drawn on the shape, such as the rim of a database. */
  details?: readonly Path[];
  /** A shape that gives a `ShapeDrawing` has this. `body` is the outline itself. */
  drawing?: { body: OutlinePart; parts: readonly OutlinePart[]; isSymbol: boolean; caption?: string };
  /** Ink has this: its points are then an open line this wide, with no inside. */
  lineWidth?: number;
  /** An annotation that is bare text has this: the box of its words, outside which it is not hit. */
  textBox?: Box;
  /** It is an annotation with no inside, such as a frame round other nodes. Only its border and its words are hit. */
  isFrame?: boolean;
  /** The room for text, in fractions of the node's size. */
  room: Box;
}

export const OUTLINE_RADIUS = 8;

/** A polygon as a closed path with softened corners. */
export function roundedPolygon(corners: readonly Point[], radius = OUTLINE_RADIUS): Path {
  const start = pointBetween(corners.at(-1)!, corners[0]!, 0.5);
  return Path.through([start, ...corners, start], radius);
}

let last: (Outline & Size) | undefined;

/** The one shape that the main script holds. */
export function decisionOutline({ width, height }: Size): Outline {
  // Decisions in a row tend to be of one size, and then share their outline.
  if (last?.width === width && last.height === height) return last;
  const box = { x: 0, y: 0, width, height };
  const points = (['top', 'right', 'bottom', 'left'] as const).map((side) => middleOfSide(box, side));
  last = { width, height, points, path: roundedPolygon(points), room: { x: 0.25, y: 0.25, width: 0.5, height: 0.5 } };
  return last;
}

/** Where the outline crosses the level (or plumb) line through `point`, as positions along that line. */
function crossings(outline: readonly Point[], point: Point, along: 'x' | 'y'): number[] {
  const across = along === 'x' ? 'y' : 'x';
  return outline.flatMap((to, index) => {
    const from = outline.at(index - 1)!;
    const crosses = from[across] > point[across] !== to[across] > point[across];
    return crosses ? pointBetween(from, to, (point[across] - from[across]) / (to[across] - from[across]))[along] : [];
  });
}

/** Moves a point on a side of the node's box straight inwards, until it meets the outline. */
export function ontoOutline(outline: readonly Point[], point: Point, side: Side): Point {
  const along = isUpright(side) ? 'x' : 'y';
  const found = crossings(outline, point, along);
  if (!found.length) return point;
  return { ...point, [along]: OUTWARD[side][along] > 0 ? Math.max(...found) : Math.min(...found) };
}

export function isInsideOutline(outline: readonly Point[], point: Point): boolean {
  return crossings(outline, point, 'x').filter((x) => x > point.x).length % 2 === 1;
}
