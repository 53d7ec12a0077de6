import type { Rgba } from '../scene/environment.js';

/** Paints a colour at a canvas's origin and reads it back. Only a pixel gives every kind of CSS colour as plain numbers. */
export function readColor(context: CanvasRenderingContext2D, color: string): Rgba {
  context.clearRect(0, 0, 1, 1);
  context.fillStyle = color;
  context.fillRect(0, 0, 1, 1);
  const [red = 0, green = 0, blue = 0, opacity = 0] = context.getImageData(0, 0, 1, 1).data;
  return [red, green, blue, opacity / 255];
}
