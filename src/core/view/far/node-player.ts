import type { Box } from '../../geometry/box.js';
import type { DrawnLine, DrawnParts, DrawnShape } from '../../scene/node-drawing.js';
import { ANCHOR_SHARES, SYMBOL_GRID } from '../../scene/node-text.js';
import { directionOf } from '../../scene/text-direction.js';
import { BASELINE, cssFontOf } from '../../scene/typeset.js';
import type { Palette } from './palette.js';
import { trace } from './path-sink.js';

/** Text smaller than this, in device pixels, cannot be read, and a bar stands in for it. */
export const SMALLEST_TEXT = 5;
/** Thinner than this, in device pixels, a line would fade away. */
const THINNEST = 0.7;
const BAR_OPACITY = 0.35;

/** Plays the parts of a node's drawing, or of a label's, on a 2D canvas that has their origin. */
export class NodePlayer {
  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly palette: Palette,
    /** One device pixel, in diagram units. */
    private readonly pixel: number,
    private readonly colors: { setFill(color: string): void; setStroke(color: string): void },
  ) {}

  shape({ form, fill, stroke }: DrawnShape): void {
    const { context, palette, colors } = this;
    this.trace(form);
    if (fill) {
      colors.setFill(palette.resolve(fill));
      context.fill();
    }
    if (!stroke) return;
    colors.setStroke(palette.resolve(stroke.color));
    context.lineWidth = Math.max(stroke.width, this.pixel * THINNEST);
    const isDashed = !!stroke.dashes?.length;
    const isRound = isDashed || context.lineWidth > this.pixel * 2;
    if (isRound) context.lineCap = context.lineJoin = 'round';
    if (isDashed) context.setLineDash(stroke.dashes!);
    context.stroke();
    if (isDashed) context.setLineDash([]);
    if (isRound) Object.assign(context, { lineCap: 'butt', lineJoin: 'miter' });
  }

  /** Fills a shape with the middle of a picture. */
  image(picture: HTMLCanvasElement, { form }: DrawnShape, { width, height }: Pick<Box, 'width' | 'height'>): void {
    const { context } = this;
    const scale = Math.max(width / picture.width, height / picture.height);
    const [across, down] = [picture.width * scale, picture.height * scale];
    context.save();
    this.trace(form);
    context.clip();
    context.drawImage(picture, (width - across) / 2, (height - down) / 2, across, down);
    context.restore();
  }

  parts({ shapes, symbols, lines }: DrawnParts): void {
    const { context, palette } = this;
    for (const shape of shapes) this.shape(shape);
    for (const { pathData, box, color } of symbols) {
      if (box.width / this.pixel < SMALLEST_TEXT) continue;
      context.save();
      context.translate(box.x, box.y);
      context.scale(box.width / SYMBOL_GRID.size, box.height / SYMBOL_GRID.size);
      context.lineCap = context.lineJoin = 'round';
      context.lineWidth = SYMBOL_GRID.lineWidth;
      context.strokeStyle = palette.resolve(color);
      context.stroke(new Path2D(pathData));
      context.restore();
    }
    for (const line of lines) this.line(line);
  }

  private line(line: DrawnLine): void {
    const { context, palette } = this;
    const { text, x, size, weight, width, anchor } = line;
    const middle = line.y + line.height / 2;
    this.colors.setFill(palette.resolve(line.color));
    if (size / this.pixel >= SMALLEST_TEXT) {
      context.font = cssFontOf(size, weight, line, palette.fontFamily);
      context.direction = line.direction ?? directionOf(text);
      context.textAlign = anchor;
      return context.fillText(text, x, middle + size * BASELINE);
    }
    const opacity = context.globalAlpha;
    context.globalAlpha = opacity * BAR_OPACITY;
    context.fillRect(x - width * ANCHOR_SHARES[anchor], middle - size / 4, width, size / 2);
    context.globalAlpha = opacity;
  }

  private trace(form: DrawnShape['form']): void {
    const { context } = this;
    context.beginPath();
    if ('paths' in form) for (const path of form.paths) trace(path, context);
    else if (form.radius > this.pixel)
      context.roundRect(form.box.x, form.box.y, form.box.width, form.box.height, form.radius);
    else context.rect(form.box.x, form.box.y, form.box.width, form.box.height);
  }
}
