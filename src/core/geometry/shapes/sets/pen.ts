import { clamp, type Box, type Size } from '../../box.js';
import { sizeIn } from '../../args.js';
import { roundedPolygon } from '../../outline.js';
import type { ShapePart, StrategyArgs } from '../../strategies.js';

// What the sets draw with. Each gives SVG path data, in pixels from the node's top left.

export type Pair = readonly [x: number, y: number];

/** How much corners are softened, unless `radius` says otherwise. */
const RADIUS = 4;

export function line(...points: Pair[]): string {
  return `M${points.map((point) => point.join(' ')).join('L')}`;
}

export function polygon(...corners: Pair[]): string {
  return `${line(...corners)}Z`;
}

/** A polygon whose corners are as round as the shape's `radius` says. */
export function softPolygon(args: StrategyArgs, ...corners: Pair[]): string {
  // In a small node the usual radius would round the shape away.
  const extent = Math.max(...corners.flat());
  return rounded(radiusIn(args, Math.min(RADIUS, extent / 24)), corners);
}

export function radiusIn(args: StrategyArgs, byDefault = RADIUS): number {
  return sizeIn(args, 'radius', byDefault);
}

function rounded(radius: number, corners: Pair[]): string {
  const points = corners.map(([x, y]) => ({ x, y }));
  return radius ? roundedPolygon(points, radius).toSvg() : polygon(...corners);
}

export function box(x: number, y: number, width: number, height: number, radius = 0): string {
  const [right, bottom, r] = [x + width, y + height, Math.min(radius, width / 2, height / 2)];
  if (!(r > 0)) return polygon([x, y], [right, y], [right, bottom], [x, bottom]);
  const arc = `A${r} ${r} 0 0 1`;
  return `M${x + r} ${y}H${right - r}${arc} ${right} ${y + r}V${bottom - r}${arc} ${right - r} ${bottom}H${x + r}${arc} ${x} ${bottom - r}V${y + r}${arc} ${x + r} ${y}Z`;
}

export function oval(x: number, y: number, rx: number, ry = rx): string {
  const arc = `A${Math.max(rx, 0)} ${Math.max(ry, 0)} 0 0 1`;
  return `M${x} ${y - ry}${arc} ${x + rx} ${y}${arc} ${x} ${y + ry}${arc} ${x - rx} ${y}${arc} ${x} ${y - ry}Z`;
}

/** The ellipse that fills a node, or one that is `inset` inside that. */
export function ovalIn({ width, height }: Size, inset = 0): string {
  return oval(width / 2, height / 2, width / 2 - inset, height / 2 - inset);
}

export function diamondIn({ width, height }: Size): Pair[] {
  return [
    [width / 2, 0],
    [width, height / 2],
    [width / 2, height],
    [0, height / 2],
  ];
}

/** An outline that edges end on, but that is not drawn. */
export function unseen(d: string): ShapePart {
  return { d, fill: 'none', line: 0 };
}

/** What is left of a node inside margins, which are in the order of CSS. */
export function within({ width, height }: Size, top = 0, right = top, bottom = top, left = right): Box {
  return { x: left, y: top, width: Math.max(width - left - right, 0), height: Math.max(height - top - bottom, 0) };
}

/** The room for text in the ellipse that fills a node. */
export function withinOval(size: Size, inset = 0): Box {
  return within(size, size.height * 0.15 + inset * 0.7, size.width * 0.15 + inset * 0.7);
}

/** One of a shape's lengths, which is no more than `most`. */
export function lengthOf(args: StrategyArgs, name: string, byDefault: number, most: number): number {
  return clamp(sizeIn(args, name, Math.max(byDefault, 0)), 0, Math.max(most, 0));
}

/** A box that is given in fractions of a node's size. */
export function share(size: Size, x: number, y: number, width: number, height: number): Box {
  return { x: x * size.width, y: y * size.height, width: width * size.width, height: height * size.height };
}

/** How far a slanting side leans: the shape's `size`, or as far as a parallelogram's. */
export function slantIn({ width, height }: Size, args: StrategyArgs, most = width / 2): number {
  return lengthOf(args, 'size', Math.min(22, width * 0.15, height * 0.4), most);
}
