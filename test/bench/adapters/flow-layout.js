// flow-elements with stock nodes, for laying out and for packets.
import { canvas, mountCanvas } from './flow.js';

export { load } from './flow.js';

export async function mount(container, diagram, children = '') {
  mountCanvas(container, children, { x: 0, y: 0, zoom: 1 });
  canvas.minZoom = 0.001;
  canvas.diagram = diagram;
  await canvas.settled;
  await canvas.fitView();
  await canvas.settled;
  return canvas;
}
