import { Path } from '../geometry/path.js';
import type { DrawnNode, DrawnScene } from './drawn.js';
import type { SceneNode } from './items.js';
import type { DrawnShape } from './node-drawing.js';
import { inputOf, paintOf, textStyleOf, type NodeInput, type Paint } from './node-style.js';
import { dashesOf } from './routes.js';
import type { Scene } from './scene.js';
import { mixColors, tokens } from './tokens.js';
import { familyOf } from './typeset.js';

// What a pool or a lane adds to a node's drawing. Places are from the node's top left.

/** It hides what passes behind it. A pool's is a little stronger than those of its lanes. */
export function laneHeaderFillOf(
  { record, hasLanes }: NodeInput,
  { tint, fill, headerFill, textColor }: Paint,
): string {
  if (headerFill) return headerFill;
  const isFilled = record.fill !== undefined && record.fill !== 'none';
  if (isFilled) return mixColors(textColor, 6, fill);
  return tint ? mixColors(tint, 20, tokens.node) : mixColors(tokens.muted, hasLanes ? 16 : 9, tokens.node);
}

/**
 * A lane's ground, and what lies on that: its header and its lines. A line takes the pixels before the border that it is
 * on, so that two neighbours draw the same one.
 */
export function laneShapesOf(node: SceneNode, input: NodeInput, paint: Paint): [DrawnShape, ...DrawnShape[]] {
  const { width, height } = node;
  const { side, size } = node.laneHeader!;
  const half = paint.borderWidth / 2;
  const dashes = dashesOf({ stroke: paint.stroke, width: paint.borderWidth });
  const stroke = half ? { color: paint.borderColor, width: paint.borderWidth, dashes } : undefined;
  const end = side === 'left' ? { x: size - half, y: height } : { x: width, y: size - half };
  const rule = Path.through([side === 'left' ? { ...end, y: 0 } : { ...end, x: 0 }, end]);
  const whole = { x: 0, y: 0, width, height };
  const header = side === 'left' ? { ...whole, width: size } : { ...whole, height: size };
  return [
    { form: { box: whole, radius: 0 }, fill: paint.fill },
    { form: { box: header, radius: 0 }, fill: laneHeaderFillOf(input, paint) },
    ...(stroke && size ? [{ form: { paths: [rule] }, stroke }] : []),
    ...(stroke ? [{ form: { box: { ...whole, x: -half, y: -half }, radius: 0 }, stroke }] : []),
  ];
}

/** The CSS that makes an element look like the header of a pool or a lane, by property. */
export function headerLookOf(drawn: DrawnScene, node: DrawnNode): Record<string, string> {
  const scene = drawn as Scene;
  const input = inputOf(scene, node as SceneNode);
  const paint = paintOf(input, scene.environment);
  const fill = laneHeaderFillOf(input, paint);
  const { label } = textStyleOf(input, scene.environment);
  return {
    // A colour of its own may be clear.
    background: paint.headerFill ? `linear-gradient(${fill},${fill}) ${tokens.background}` : fill,
    border: `${paint.borderWidth}px ${paint.stroke ?? 'solid'} ${paint.borderColor}`,
    color: paint.textColor,
    'font-family': label.family ? familyOf(label, scene.environment.fontFamily) : '',
    'font-size': `${label.size}px`,
    'font-style': label.isItalic ? 'italic' : '',
    'font-weight': String(label.weight),
    'line-height': `${label.height}px`,
  };
}
