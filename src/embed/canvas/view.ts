import type { StartView } from '../common/view.js';
import { createCanvas } from './create-canvas.js';

/** Shows an embed's diagram on a read-only canvas. */
export const startCanvas: StartView = async (frame, settings, diagram) => {
  await frame.loadKit();
  const canvas = createCanvas(frame.host.ownerDocument, settings, diagram);
  canvas.fit = true;
  frame.host.append(canvas);
  await canvas.settled;
  frame.show(Math.min(480, frame.maxHeight));
  frame.describe(canvas.diagram);
  return {
    get nodes() {
      return canvas.inspect().map(({ record: { id, label } }) => ({ id, label: label ?? id }));
    },
    spotlight: (ids) => void canvas.fitView({ nodes: ids }),
    refresh: () => void canvas.fitView(),
  };
};
