// The usual seeded graph, spread out to make room for tables of 20 rows.
import { makeGraph, PITCH } from './graph.js';

const SPREAD = { x: 360 / PITCH.x, y: 620 / PITCH.y };
export const ROW_COUNT = 20;

/** `nodeFields` and `edgeFields` get a record's index. `held` is the node to drag. */
export function makeSchema(n, nodeFields, edgeFields) {
  const graph = makeGraph(n);
  const nodes = graph.nodes.map(({ id, x, y }, index) => ({
    id,
    x: x * SPREAD.x,
    y: y * SPREAD.y,
    label: `table_${id}`,
    ...nodeFields(index),
  }));
  const edges = graph.edges.map((edge, index) => ({ ...edge, ...edgeFields(index) }));
  return { diagram: { nodes, edges }, held: nodes[graph.middle.id] };
}
