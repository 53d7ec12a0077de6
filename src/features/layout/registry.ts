import type { Point, Size } from '../../core/geometry/box.js';
import { Registry, type RegisterOptions } from '../../core/geometry/registry.js';
import type { EdgeRecord, NodeRecord } from '../../core/model/records.js';
import { moveTo, type Algorithm } from './blocks.js';
import type { LayoutInput } from './layout-input.js';
import { ENGINES } from './engines.js';
import type { LayoutOptions } from './options.js';

/** The nodes of one group, or of none, with their sizes and places; and the edges between them. */
export interface LayoutGraph {
  nodes: (NodeRecord & Point & Size)[];
  /** An edge to a node within one of the nodes names that outer one. */
  edges: (EdgeRecord & { source: string; target: string })[];
}

/** Gives the top left of each node, in the order of `graph.nodes`. It runs on the calling thread. */
export type Layout = (
  graph: LayoutGraph,
  options: LayoutOptions & Required<Pick<LayoutOptions, 'direction' | 'spacing' | 'layerSpacing'>>,
) => readonly Point[] | Promise<readonly Point[]>;

export const layoutRegistry = new Registry<Layout>('layout', {}, [...ENGINES.keys()].join(' '));

/** Adds an algorithm. It gets the options that it was called with, its own among them. */
export function registerLayout(name: string, layout: Layout, options?: RegisterOptions): void {
  layoutRegistry.register(name, layout, options);
}

export function algorithmFor(layout: Layout, layoutInput: LayoutInput, options: LayoutOptions): Algorithm {
  const [nodes, edges] = [
    new Map(layoutInput.nodes.map(({ id, record }) => [id, record])),
    new Map(layoutInput.edges.map(({ id, record }) => [id, record])),
  ];
  return {
    takesAll: true,
    isAbsolute: true,
    async place({ blocks, links }, settings) {
      const graph: LayoutGraph = {
        nodes: blocks.map(({ id, x, y, width, height }) => ({ ...nodes.get(id)!, x, y, width, height })),
        edges: links.map(({ id, source, target }) => ({ ...edges.get(id)!, source: source.id, target: target.id })),
      };
      const places = await layout(graph, { ...options, ...settings });
      blocks.forEach((block, index) => {
        const place = places?.[index];
        if (!Number.isFinite(place?.x) || !Number.isFinite(place?.y))
          throw new Error(`it gave no x and y for the node ${JSON.stringify(block.id)}`);
        moveTo(block, place!);
      });
    },
  };
}
