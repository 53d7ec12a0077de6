import { element, rounded, type Attributes } from '../formats/common/markup.js';
import { toPathData } from '../core/geometry/path-data.js';
import type { DrawnParts, DrawnShape } from '../core/scene/node-drawing.js';
import { SYMBOL_GRID } from '../core/scene/node-text.js';
import { painted } from './paints.js';
import type { Appearance, SvgPicture } from './svg-picture.js';

// Plays the parts of a node's drawing, or of a label's, as SVG.

const ANCHORS = { left: 'start', center: 'middle', right: 'end' } as const;

/** `onScreen` has what the page's own CSS has made of it. */
export function drawShape(
  { paints }: SvgPicture,
  { form, fill, stroke }: DrawnShape,
  onScreen: Appearance = {},
): string {
  const look = {
    ...(fill !== undefined && painted('fill', onScreen.fill ?? paints.resolve(fill))),
    ...(stroke && painted('stroke', paints.resolve(stroke.color))),
    'stroke-width': stroke?.width === 1 ? undefined : stroke?.width,
    'stroke-dasharray': stroke?.dashes?.join(' ') || undefined,
  };
  if ('paths' in form) return element('path', { d: toPathData(form.paths), ...look });
  const { box } = form;
  const radius = onScreen.radius === undefined ? form.radius : Math.max(onScreen.radius - box.x, 0);
  return element('rect', { ...box, rx: Math.min(radius, box.width / 2, box.height / 2), ...look });
}

export function drawParts(picture: SvgPicture, { shapes, symbols, lines }: DrawnParts, textLook?: Attributes): string {
  const { resolve } = picture.paints;
  return [
    ...shapes.map((shape) => drawShape(picture, shape)),
    ...symbols.map(({ pathData, box, color }) =>
      element('path', {
        d: pathData,
        transform: `translate(${rounded(box.x)} ${rounded(box.y)}) scale(${rounded(box.width / SYMBOL_GRID.size)})`,
        ...painted('stroke', resolve(color)),
        'stroke-width': SYMBOL_GRID.lineWidth,
      }),
    ),
    ...lines.map((line) => picture.line(line, line, ANCHORS[line.anchor], resolve(line.color), textLook)),
  ].join('');
}
