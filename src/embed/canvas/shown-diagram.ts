import { splitByScope, type Diagram, type ExtensionContext } from '../../extend.js';

/** The page or the subgraph on show, as a diagram of its own. */
export function shownDiagram({ canvas: { scope }, doc }: ExtensionContext): Diagram {
  const whole = doc.snapshot();
  const { nodes, edges } = splitByScope(whole).get(scope) ?? whole;
  const inside = nodes
    .filter(({ id }) => id !== scope)
    .map((node) => (scope !== undefined && node.parent === scope ? { ...node, parent: undefined } : node));
  return { ...whole, nodes: inside, edges };
}
