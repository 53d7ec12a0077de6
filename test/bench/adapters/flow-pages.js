// flow-elements with `n` pages of 100 plain cards each. The first is on show.
import { makeGraph } from '../lib/graph.js';

export { canvas, load, mountCanvas } from './flow.js';

export function documentOf(n) {
  const graph = makeGraph(100);
  const diagram = { nodes: [], edges: [] };
  for (let index = 0; index < n; index++) {
    const parent = index ? `page-${index}` : undefined;
    const on = (id) => `${index}:${id}`;
    if (parent) diagram.nodes.push({ id: parent, page: true });
    for (const { id, x, y, title } of graph.nodes) diagram.nodes.push({ id: on(id), x, y, label: title, parent });
    for (const { id, source, target } of graph.edges)
      diagram.edges.push({ id: on(id), source: on(source), target: on(target) });
  }
  return { diagram, held: diagram.nodes[graph.middle.id] };
}
