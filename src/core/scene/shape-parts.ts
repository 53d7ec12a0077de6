import type { OutlinePart } from '../geometry/outline.js';
import type { Stroke } from '../model/records.js';
import type { Environment } from './environment.js';
import type { SceneNode } from './items.js';
import type { DrawnLine, DrawnShape } from './node-drawing.js';
import { sideOf, type Paint } from './node-style.js';
import { dashesOf } from './routes.js';
import { extentOf, truncate, typeset, wordsOf, type TextLine } from './typeset.js';

// What a shape that gives a `ShapeDrawing` shows. Lengths are in pixels, from the node's top left.

export type PartPaint = Pick<Paint, 'fill' | 'borderColor' | 'borderWidth' | 'stroke'>;

const CAPTION = { largest: 10, smallest: 6, line: 1.2, margin: 2 };

function drawPart({ record }: SceneNode, part: OutlinePart, paint: PartPaint, stroke?: Stroke): DrawnShape {
  const solid = record.fill === undefined ? paint.borderColor : paint.fill;
  const colors = { body: paint.fill, border: paint.borderColor, solid, none: undefined };
  // A thick line is so much thicker than a thin one, but does not grow with the border as fast.
  const width =
    paint.borderWidth > 1 && part.line > 1 ? paint.borderWidth + part.line - 1 : paint.borderWidth * part.line;
  return {
    form: { paths: part.paths },
    fill: colors[part.fill],
    stroke: width ? { color: colors[part.lineColor], width, dashes: dashesOf({ stroke, width }) } : undefined,
  };
}

/** The outline, as the shape wants it drawn. */
export function shapeBodyOf(node: SceneNode, paint: PartPaint): DrawnShape | undefined {
  const body = node.outline?.drawing?.body;
  return body && drawPart(node, body, paint, paint.stroke ?? body.stroke);
}

/** The parts behind the outline, or those on it. Those that stand in for a border are dashed as the node's is. */
export function shapePartsOf(node: SceneNode, paint: PartPaint, layer: 'behind' | 'over'): DrawnShape[] {
  const { body, parts = [] } = node.outline?.drawing ?? {};
  const isBehind = layer === 'behind';
  const usual = isBehind || !body?.line ? paint.stroke : undefined;
  return parts.flatMap((part) => (part.behind === isBehind ? drawPart(node, part, paint, part.stroke ?? usual) : []));
}

/** A shape's own words. They are in its middle, or at its foot if the node's text is inside it. */
export function shapeCaptionOf(node: SceneNode, color: string, { measure }: Environment): DrawnLine[] {
  const { record, outline, width, height } = node;
  const text = outline?.drawing?.caption;
  if (!text) return [];
  const { largest, smallest, line, margin } = CAPTION;
  const isAtFoot = !!record.group || (!!(record.label || record.description) && !sideOf(record));
  const below = height * (1 - outline.room.y - outline.room.height);
  const [across, down] = [width - margin * 2, (isAtFoot ? below : height - margin) - margin];
  const set = (size: number): TextLine[] => typeset(text, { size, weight: 500, height: size * line }, across, measure);
  const fits = (size: number): boolean =>
    wordsOf(text).every((word) => measure(word.trimEnd(), size, 500) <= across) && extentOf(set(size)).height <= down;
  let size = largest;
  while (size > smallest && !fits(size)) size--;
  const lines = truncate(set(size), Math.max(Math.floor(down / (size * line)), 1), across, measure);
  const spare = height - extentOf(lines).height;
  const top = isAtFoot ? spare - margin : spare / 2;
  return lines.map((each, index) => ({ ...each, anchor: 'center', x: width / 2, y: top + index * each.height, color }));
}
