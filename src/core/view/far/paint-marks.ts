import { clamp } from '../../geometry/box.js';
import type { SceneItem } from '../../scene/items.js';
import { MARK, type MarkDrawing } from '../marks.js';
import type { Palette } from './palette.js';

/** Far out a status grows to keep this radius in screen pixels, up to this many times its size. */
const LEAST_RADIUS = 5;
const MOST_GROWTH = 3;

/** Paints a status and a badge. They reach no further out of a node than the painter repaints when it changes. */
export function paintMarks(
  context: CanvasRenderingContext2D,
  palette: Palette,
  item: SceneItem,
  { status, badge }: MarkDrawing,
  zoom: number,
  isLegible: boolean,
): void {
  const { radius, padding } = MARK;
  context.save();
  if (badge) {
    context.font = `${MARK.fontWeight} ${MARK.fontSize}px ${palette.fontFamily}`;
    const room = item.kind === 'node' ? badge.x + radius * 2 - item.bounds.x : Infinity;
    const width = Math.max(Math.min(context.measureText(badge.text).width + padding * 2, room), radius * 2);
    context.globalAlpha = isLegible ? 1 : 0.35;
    context.fillStyle = palette.token('text');
    context.beginPath();
    context.roundRect(badge.x + radius - width, badge.y - radius, width, radius * 2, radius);
    context.fill();
    context.globalAlpha = 1;
    context.fillStyle = palette.token('node');
    context.textAlign = 'center';
    context.textBaseline = 'middle';
    if (isLegible) context.fillText(badge.text, badge.x + radius - width / 2, badge.y, width - padding);
  }
  if (status) {
    const { x, y, width, height } = item.bounds;
    const room = item.kind === 'node' ? Math.min(width, height) / 2 + radius : Infinity;
    const grown = clamp(LEAST_RADIUS / zoom, radius, Math.min(radius * MOST_GROWTH, room));
    const inward = (at: number, start: number, length: number): number =>
      item.kind === 'node' ? clamp(at, start + grown - radius, start + length - grown + radius) : at;
    context.translate(inward(status.x, x, width), inward(status.y, y, height));
    context.scale(grown / radius, grown / radius);
    context.fillStyle = palette.edge(status.color);
    context.beginPath();
    context.arc(0, 0, radius, 0, Math.PI * 2);
    context.fill();
    context.strokeStyle = palette.token('node');
    context.lineWidth = MARK.line;
    context.lineCap = context.lineJoin = 'round';
    context.stroke(new Path2D(status.sign));
  }
  context.restore();
}
