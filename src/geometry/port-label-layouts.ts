import type { Point, Size } from './box.js';
import { ANCHORS, type PortLabelLayout, type PortLabelPlacement } from './port-labels.js';
import { isUpright, OPPOSITE, OUTWARD, sideAt, type Side } from './sides.js';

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
    return towards(inside ? OPPOSITE[side] : side, offset, oriented);
  });
}

function radial(oriented: boolean): PortLabelLayout {
  return overridable((port, size, offset = 20) => {
    const [dx, dy] = [port.x - size.width / 2, port.y - size.height / 2];
    const ray = Math.atan2(dy, dx);
    const plumb = dx === 0 && dy !== 0;
    // Text on the left half is turned over, so that it stays upright, and so ends at the point.
    const flipped = plumb ? dy < 0 : dx <= 0;
    const degrees = (ray * 180) / Math.PI + (dx < 0 || (plumb && flipped) ? 180 : 0);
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
