import type { Point } from './box.js';
import { Path, type Polyline } from './path.js';

/** The default arrowhead, with its tip at the origin and its body along positive x, in units of its size. */
export const ARROWHEAD: readonly Point[] = [
  { x: 0, y: 0 },
  { x: 1, y: 0.45 },
  { x: 0.78, y: 0 },
  { x: 1, y: -0.45 },
  { x: 0, y: 0 },
];

export function arrowheadSize(lineWidth: number): number {
  return 5.5 + lineWidth * 2;
}

/** Where a marker's tip lies, and the way to its tail in radians. `setback` is how far short of the end it stops. */
export function markerPlace(
  line: Polyline,
  end: 'start' | 'end',
  size: number,
  setback: number,
): Point & { angle: number } {
  const at = (length: number): Point => line.pointAt(end === 'start' ? length : line.length - length);
  const [tip, tail] = [at(setback), at(setback + size)];
  return { x: tip.x, y: tip.y, angle: Math.atan2(tail.y - tip.y, tail.x - tip.x) };
}

/** The same for a marker that lies the way that the line leaves its end, however soon that turns. */
export function squarePlace(line: Polyline, end: 'start' | 'end', setback: number): Point & { angle: number } {
  const { x, y, angle } = markerPlace(line, end, 0.1, 0);
  return { x: x + Math.cos(angle) * setback, y: y + Math.sin(angle) * setback, angle };
}

export function arrowhead(path: Path, end: 'start' | 'end', size: number, setback: number): Path {
  const tip = markerPlace(end === 'end' ? path.lastStretch(size + setback) : path.flatten(), end, size, setback);
  const [cos, sin] = [Math.cos(tip.angle) * size, Math.sin(tip.angle) * size];
  return Path.through(ARROWHEAD.map(({ x, y }) => ({ x: tip.x + x * cos - y * sin, y: tip.y + x * sin + y * cos })));
}
