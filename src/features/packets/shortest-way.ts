import { Heap } from '../../core/geometry/heap.js';
import { FlowError, quote } from '../../core/model/errors.js';
import { lineageOf } from '../../core/scene/nesting/measures.js';
import type { SceneEdge, SceneNode } from '../../core/scene/items.js';
import type { Scene } from '../../core/scene/scene.js';

/** One edge of a journey, with the nodes that it is taken between. */
export interface Hop {
  edge: SceneEdge;
  from: SceneNode;
  to: SceneNode;
}

/** The node that is drawn for an id: itself, or the collapsed group that it is in. */
export function stopFor(scene: Scene, id: unknown): SceneNode {
  const node = typeof id === 'string' || typeof id === 'number' ? scene.nodes.get(String(id)) : undefined;
  if (!node) throw new FlowError('unknown-node', `There is no node ${quote(id)}.`);
  const shown = lineageOf(node).find(({ hidden }) => !hidden);
  if (shown !== node && !shown?.record.collapsed)
    throw new FlowError('no-route', `The node ${quote(node.id)} is hidden.`, node.id);
  return shown;
}

function* hopsFrom(scene: Scene, from: SceneNode): Iterable<Hop> {
  for (const id of from.record.collapsed ? scene.store.withDescendants([from.id]) : [from.id]) {
    for (const edgeId of scene.store.edgeIdsOf(id)) {
      const edge = scene.edges.get(edgeId)!;
      const to = edge.source === from ? edge.target : edge.record.bidirectional ? edge.source : undefined;
      if (to && !edge.hidden) yield { edge, from, to };
    }
  }
}

/**
 * The shortest way along the drawn lines. It goes against an edge only if that is `bidirectional`.
 * @throws {FlowError} If there is none.
 */
export function shortestWay(scene: Scene, from: SceneNode, to: SceneNode): Hop[] {
  const arrivals = new Map<SceneNode, Hop | undefined>();
  const queue = new Heap<{ node: SceneNode; rank: number; hop?: Hop }>();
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
