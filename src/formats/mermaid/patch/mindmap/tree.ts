import type { Diagram, NodeRecord } from '../../../../core/model/records.js';
import type { Notes } from '../../../common/notes.js';
import { joinedEdges } from '../../../common/outline.js';
import { groupBy } from '../text/lists.js';

/**
 * The topic that each node is under, by their ids. The first of `nodes` that no edge leads to is the root. A node that
 * no edge joins to it is put under the first of `formerParentsOf` that is in the tree, or else under the root.
 */
export function treeOf(
  nodes: readonly NodeRecord[],
  diagram: Diagram,
  formerParentsOf: (id: string) => string[],
  notes: Notes,
): Map<string, string | undefined> {
  const edges = joinedEdges({ ...diagram, nodes: [...nodes] }, notes);
  const [leaving, arriving] = [groupBy(edges, ({ source }) => source), groupBy(edges, ({ target }) => target)];
  const parents = new Map<string, string | undefined>();
  const unused = new Set(edges);
  const grow = (top: string, parent: string | undefined): void => {
    parents.set(top, parent);
    const reached = [top];
    for (const id of reached)
      for (const edge of leaving.get(id) ?? []) {
        if (parents.has(edge.target)) continue;
        parents.set(edge.target, id);
        unused.delete(edge);
        reached.push(edge.target);
      }
  };
  const tops = nodes.filter(({ id }) => !arriving.has(id));
  for (const { id } of [...tops, ...nodes]) {
    if (parents.has(id)) continue;
    const [root] = parents.keys();
    const back = leaving.get(id)?.find(({ target }) => parents.has(target));
    if (back) unused.delete(back);
    else if (root !== undefined)
      notes.add('A mind map is one tree, so a topic that no edge joins to it is written as a branch', id);
    grow(id, back?.target ?? formerParentsOf(id).find((each) => parents.has(each)) ?? root);
  }
  for (const { id } of unused) notes.add('Not written: a second edge to a topic, since a mind map is a tree', id);
  return parents;
}
