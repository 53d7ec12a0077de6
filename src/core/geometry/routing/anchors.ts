import { choiceIn, distanceIn, lengthIn, numberIn } from '../args.js';
import {
  boxAround,
  centerOf,
  distance,
  inflate,
  pointBetween,
  rotate,
  rotatedBounds,
  type Box,
  type Point,
} from '../box.js';
import { facingSide, middleOfSide, type Side } from '../sides.js';
import type { Anchor, EndTarget, StrategyArgs } from '../strategies.js';
import { meeting, segmentsOf } from './polylines.js';

/** The upright box around the target as it is turned. */
export function boundsOfTarget({ box, nodeBox, rotation }: EndTarget): Box {
  const { x, y } = rotate(centerOf(box), centerOf(nodeBox), rotation);
  return rotatedBounds({ x: x - box.width / 2, y: y - box.height / 2, width: box.width, height: box.height }, rotation);
}

/** Finds a point on the target's upright bounds, or with `rotate` on its own box, so that it turns with the node. */
function onBox(find: (box: Box, reference: Point, args: StrategyArgs) => Point): Anchor {
  return (target, reference, args) => {
    if (args.rotate !== true) return find(boundsOfTarget(target), reference, args);
    const pivot = centerOf(target.nodeBox);
    return rotate(find(target.box, rotate(reference, pivot, -target.rotation), args), pivot, target.rotation);
  };
}

function at(across: number, down: number): Anchor {
  return onBox(({ x, y, width, height }, _reference, args) => ({
    x: x + width * across + lengthIn(args, 'dx', width),
    y: y + height * down + lengthIn(args, 'dy', height),
  }));
}

function onEdge(find: (line: NonNullable<EndTarget['line']>, reference: Point, args: StrategyArgs) => Point): Anchor {
  return ({ line }, reference, args) => {
    if (!line) throw new Error('it is for an end that is on another edge');
    return find(line, reference, args);
  };
}

const orthOnNode = onBox((box, { x, y }, args) => {
  const span = inflate(box, -numberIn(args, 'padding', 0));
  const center = centerOf(box);
  if (y >= span.y && y <= span.y + span.height) return { x: center.x, y };
  return x >= span.x && x <= span.x + span.width ? { x, y: center.y } : center;
});

const orthOnEdge = onEdge((line, reference, args) => {
  const crossings = [
    { x: reference.x + 1, y: reference.y },
    { x: reference.x, y: reference.y + 1 },
  ].flatMap((ahead) =>
    segmentsOf(line.polyline)
      .flatMap((piece) => meeting(reference, ahead, ...piece) ?? [])
      .map((t) => pointBetween(reference, ahead, t)),
  );
  const [nearest] = crossings.sort((a, b) => distance(a, reference) - distance(b, reference));
  return (
    nearest ??
    (args.fallbackAt == null ? line.nearest(reference) : line.pointAt(distanceIn(args, 'fallbackAt', line.length, 0)))
  );
});

export const anchors: Readonly<Record<string, Anchor>> = {
  center: at(0.5, 0.5),
  top: at(0.5, 0),
  right: at(1, 0.5),
  bottom: at(0.5, 1),
  left: at(0, 0.5),
  topLeft: at(0, 0),
  topRight: at(1, 0),
  bottomLeft: at(0, 1),
  bottomRight: at(1, 1),
  midSide: onBox((box, reference, args) => {
    const center = centerOf(box);
    const sides: Record<'H' | 'V', Side> = {
      H: reference.x < center.x ? 'left' : 'right',
      V: reference.y < center.y ? 'top' : 'bottom',
    };
    const direction = choiceIn(args, 'direction', ['H', 'V']);
    return middleOfSide(
      inflate(box, numberIn(args, 'padding', 0)),
      direction ? sides[direction] : facingSide(box, boxAround(reference)),
    );
  }),
  orth: (target, reference, args) => (target.line ? orthOnEdge : orthOnNode)(target, reference, args),
  nodeCenter: (target, reference, args) => at(0.5, 0.5)({ ...target, box: target.nodeBox }, reference, args),
  ratio: onEdge((line, _reference, args) => line.pointAt(numberIn(args, 'ratio', 0.5, 0) * line.length)),
  length: onEdge((line, _reference, args) => line.pointAt(numberIn(args, 'length', 20))),
  closest: onEdge((line, reference) => line.nearest(reference)),
};
