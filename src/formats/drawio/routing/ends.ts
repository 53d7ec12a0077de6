import { boxAround, centerOf, shifted, type Box, type Point } from '../../../core/geometry/box.js';
import { CLOCKWISE, turnSide, type Side } from '../../../core/geometry/sides.js';
import { toNumber } from '../../../core/model/fields.js';

// This folder works out where draw.io draws an edge. A file has only hints of that. All points are in diagram coordinates.

/** A cell's style. A name with no value, such as `ellipse`, is under `base`. */
export type Style = ReadonlyMap<string, string>;

/** A shape that an edge ends on. */
export interface Shape {
  /** Before its rotation. */
  box: Box;
  style: Style;
  /** Its x as a share of its parent's width, if it is placed that way. */
  share?: number;
}

/** It has at least one of the two. With a shape and no point, it floats: it meets the shape wherever the line arrives. */
export interface End {
  name: 'source' | 'target';
  shape?: Shape;
  point?: Point;
}

export type Ends = readonly [End, End];

/** Gives the corners between two ends. `hints` are the points that the file has for the edge. */
export type Router = (ends: Ends, hints: readonly Point[], style: Style) => Point[];

export const numberIn = (style: Style | undefined, name: string): number | undefined => toNumber(style?.get(name));

export const holds = ({ x, y, width, height }: Box, point: Point): boolean =>
  point.x >= x && point.x <= x + width && point.y >= y && point.y <= y + height;

/** What a route must reach: its point, or else its whole shape. */
export const reachOf = ({ point, shape }: End): Box => (point ? boxAround(point) : shape!.box);

/** The same for the box that it must keep out of. */
export const bodyOf = ({ point, shape }: End): Box => shape?.box ?? boxAround(point!);

/** Where a route heads for. */
export function aimOf({ point, shape }: End): Point {
  if (point) return point;
  const { box, style } = shape!;
  return shifted(centerOf(box), {
    x: (numberIn(style, 'routingCenterX') ?? 0) * box.width,
    y: (numberIn(style, 'routingCenterY') ?? 0) * box.height,
  });
}

const COMPASS: Readonly<Record<Side, string>> = { top: 'north', right: 'east', bottom: 'south', left: 'west' };

/** The sides by which an edge may leave its shape. */
export function openSidesOf({ name, shape }: End, edge: Style): readonly Side[] {
  const names = shape && (shape.style.get('portConstraint') ?? edge.get(`${name}PortConstraint`));
  const turn = shape?.style.get('portConstraintRotation') === '1' ? numberIn(shape.style, 'rotation') : 0;
  const sides = CLOCKWISE.filter((side) => names?.includes(COMPASS[side])).map((side) => turnSide(side, turn ?? 0));
  return sides.length ? sides : CLOCKWISE;
}
