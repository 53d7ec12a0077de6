import { centerOf, type DrawnNode, type ExtensionContext, type Gesture, type Point } from '../../extend.js';

export const ROTATION_STEP = 15;

/** From 0 up to 360. */
export function wholeTurnsOff(degrees: number): number {
  return Math.round((((degrees % 360) + 360) % 360) * 100) / 100;
}

/** Turns a node about its middle. */
export function dragRotation(
  { input }: ExtensionContext,
  node: DrawnNode,
  start: Point,
  usualStep = ROTATION_STEP,
): Gesture {
  const middle = centerOf(node);
  const angleOf = ({ x, y }: Point): number => (Math.atan2(y - middle.y, x - middle.x) * 180) / Math.PI;
  const lead = node.angle - angleOf(start);
  const drag = input.startFieldDrag(node, 'rotate', ({ diagram, shiftKey }) => {
    const step = (!shiftKey && usualStep) || 1;
    return { rotation: wholeTurnsOff(Math.round((lead + angleOf(diagram)) / step) * step) };
  });
  return Object.assign(drag, { autoPans: false });
}
