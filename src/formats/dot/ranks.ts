import type { NodeRecord } from '../../core/model/records.js';
import type { Draft } from '../common/draft.js';
import { lookUp } from '../common/loose.js';
import { isCluster, nodesIn, type DotGraph } from './parse.js';

const ENDS: Readonly<Record<string, string>> = { min: 'first', source: 'first', max: 'last', sink: 'last' };

/** The sets of nodes that `rank` names. Within a cluster, all that come first are one set, as are all that come last. */
function setsIn(graph: DotGraph, draft: Draft, nodeNamed: (name: string) => NodeRecord): NodeRecord[][] {
  // Graphviz reads the `rank` of a cluster only with `newrank`.
  const ranksClusters = graph.root.defaults.graph.attributes.get('newrank') === 'true';
  const atEnds = new Map<string, NodeRecord[]>();
  const sets: NodeRecord[][] = [];
  for (const subgraph of graph.subgraphs) {
    const rank = subgraph.defaults.graph.attributes.get('rank');
    const end = lookUp(ENDS, rank);
    if ((rank !== 'same' && !end) || (isCluster(subgraph) && !ranksClusters)) continue;
    const nodes = Array.from(nodesIn(graph, subgraph), nodeNamed);
    if (!end) sets.push(nodes);
    for (const node of end ? nodes : []) {
      draft.lose(`that a node's rank is the ${end}`, node.id);
      const key = JSON.stringify([end, node.parent]);
      if (!atEnds.get(key)?.push(node)) atEnds.set(key, [node]);
    }
  }
  return [...sets, ...atEnds.values()];
}

/** Gives one `sameLayer` to the nodes of a rank. Sets that have a node in common are one. Call it once the nodes have their parents. */
export function readRanks(graph: DotGraph, draft: Draft, nodeNamed: (name: string) => NodeRecord): void {
  const sets = new Set(setsIn(graph, draft, nodeNamed).filter(({ length }) => length > 1));
  const setsOf = new Map<NodeRecord, NodeRecord[][]>();
  for (const set of sets) for (const node of set) if (!setsOf.get(node)?.push(set)) setsOf.set(node, [set]);
  let count = 0;
  for (const [first] of sets) {
    const name = `rank-${++count}`;
    // Both loops skip what is deleted, and this one visits what is added.
    const members = new Set([first!]);
    for (const node of members) {
      node.sameLayer = name;
      if (node.parent !== first!.parent) draft.lose('a rank that nodes of different clusters share', node.id);
      for (const set of setsOf.get(node)!) if (sets.delete(set)) for (const other of set) members.add(other);
    }
  }
}
