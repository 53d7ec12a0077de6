import type { Point, Size } from './box.js';
import { Registry, type RegisterOptions } from './registry.js';
import { isUpright, OPPOSITE_SIDE, OUTWARD, sideAt, type Side } from './sides.js';

export interface PortLabelArgs {
  /** Pixels from the port, for the inside, outside and radial layouts. */
  offset?: number;
  /** `x`, `y` and `angle` replace what the layout computed. */
  x?: number;
  y?: number;
  angle?: number;
  [argument: string]: unknown;
}

/** An offset from the port, degrees clockwise, and which part of the text lies at that point. */
export interface PortLabelPlacement extends Point {
  angle: number;
  textAnchor: 'start' | 'middle' | 'end';
}

/** Places a port's label. `port` is measured from the node's top left. */
export type PortLabelLayout = (port: Point, size: Size, args?: PortLabelArgs) => PortLabelPlacement;

const ANCHORS = { left: 'end', right: 'start', top: 'middle', bottom: 'middle' } as const;

/** Where a label goes when no layout is named: outside the node, and clear of the line that leaves the port. */
export function besideTheLine(port: Point, size: Size, side: Side): PortLabelPlacement {
  const out = OUTWARD[side];
  if (isUpright(side)) {
    const down = port.y > size.height / 2 + 1 ? 1 : -1;
    // On a slanted outline there is room right above or below the port, where no line can curve through.
    const isOnSlant = port.x > 1 && port.x < size.width - 1;
    return { x: out.x * (isOnSlant ? -4 : 9), y: down * (isOnSlant ? 16 : 11), angle: 0, textAnchor: ANCHORS[side] };
  }
  const before = port.x < size.width / 2 - 1;
  return { x: before ? -7 : 7, y: out.y * 14, angle: 0, textAnchor: before ? 'end' : 'start' };
}

function overridable(place: (port: Point, size: Size, offset?: number) => PortLabelPlacement): PortLabelLayout {
  return (port, size, args = {}) => {
    const { x, y, angle, textAnchor } = place(port, size, args.offset);
    // Adding zero turns -0 into 0.
    return { x: (args.x ?? x) + 0, y: (args.y ?? y) + 0, angle: (args.angle ?? angle) + 0, textAnchor };
  };
}

function towards(side: Side, offset = 15, oriented = false): PortLabelPlacement {
  const { x, y } = OUTWARD[side];
  const turned = oriented && !isUpright(side);
  return { x: x * offset, y: y * offset, angle: turned ? y * 90 : 0, textAnchor: turned ? 'start' : ANCHORS[side] };
}

function fixed(side: Side): PortLabelLayout {
  return overridable(() => towards(side));
}

function square(inside: boolean, oriented: boolean): PortLabelLayout {
  return overridable((port, size, offset) => {
    const side = sideAt(port, size);
    return towards(inside ? OPPOSITE_SIDE[side] : side, offset, oriented);
  });
}

function radial(oriented: boolean): PortLabelLayout {
  return overridable((port, size, offset = 20) => {
    const [dx, dy] = [port.x - size.width / 2, port.y - size.height / 2];
    const ray = Math.atan2(dy, dx);
    const plumb = dx === 0 && dy !== 0;
    // Text on the left half is turned over to stay upright, and so ends at the point. So is text straight above or below.
    const flipped = dx <= 0;
    const degrees = (ray * 180) / Math.PI - (dx < 0 || plumb ? Math.sign(ray) * 180 : 0);
    return {
      x: Math.cos(ray) * offset,
      y: Math.sin(ray) * offset,
      angle: oriented ? degrees : 0,
      textAnchor: plumb && !oriented ? 'middle' : flipped ? 'end' : 'start',
    };
  });
}

type BuiltIn = Side | `${'inside' | 'outside' | 'radial'}${'' | 'Oriented'}`;

/** The built-in port label layouts. */
export const portLabelLayouts: Readonly<Record<BuiltIn, PortLabelLayout>> = {
  left: fixed('left'),
  right: fixed('right'),
  top: fixed('top'),
  bottom: fixed('bottom'),
  inside: square(true, false),
  outside: square(false, false),
  insideOriented: square(true, true),
  outsideOriented: square(false, true),
  radial: radial(false),
  radialOriented: radial(true),
};

export const portLabelLayoutRegistry = new Registry<PortLabelLayout>('port label layout', portLabelLayouts);

/** Adds a port label layout, which a port then names in `label-layout`. */
export function registerPortLabelLayout(name: string, layout: PortLabelLayout, options?: RegisterOptions): void {
  portLabelLayoutRegistry.register(name, layout, options);
}
