import type { Point, Size } from './box.js';
import { Registry, type RegisterOptions } from './registry.js';
import { isUpright, OUTWARD, type Side } from './sides.js';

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

export const ANCHORS = { left: 'end', right: 'start', top: 'middle', bottom: 'middle' } as const;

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

export const portLabelLayoutRegistry = new Registry<PortLabelLayout>(
  'port label layout',
  {},
  'left right top bottom inside outside insideOriented outsideOriented radial radialOriented',
);

/** Adds a port label layout, which a port then names in `label-layout`. */
export function registerPortLabelLayout(name: string, layout: PortLabelLayout, options?: RegisterOptions): void {
  portLabelLayoutRegistry.register(name, layout, options);
}
