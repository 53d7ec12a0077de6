// Runs in the page, for the cases with tables and with pages. The adapter gives the document.
/* global adapter */
import { PAGE } from './graph.js';
import { painted } from './probe.js';

export { painted, paintedAfter } from './probe.js';

const ZOOMS = { work: 1, wide: 0.35, overview: 0.07 };
let diagram, held, zoom;

export async function prepare({ n, view }) {
  await adapter.load();
  ({ diagram, held } = adapter.documentOf(n));
  zoom = ZOOMS[view];
}

export async function settle() {
  await adapter.canvas.settled;
  await painted();
}

/** Milliseconds until all that is in view is painted. */
export async function mount() {
  const start = performance.now();
  const viewport = { x: PAGE.width / 2 - held.x * zoom, y: PAGE.height / 2 - held.y * zoom, zoom };
  adapter.mountCanvas(document.getElementById('stage'), '', viewport);
  Object.assign(adapter.canvas, { minZoom: 0.01, viewport, diagram });
  await settle();
  return performance.now() - start;
}

export const countElements = () => adapter.canvas.querySelectorAll('flow-node, flow-edge').length;

/** A point on the header of the node that is dragged, on the screen. */
export function card() {
  const { x, y, width } = adapter.canvas.boundsOf(held.id);
  return adapter.canvas.toClientPoint({ x: x + width / 2, y: y + 18 });
}

export function edgesAttached() {
  const { x, y, width, height } = adapter.canvas.boundsOf(held.id);
  const isOn = (end) => Math.max(x - end.x, end.x - x - width, y - end.y, end.y - y - height) < 12;
  return diagram.edges.every(({ id, source, target }) =>
    [source, target].every((node, end) => node !== held.id || isOn(adapter.canvas.pathOf(id).points.at(-end))),
  );
}
