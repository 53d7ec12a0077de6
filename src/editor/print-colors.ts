import type { FlowCanvas } from '../index.js';
import { lightStyles, plainColorStyles } from './print-styles.js';

/** Only a pixel gives every kind of CSS colour as plain numbers. */
function hasLightText(canvas: FlowCanvas): boolean {
  const page = canvas.ownerDocument;
  const context = page.createElement('canvas').getContext('2d')!;
  context.fillStyle = page.defaultView!.getComputedStyle(canvas).color;
  context.fillRect(0, 0, 1, 1);
  const [red = 0, green = 0, blue = 0] = context.getImageData(0, 0, 1, 1).data;
  return red * 0.3 + green * 0.6 + blue * 0.1 > 128;
}

/** Gives a canvas the colours for paper, until the returned function is called. */
export function inLightColors(canvas: FlowCanvas): () => void {
  return canvas.use({
    name: 'print',
    setup({ view }) {
      view.addStyles(lightStyles);
      if (hasLightText(canvas)) view.addStyles(plainColorStyles);
    },
  });
}
