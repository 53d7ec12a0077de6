// Runs in the page, for the routing cases. The whole scene is in view.
/* global adapter */
import { judge, scatter } from '../../support/scattered.js';
import { makeViewport } from './graph.js';
import { painted } from './probe.js';

export { painted, paintedAfter } from './probe.js';

let graph, viewport, busiest;

export async function prepare({ n, view }) {
  await adapter.load?.();
  graph = scatter(n);
  viewport = makeViewport(graph, 'overview');
  const degreeOf = ({ id }) => graph.edges.filter(({ source, target }) => source === id || target === id).length;
  // Near the border a drag would pan the view.
  const inner = graph.nodes.filter(({ x, y }) => x < graph.width * 0.7 && y < graph.height * 0.7);
  busiest = inner.reduce((most, node) => (degreeOf(node) > degreeOf(most) ? node : most));
  await adapter.mount(document.getElementById('stage'), graph, viewport, view === 'ports');
  await settle();
}

export async function settle() {
  await adapter.settled();
  await painted();
}

/** Milliseconds from straight lines until every route is final and painted. */
export async function route() {
  const start = performance.now();
  await adapter.route();
  await painted();
  return performance.now() - start;
}

export const quality = () =>
  judge(
    graph.nodes,
    graph.edges.map(({ id }) => adapter.pointsOf(id)),
  );

/** The middle of the node with the most edges, on the screen. */
export function card() {
  const { x, y, width, height } = adapter.boxOf(busiest.id);
  return { x: (x + width / 2) * viewport.zoom + viewport.x, y: (y + height / 2) * viewport.zoom + viewport.y };
}

export function edgesAttached() {
  const { x, y, width, height } = adapter.boxOf(busiest.id);
  const isOn = (end) => Math.max(x - end.x, end.x - x - width, y - end.y, end.y - y - height) < 12;
  return graph.edges.every(({ id, source, target }) =>
    [source, target].every((node, end) => node !== busiest.id || isOn(adapter.pointsOf(id).at(-end))),
  );
}
