import {
  FlowError,
  Heap,
  selfAndAncestors,
  quote,
  type DrawnEdge,
  type DrawnNode,
  type DrawnScene,
} from '../../extend.js';

/** One edge of a journey, with the nodes that it is taken between. */
export interface Hop {
  edge: DrawnEdge;
  from: DrawnNode;
  to: DrawnNode;
}

/** The node that is drawn for an id: itself, or the collapsed group that it is in. */
export function stopFor(scene: DrawnScene, id: unknown): DrawnNode {
  const node = typeof id === 'string' || typeof id === 'number' ? scene.nodes.get(String(id)) : undefined;
  if (!node) throw new FlowError('unknown-node', `There is no node ${quote(id)}.`);
  const shown = selfAndAncestors(node).find(({ hidden }) => !hidden);
  if (shown !== node && !shown?.record.collapsed)
    throw new FlowError('no-route', `The node ${quote(node.id)} is hidden.`, node.id);
  return shown;
}

function* hopsFrom(scene: DrawnScene, from: DrawnNode): Iterable<Hop> {
  for (const edge of scene.edgesOf(from)) {
    const to = edge.source === from ? edge.target : edge.record.bidirectional ? edge.source : undefined;
    if (to) yield { edge, from, to };
  }
}

/**
 * The shortest way along the drawn lines. It goes against an edge only if that is `bidirectional`.
 * @throws {FlowError} If there is none.
 */
export function shortestWay(scene: DrawnScene, from: DrawnNode, to: DrawnNode): Hop[] {
  const arrivals = new Map<DrawnNode, Hop | undefined>();
  const queue = new Heap<{ node: DrawnNode; rank: number; hop?: Hop }>();
  queue.push({ node: from, rank: 0 });
  for (let step; !arrivals.has(to) && (step = queue.pop());) {
    if (arrivals.has(step.node)) continue;
    arrivals.set(step.node, step.hop);
    for (const hop of step.node === to ? [] : hopsFrom(scene, step.node)) {
      if (!arrivals.has(hop.to))
        queue.push({ node: hop.to, rank: step.rank + scene.routeOf(hop.edge).path.flatten().length, hop });
    }
  }
  if (!arrivals.has(to))
    throw new FlowError('no-route', `No edges lead from ${quote(from.id)} to ${quote(to.id)}.`, from.id);
  const hops: Hop[] = [];
  for (let hop = arrivals.get(to); hop; hop = arrivals.get(hop.from)) hops.push(hop);
  return hops.reverse();
}
