import { isDefinition, type ExtensionContext } from '../../extend.js';

/** Says when somebody else's edit leaves a shared subgraph with nothing in it. From outside, its instances look as before. */
export function noteEmptiedDefinitions({ graph, doc, input, message }: ExtensionContext): void {
  doc.subscribe(({ changes, cause }) => {
    if (cause !== 'remote') return;
    const left = new Set(changes.flatMap(({ kind, before }) => (kind === 'node' && before?.parent) || []));
    for (const id of left) {
      const node = graph.getNode(id);
      if (node && isDefinition(node) && !graph.childrenOf(id).length)
        input.showReason(message('definition-emptied', { name: node.label ?? id }));
    }
  });
}
