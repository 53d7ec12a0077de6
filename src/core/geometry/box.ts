export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** An upright rectangle; `x` and `y` are its top left. */
export interface Box extends Point, Size {}

/** In one degree. */
export const RADIANS = Math.PI / 180;

export function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(value, min), max);
}

export function distance(a: Point, b: Point): number {
  const [x, y] = [a.x - b.x, a.y - b.y];
  return Math.sqrt(x * x + y * y);
}

/** The point at fraction `t` of the way from `a` to `b`. */
export function pointBetween(a: Point, b: Point, t: number): Point {
  return { x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t };
}

export function centerOf(box: Box): Point {
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

/** Only its place. An engine compiles far less for code that gets points of one shape. */
export function copyPoint({ x, y }: Point): Point {
  return { x, y };
}

/** A plain box, from anything that has its four fields. */
export function copyBox({ x, y, width, height }: Box): Box {
  return { x, y, width, height };
}

/** The box that has `a` and `b` as opposite corners. */
export function boxBetween(a: Point, b: Point): Box {
  return { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), width: Math.abs(a.x - b.x), height: Math.abs(a.y - b.y) };
}

/** The square that reaches `radius` from `point` each way. */
export function boxAround(point: Point, radius = 0): Box {
  return { x: point.x - radius, y: point.y - radius, width: radius * 2, height: radius * 2 };
}

/** A box that is larger by `margin` on each side. */
export function inflate(box: Box, margin: number): Box {
  return { x: box.x - margin, y: box.y - margin, width: box.width + margin * 2, height: box.height + margin * 2 };
}

/** Touching counts. */
export function overlaps(a: Box, b: Box): boolean {
  return a.x <= b.x + b.width && b.x <= a.x + a.width && a.y <= b.y + b.height && b.y <= a.y + a.height;
}

/** Edges that touch count as inside. */
export function encloses(outer: Box, inner: Box): boolean {
  return (
    inner.x >= outer.x &&
    inner.y >= outer.y &&
    inner.x + inner.width <= outer.x + outer.width &&
    inner.y + inner.height <= outer.y + outer.height
  );
}

export function union(a: Box | undefined, b: Box): Box {
  if (!a) return copyBox(b);
  const x = Math.min(a.x, b.x);
  const y = Math.min(a.y, b.y);
  return {
    x,
    y,
    width: Math.max(a.x + a.width, b.x + b.width) - x,
    height: Math.max(a.y + a.height, b.y + b.height) - y,
  };
}

/** The smallest box around them all, if there are any. */
export function unionOf(boxes: Iterable<Box>): Box | undefined {
  let all: Box | undefined;
  for (const box of boxes) all = union(all, box);
  return all;
}

/** Turns a point clockwise about `center`. */
export function rotate(point: Point, center: Point, degrees: number): Point {
  if (!degrees) return point;
  const [cos, sin] = [Math.cos(degrees * RADIANS), Math.sin(degrees * RADIANS)];
  const [x, y] = [point.x - center.x, point.y - center.y];
  return { x: center.x + x * cos - y * sin, y: center.y + x * sin + y * cos };
}

/** The upright box around a box that is turned about its middle. */
export function rotatedBounds(box: Box, degrees: number): Box {
  const [cos, sin] = [Math.abs(Math.cos(degrees * RADIANS)), Math.abs(Math.sin(degrees * RADIANS))];
  const [width, height] = [box.width * cos + box.height * sin, box.width * sin + box.height * cos];
  return { x: box.x + (box.width - width) / 2, y: box.y + (box.height - height) / 2, width, height };
}

/** Adds without leaving binary noise such as 0.30000000000000004 in the document. */
export function shifted({ x, y }: Point, by: Point): Point {
  return { x: Math.round((x + by.x) * 1e4) / 1e4, y: Math.round((y + by.y) * 1e4) / 1e4 };
}

/** A segment meets a box if their extents overlap and the box's corners do not all lie to one side of it. */
export function segmentMeets(a: Point, b: Point, box: Box): boolean {
  if (!overlaps(boxBetween(a, b), box)) return false;
  const sides = [box.x, box.x + box.width].flatMap((x) =>
    [box.y, box.y + box.height].map((y) => (b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x)),
  );
  return Math.min(...sides) <= 0 && Math.max(...sides) >= 0;
}
