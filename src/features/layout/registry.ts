import {
  Registry,
  type EdgeRecord,
  type LayoutOptions,
  type NodeRecord,
  type Point,
  type RegisterOptions,
  type Size,
} from '../../extend.js';
import { ENGINES } from './engines.js';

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
