import { update } from '../model/operations.js';
import { EDGE_ENDS } from '../model/records.js';
import type { SceneEdge } from '../scene/items.js';
import type { Command } from './extensions.js';
import { selectedNodes } from './selecting.js';
import type { InputContext } from './input-context.js';

/** Frees the ends of edges from the selected nodes, and leaves them where they are. */
export function detachCommand(input: InputContext): Command {
  const { view } = input;
  const { transactions, scene, selection, host } = view;
  const attached = (): SceneEdge[] =>
    [...new Set(selectedNodes(view).flatMap(({ id }) => [...transactions.store.edgeIdsOf(id)]))]
      .map((id) => scene.edges.get(id)!)
      // A free end would lie in another scope than the rest of an edge that crosses a border.
      .filter(({ id, hidden, record }) => !hidden && !record.locked && !scene.contents.crossings.has(id));
  const freed = (edge: SceneEdge): object =>
    EDGE_ENDS.filter(({ node }) => selection.has(edge.record[node]!)).reduce((patch, { node, port, point }) => {
      const { x, y } = scene.routeOf(edge)[node];
      const onNode = [node, port, `${node}Anchor`, `${node}ConnectionPoint`];
      return { ...patch, ...Object.fromEntries(onNode.map((name) => [name, undefined])), [point]: { x, y } };
    }, {});
  return {
    can: () => !host.settings.readonly && attached().length > 0,
    run() {
      const patches = attached().map((edge) => [edge.id, freed(edge)] as const);
      input.attempt('detach', () => patches.forEach(([id, patch]) => update(transactions, 'edge', id, patch)));
    },
  };
}
