import { FlowError, type Command, type DrawnNode, type ExtensionContext } from '../../extend.js';
import { attemptStep, selectWithRing } from './attempt.js';
import { stageOwnCopy } from './own-copy.js';
import { stageUnnest, type Unpacked } from './unnest.js';

function selectedSubgraphs({ input }: ExtensionContext): DrawnNode[] {
  return input.selected.filter((item): item is DrawnNode => item.kind === 'node' && item.inside !== undefined);
}

function checkAllowed({ input, view, message }: ExtensionContext, node: DrawnNode): void {
  if (input.allows('delete', node)) return;
  const reason = node.record.locked ? 'is-locked' : 'cannot-delete';
  throw new FlowError(node.record.locked ? 'locked' : 'refused', message(reason, { name: view.nameOf(node) }));
}

/** Puts what is in each selected subgraph in its place, and selects that. */
export function unnestCommand(context: ExtensionContext): Command {
  const { graph, input, message } = context;
  return {
    can: () => !input.isReadonly && selectedSubgraphs(context).length > 0,
    run() {
      const [nodes, hadRing] = [selectedSubgraphs(context), !!input.ring];
      let results: Unpacked[] = [];
      let fills: (() => void)[] = [];
      attemptStep(context, 'unnest', {
        edit() {
          for (const node of nodes) checkAllowed(context, node);
          // An instance unpacks a copy, and leaves its definition to the others.
          fills = nodes.flatMap(({ id, inside }) => (inside === id ? [] : stageOwnCopy(context, id)));
          results = nodes.map(({ id }) => stageUnnest(context, id));
        },
        isApplied: () => !graph.getNode(nodes[0]!.id),
        after() {
          for (const fill of fills) fill();
          const ids = results.flatMap((each) => each.ids);
          const count = results.reduce((sum, { lost }) => sum + lost, 0);
          if (ids.length) selectWithRing(context, ids, hadRing);
          if (count) input.showReason(message('unnest-lost', { count }));
        },
      });
    },
  };
}
