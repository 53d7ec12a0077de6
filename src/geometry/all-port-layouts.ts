import { distance, RADIANS, type Point, type Size } from './box.js';
import { along, basicPortLayouts, layout, toPixels, type PortLayout, type PortLayoutArgs } from './port-layouts.js';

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

type BuiltIn = keyof typeof basicPortLayouts | 'line' | 'ellipse' | 'ellipseSpread';

/** The built-in port layouts. */
export const portLayouts: Readonly<Record<BuiltIn, PortLayout>> = {
  ...basicPortLayouts,
  line: along((size, { start, end }) => [
    toPoint(start, size, { x: 0, y: 0 }),
    toPoint(end, size, { x: size.width, y: size.height }),
  ]),
  ellipse: around((index, count, step = 20) => (index + 0.5 - count / 2) * step),
  ellipseSpread: around((index, count, step = 360 / count) => index * step),
};
