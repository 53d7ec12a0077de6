import { EDGE_ENDS, type Diagram, type EdgeRecord, type PortRecord } from '../../core/model/records.js';

/**
 * For a format with no ports: each port's label goes to the edges on it, since a decision's "yes" says what its edge
 * means. A label that no edge could take stays on its port.
 */
export function withPortLabelsOnEdges(diagram: Diagram): Diagram {
  const labelled = new Map<string | undefined, Map<string | undefined, PortRecord>>();
  for (const { id, ports = [] } of diagram.nodes)
    if (ports.some(({ label }) => label)) labelled.set(id, new Map(ports.map((port) => [port.name, port])));
  if (!labelled.size) return diagram;

  const moved = new Set<PortRecord>();
  const edges = diagram.edges.map((given) => {
    const edge: EdgeRecord = { ...given };
    const ports = EDGE_ENDS.map((end) => labelled.get(edge[end.node])?.get(edge[end.port]));
    EDGE_ENDS.forEach((end, index) => {
      const port = ports[index];
      if (!port?.label) return;
      const isOnlyLabel = index === 0 && !ports[1]?.label && (!edge.label || edge.label === port.label);
      const field = isOnlyLabel ? 'label' : (`${end.node}Label` as const);
      if (!edge[field]) edge[field] = port.label;
      if (edge[field] === port.label) moved.add(port);
    });
    return edge;
  });
  const nodes = diagram.nodes.map((node) =>
    labelled.has(node.id)
      ? { ...node, ports: node.ports!.map((port) => (moved.has(port) ? { ...port, label: undefined } : port)) }
      : node,
  );
  return { ...diagram, nodes, edges };
}
