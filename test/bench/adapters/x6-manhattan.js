// AntV X6 with its `manhattan` router as it comes, on stock nodes. It draws synchronously, which is its quickest.
import { Graph } from '@antv/x6';

let graph, router;

export function mount(container, { nodes, edges }, { x, y, zoom }, hasPorts) {
  const groups = { in: { position: 'left' }, out: { position: 'right' } };
  const ports = hasPorts ? { groups, items: ['in', 'out'].map((id) => ({ id, group: id })) } : undefined;
  const end = (cell, port) => (hasPorts ? { cell, port, connectionPoint: 'anchor' } : { cell });
  router = { name: 'manhattan', args: hasPorts ? { startDirections: ['right'], endDirections: ['left'] } : {} };
  graph = new Graph({ container, width: container.clientWidth, height: container.clientHeight, async: false, grid: 1 });
  graph.scale(zoom);
  graph.translate(x, y);
  graph.fromJSON({
    nodes: nodes.map((node) => ({ ...node, label: node.id, ports, zIndex: 2 })),
    edges: edges.map(({ id, source, target }) => ({
      id,
      source: end(source, 'out'),
      target: end(target, 'in'),
      connector: 'rounded',
      zIndex: 1,
    })),
  });
}

export function route() {
  for (const edge of graph.getEdges()) edge.setRouter(router);
}

export const settled = () => {};
export const boxOf = (id) => graph.getCellById(id).getBBox();

export function pointsOf(id) {
  const { sourcePoint, routePoints, targetPoint } = graph.findViewByCell(id);
  return [sourcePoint, ...routePoints, targetPoint];
}
