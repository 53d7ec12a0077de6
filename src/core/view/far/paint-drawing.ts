import { RADIANS } from '../../geometry/box.js';
import type { EdgeRecord } from '../../model/records.js';
import type { EdgeDrawing } from '../../scene/routing.js';
import type { Route } from '../../scene/items.js';
import { dashesOf } from '../../scene/routes.js';
import { trace } from './path-sink.js';

/** Paints a drawing's strokes and markers. `colorOf` resolves a colour, and gives the edge's own for none. One that `isWhole` also paints what it leaves to the other edges of its trunk. */
export function paintDrawing(
  context: CanvasRenderingContext2D,
  drawing: EdgeDrawing,
  { gradient }: EdgeRecord,
  { source, target }: Route,
  colorOf: (color: string | undefined) => string,
  isWhole: boolean,
): void {
  context.save();
  context.lineCap = context.lineJoin = 'round';
  const least = Math.min(context.lineWidth, drawing.strokes.at(-1)!.width * 4);
  for (const stroke of drawing.strokes) {
    context.strokeStyle = colorOf(stroke.color);
    if (gradient && stroke.role === 'path') {
      const run = (context.strokeStyle = context.createLinearGradient(source.x, source.y, target.x, target.y));
      gradient.forEach((color, index) => run.addColorStop(index / (gradient.length - 1 || 1), colorOf(color)));
    }
    context.lineWidth = Math.max(stroke.width, least);
    context.setLineDash(dashesOf(stroke));
    context.beginPath();
    for (const path of stroke.paths.concat(isWhole ? (stroke.covered ?? []) : [])) trace(path, context);
    context.stroke();
  }
  context.setLineDash([]);
  for (const { x, y, angle, d, hollow, color, fill, isCovered } of drawing.markers) {
    if (isCovered && !isWhole) continue;
    const shape = new Path2D(d);
    context.save();
    context.translate(x, y);
    context.rotate(angle * RADIANS);
    context.strokeStyle = colorOf(color);
    context.fillStyle = colorOf(fill ?? color);
    if (!hollow || fill) context.fill(shape);
    context.stroke(shape);
    context.restore();
  }
  context.restore();
}
