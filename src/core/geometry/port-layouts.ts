import { distance, pointBetween, RADIANS, type Point, type Size } from './box.js';
import { Registry, type RegisterOptions } from './registry.js';
import type { Side } from './sides.js';

/** Pixels, a percentage such as `"25%"`, or a number between 0 and 1 (exclusive) for a fraction. */
export type Length = number | string;

/** What a layout may read from a port, or from its group. A port's own value wins. */
export interface PortLayoutArgs {
  x?: Length;
  y?: Length;
  dx?: number;
  dy?: number;
  /** Ellipse layouts: pixels outward from the centre. */
  dr?: number;
  /** Degrees, clockwise. */
  angle?: number;
  /** Side and line layouts: equal gaps, also to the ends, instead of half gaps at the ends. */
  strict?: boolean;
  /** Line layout: a point. Ellipse layouts: degrees clockwise from the top. */
  start?: number | { x?: Length; y?: Length };
  end?: { x?: Length; y?: Length };
  /** Ellipse layouts: degrees between ports. */
  step?: number;
  /** Ellipse layouts: turn each port to follow the outline. */
  compensateRotate?: boolean;
  [argument: string]: unknown;
}

/** A point from the node's top left, and degrees clockwise. */
export interface PortPlacement extends Point {
  angle?: number;
}

/** Places the ports of one group: one placement for each port, in order. */
export type PortLayout = (ports: readonly PortLayoutArgs[], size: Size, args?: PortLayoutArgs) => PortPlacement[];

type PlaceOne = (port: PortLayoutArgs, index: number, count: number, size: Size) => PortPlacement;

export function toPixels(length: Length | undefined, whole: number, fallback: number): number {
  if (length === undefined) return fallback;
  const value = typeof length === 'number' ? length : parseFloat(length);
  if (typeof length === 'string' && length.trimEnd().endsWith('%')) return (value / 100) * whole;
  return value > 0 && value < 1 ? value * whole : value;
}

/** Makes a layout from a rule for one port, and applies the adjustments that all layouts share. */
function layout(place: PlaceOne): PortLayout {
  return (ports, size, args) =>
    ports.map((own, index) => {
      const port = { ...args, ...own };
      const { x, y, angle = 0 } = place(port, index, ports.length, size);
      return {
        x: toPixels(port.x, size.width, x) + (port.dx ?? 0),
        y: toPixels(port.y, size.height, y) + (port.dy ?? 0),
        angle: port.angle ?? angle,
      };
    });
}

function along(ends: (size: Size, port: PortLayoutArgs) => [Point, Point]): PortLayout {
  return layout((port, index, count, size) =>
    pointBetween(...ends(size, port), port.strict ? (index + 1) / (count + 1) : (index + 0.5) / count),
  );
}

/** A side, from one corner to another, each given as fractions of the width and height. */
function side(x1: number, y1: number, x2: number, y2: number): PortLayout {
  return along(({ width, height }) => [
    { x: x1 * width, y: y1 * height },
    { x: x2 * width, y: y2 * height },
  ]);
}

function toPoint(given: PortLayoutArgs['start'], size: Size, fallback: Point): Point {
  if (typeof given !== 'object') return fallback;
  return { x: toPixels(given.x, size.width, 0), y: toPixels(given.y, size.height, 0) };
}

function around(degreesFromStart: (index: number, count: number, step?: number) => number): PortLayout {
  return layout((port, index, count, size) => {
    const theta = (Number(port.start ?? 0) + degreesFromStart(index, count, port.step)) * RADIANS;
    const center = { x: size.width / 2, y: size.height / 2 };
    const point = { x: center.x + center.x * Math.sin(theta), y: center.y - center.y * Math.cos(theta) };
    const tangent = Math.atan2(center.y * Math.sin(theta), center.x * Math.cos(theta)) / RADIANS;
    // `dr` pushes along the ray through the shifted point; the shift itself is added afterwards.
    const shifted = { x: point.x + (port.dx ?? 0), y: point.y + (port.dy ?? 0) };
    const push = (port.dr ?? 0) / (distance(center, shifted) || 1);
    return {
      x: point.x + (shifted.x - center.x) * push,
      y: point.y + (shifted.y - center.y) * push,
      angle: port.compensateRotate ? tangent : 0,
    };
  });
}

type BuiltIn = Side | 'absolute' | 'line' | 'ellipse' | 'ellipseSpread';

/** The built-in port layouts. */
export const portLayouts: Readonly<Record<BuiltIn, PortLayout>> = {
  left: side(0, 0, 0, 1),
  right: side(1, 0, 1, 1),
  top: side(0, 0, 1, 0),
  bottom: side(0, 1, 1, 1),
  absolute: layout(() => ({ x: 0, y: 0 })),
  line: along((size, { start, end }) => [
    toPoint(start, size, { x: 0, y: 0 }),
    toPoint(end, size, { x: size.width, y: size.height }),
  ]),
  ellipse: around((index, count, step = 20) => (index + 0.5 - count / 2) * step),
  ellipseSpread: around((index, count, step = 360 / count) => index * step),
};

export const portLayoutRegistry = new Registry<PortLayout>('port layout', portLayouts);

/** Adds a port layout, which a port then names in `layout`. Canvases that already use the name redraw. */
export function registerPortLayout(name: string, layout: PortLayout, options?: RegisterOptions): void {
  portLayoutRegistry.register(name, layout, options);
}
