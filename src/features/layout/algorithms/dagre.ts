import { Graph, layout } from '@dagrejs/dagre';
import { topLeftFor, flowOf, withoutStraightPoints, type Point } from '../../../extend.js';
import { moveTo, type Algorithm } from '../job/blocks.js';

const RANK_DIRECTIONS = { right: 'LR', down: 'TB', left: 'RL', up: 'BT' } as const;
const ALIGNMENTS = { start: 'UL', center: undefined, end: 'UR' } as const;

export const dagre: Algorithm = {
  isDirected: true,
  place({ blocks, links }, { direction, spacing, layerSpacing, align = 'center' }) {
    const graph = new Graph({ multigraph: true });
    graph.setGraph({
      rankdir: RANK_DIRECTIONS[direction],
      align: ALIGNMENTS[align],
      nodesep: spacing,
      ranksep: layerSpacing,
    });
    // Dagre keeps its nodes in plain objects, where some ids would be unsafe.
    const ids = new Map(blocks.map((block, index) => [block, `n${index}`]));
    for (const [{ width, height }, id] of ids) graph.setNode(id, { width, height });
    const routes = links.map(({ source, target, label }, index) => {
      const route: { labelpos: string; points?: Point[] } = { ...label, labelpos: 'c' };
      graph.setEdge(ids.get(source)!, ids.get(target)!, route, `e${index}`);
      return route;
    });
    layout(graph as Parameters<typeof layout>[0]);

    for (const [block, id] of ids) moveTo(block, topLeftFor(block, graph.node(id) as Point));
    const { along } = flowOf(direction);
    links.forEach((link, index) => {
      // Points alternate between the gaps and the layers. Only those in a layer have nodes to get past.
      const inLayers = routes[index]!.points!.slice(1, -1).filter((_, place) => place % 2);
      if (link.bending === 'none' || !inLayers.length) return;
      const points = inLayers.length > 2 ? withoutStraightPoints(inLayers) : inLayers;
      link.waypoints = points.map(({ x, y }) => ({ x, y, along }));
    });
  },
};
