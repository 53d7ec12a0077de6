import { distance, type Box, type Point } from '../../core/geometry/box.js';
import { boundsOfPaths, readPathData } from '../../core/geometry/path-data.js';
import { INK } from '../../core/geometry/shapes/built-in.js';
import type { NodeRecord } from '../../core/model/records.js';
import { rounded } from '../common/markup.js';
import { boxOfPoints, type Element } from './element.js';
import { opacityOf, strokeOf, type Looks } from './look.js';

// Ink, and the lines that are part of a picture and join nothing.

/** Excalidraw's pen draws about this many times as wide as its `strokeWidth`. */
const PEN = 2.5;
/** Excalidraw fills a line whose ends are within this many pixels of each other. */
const CLOSING = 8;
/** A drawing that is thinner than this many pixels has no area to fill. */
const FLAT = 0.5;

export const isClosed = ({ points }: Element): boolean =>
  points.length > 3 && distance(points[0]!, points.at(-1)!) <= CLOSING;

const textOf = (points: readonly Point[], origin: Point): string =>
  points.map(({ x, y }) => `${rounded(x - origin.x)},${rounded(y - origin.y)}`).join(' ');

const roundedBox = ({ x, y, width, height }: Box): Box => ({
  x: rounded(x),
  y: rounded(y),
  width: rounded(width),
  height: rounded(height),
});

/** A Catmull-Rom curve through the points, as path data that counts from `origin`. */
function curveThrough(points: readonly Point[], origin: Point): string {
  const handle = (index: number, sign: number): Point => {
    const point = points[index]!;
    const [before = point, after = point] = [points[index - 1], points[index + 1]];
    return { x: point.x + (sign * (after.x - before.x)) / 6, y: point.y + (sign * (after.y - before.y)) / 6 };
  };
  const pieces = points
    .slice(1)
    .map((point, index) => textOf([handle(index, 1), handle(index + 1, -1), point], origin));
  return `M${textOf([points[0]!], origin)}C${pieces.join(' ')}`;
}

function outlineOf(element: Element, box: Box): Partial<NodeRecord> {
  const { points } = element;
  if (!element.isRound || !element.isLinear) {
    const shape = isClosed(element)
      ? { name: 'polygon', points: textOf(points.slice(0, -1), box) }
      : { name: 'path', d: `M${textOf(points, box)}` };
    return { ...roundedBox(isClosed(element) ? boxOfPoints(points.slice(0, -1)) : box), shape };
  }
  const d = curveThrough(points, box) + (isClosed(element) ? 'Z' : '');
  // A curve swings out beyond its points.
  const bounds = boundsOfPaths(readPathData(d));
  return { ...roundedBox({ ...bounds, x: box.x + bounds.x, y: box.y + bounds.y }), shape: { name: 'path', d } };
}

/** The node for ink or a line. It is a shape if it is closed or has corners to keep, and otherwise `ink`. */
export function drawingOf(element: Element, looks: Looks): Partial<NodeRecord> {
  const { points, isLinear } = element;
  const box = boxOfPoints(points);
  const body = isClosed(element) ? boxOfPoints(points.slice(0, -1)) : box;
  const hasArea = Math.min(body.width, body.height) > FLAT;
  if (hasArea && isClosed(element) && (isLinear || looks.isFilled(element)))
    return { ...looks.ofShape(element), ...outlineOf(element, box) };
  if (hasArea && isLinear && points.length > 2)
    return { ...looks.ofShape(element), ...outlineOf(element, box), fill: 'none', annotation: true };
  const width = Math.min(Math.abs(element.number('strokeWidth') ?? 1) * (isLinear ? 1 : PEN), INK.widest);
  const [color, opacity] = [looks.ink(element), opacityOf(element)];
  return {
    ...roundedBox(box),
    shape: { name: 'ink', points: textOf(points, box), width: rounded(width) || undefined },
    color: color === 'none' ? 'transparent' : color,
    stroke: isLinear ? strokeOf(element) : undefined,
    opacity: opacity < 1 ? opacity : undefined,
    annotation: true,
  };
}
