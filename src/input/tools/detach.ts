import { update } from '../../model/operations.js';
import { ENDS } from '../../model/records.js';
import type { SceneEdge } from '../../scene/items.js';
import type { Command } from '../extensions.js';
import { selectedNodes } from '../selecting.js';
import type { Workspace } from '../workspace.js';

/** Frees the ends of edges from the selected nodes, and leaves them where they are. */
export function detachCommand(workspace: Workspace): Command {
  const { view } = workspace;
  const { ledger, scene, selection, host } = view;
  const attached = (): SceneEdge[] =>
    [...new Set(selectedNodes(view).flatMap(({ id }) => [...ledger.store.edgeIdsOf(id)]))]
      .map((id) => scene.edges.get(id)!)
      .filter(({ hidden, record }) => !hidden && !record.locked);
  const freed = (edge: SceneEdge): object =>
    ENDS.filter(({ node }) => selection.has(edge.record[node]!)).reduce((patch, { node, port, point }) => {
      const { x, y } = scene.routeOf(edge)[node];
      const onNode = [node, port, `${node}Anchor`, `${node}ConnectionPoint`];
      return { ...patch, ...Object.fromEntries(onNode.map((name) => [name, undefined])), [point]: { x, y } };
    }, {});
  return {
    can: () => !host.settings.readonly && attached().length > 0,
    run() {
      const patches = attached().map((edge) => [edge.id, freed(edge)] as const);
      workspace.attempt(() =>
        ledger.transact('detach', () => patches.forEach(([id, patch]) => update(ledger, 'edge', id, patch))),
      );
    },
  };
}
