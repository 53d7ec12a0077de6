import { differingFields, isPlaced, type Diagram, type NodeRecord, type Point } from '../../extend.js';
import type { TypedEdit } from './typed-edit.js';

type Part = Pick<Diagram, 'nodes' | 'edges'>;

/** For each node, all the nodes that edges and groups tie it to, with itself. */
function clustersOf({ nodes, edges }: Part): Map<string | undefined, NodeRecord[]> {
  const clusters = new Map<string | undefined, NodeRecord[]>(nodes.map((node) => [node.id, [node]]));
  const ties = [...nodes.map(({ id, parent }) => [id, parent]), ...edges.map(({ source, target }) => [source, target])];
  for (const ends of ties) {
    const [small, large] = ends
      .flatMap((id) => (clusters.has(id) ? [clusters.get(id)!] : []))
      .sort((a, b) => a.length - b.length);
    for (const node of large && small !== large ? small! : []) clusters.set(node.id, large!).get(node.id)!.push(node);
  }
  return clusters;
}

/**
 * The nodes that get a place, in a picture that somebody has arranged. A node gets one as soon as its id is typed, and
 * a better one when it has its label, or when it is first tied to the rest. `given` has the places that typing gave.
 */
export function looseNodes(
  was: Part,
  is: Part,
  { added, renamed }: Pick<TypedEdit, 'added' | 'renamed'>,
  given: ReadonlyMap<string, Partial<Point>>,
): Set<string> {
  const old = new Map(was.nodes.map((node) => [node.id, node]));
  const [oldClusters, clusters] = [clustersOf(was), clustersOf(is)];
  const isUnmoved = ({ id, x, y }: NodeRecord): boolean =>
    given.has(id) && given.get(id)!.x === x && given.get(id)!.y === y;
  const isLoose = (node: NodeRecord): boolean => {
    const before = old.get(renamed.get(node.id) ?? node.id);
    if (added.has(node.id) || !isPlaced(node)) return true;
    if (!before || !isUnmoved(before)) return false;
    const cluster = oldClusters.get(before.id)!;
    const isTied = clusters.get(node.id)!.length > cluster.length && cluster.every(isUnmoved);
    return isTied || differingFields(before, node).length > 0;
  };
  const loose = new Set(is.nodes.flatMap((node) => (isLoose(node) ? node.id : [])));
  // A group round nodes that stay lies where they are.
  const parents = new Map(is.nodes.map(({ id, parent }) => [id, parent]));
  for (const { id, parent } of is.nodes)
    for (let group = loose.has(id) ? undefined : parent; group !== undefined; group = parents.get(group))
      loose.delete(group);
  return loose;
}
