type Curve = (t: number) => number;
type Name = 'linear' | 'ease-in' | 'ease-out' | 'ease-in-out';

/** A named curve, any CSS easing such as `cubic-bezier(…)`, or a function from elapsed time to progress, both from 0 to 1. */
export type Easing = Name | (string & {}) | Curve;

const curves: Readonly<Record<Name, Curve>> = {
  linear: (t) => t,
  'ease-in': (t) => t ** 3,
  'ease-out': (t) => 1 - (1 - t) ** 3,
  'ease-in-out': (t) => (t < 0.5 ? 4 * t ** 3 : 1 - 4 * (1 - t) ** 3),
};

export function easingCurve(easing: Easing = 'ease-in-out'): Curve {
  if (typeof easing === 'function') return easing;
  if (Object.hasOwn(curves, easing)) return curves[easing as Name];
  throw new RangeError(
    `Unknown easing "${easing}". Use ${Object.keys(curves).join(', ')}, a CSS easing, or a function.`,
  );
}
