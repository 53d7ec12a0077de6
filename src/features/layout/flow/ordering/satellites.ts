import { inOrder, setOrder, type End, type Level, type Vertex } from '../graph/graph.js';

const hasOneEdge = ({ vertex, hasPort }: End): boolean => vertex.left.length + vertex.right.length === 1 && !hasPort;

/**
 * Puts a node whose only edge stays in its layer, such as a note, right beside the node at the other end. That adds no
 * crossing. The edge's source comes first, unless that side is taken.
 */
export function placeSatellites({ connections, vertices }: Level): void {
  const taken = new Set<string>();
  const placed = new Map<Vertex, number>();
  for (const { ends } of connections) {
    const [source, target] = [ends[0]!, ends.at(-1)!];
    if (source.vertex.first !== target.vertex.first || source.vertex.band !== target.vertex.band) continue;
    const [satellite, host, wished] = hasOneEdge(target) ? [target, source, 1] : [source, target, -1];
    const side = [wished, -wished].find((each) => !taken.has(`${host.vertex.index} ${each}`));
    if (!hasOneEdge(satellite) || host.hasPort || host.inner || satellite.inner || !side) continue;
    taken.add(`${host.vertex.index} ${side}`);
    placed.set(satellite.vertex, host.vertex.order + side / 4);
  }
  for (const [vertex, order] of placed) vertex.order = order;
  if (placed.size) setOrder(inOrder(vertices));
}
