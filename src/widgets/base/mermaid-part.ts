import {
  isAnnotation,
  isNeverDrawn,
  isSubgraph,
  textOf,
  type Diagram,
  type FlowCanvas,
  type NodeRecord,
} from '../../extend.js';
import { say } from './words.js';

/** A sticky comment or ink. A title is an annotation too, but Mermaid has a place for that. */
export const isRemark = (record: NodeRecord): boolean => isAnnotation({ record }) && record.class !== 'diagram-title';

const hasInside = (node: NodeRecord): boolean => isSubgraph(node) || node.instanceOf !== undefined;

/** To the text, a subgraph, a socket and a reroute dot are nodes like any other. */
function plain(node: NodeRecord): NodeRecord {
  const copy: NodeRecord & { mermaidSource?: unknown } = { ...node };
  if (hasInside(node)) delete copy.group;
  for (const name of ['nested', 'instanceOf', 'socket', 'reroute', 'mermaidSource'] as const) delete copy[name];
  return copy;
}

/** What the text of a scope is about, as a document of its own, and words for what that leaves out. */
export function partOf(canvas: FlowCanvas, diagram: Diagram, scope: string | undefined): [Diagram, string[]] {
  const { graph } = canvas;
  const all = diagram.nodes.filter((node) => !isNeverDrawn(node) && graph.scopeOf(node.id) === scope);
  const said = all.filter((node) => !isRemark(node));
  const ids = new Set<string | undefined>(said.map(({ id }) => id));
  const known = new Set<string | undefined>(diagram.nodes.map(({ id }) => id));
  const nodes = said.map((node) => ({
    ...plain(node),
    parent: ids.has(node.parent) ? node.parent : undefined,
    // No record holds a node's HTML, so its words stand in as its label.
    label: node.label ?? ((!node.group && textOf(canvas.elementOf(node.id))) || undefined),
  }));
  // The writer tells of an edge that has a loose end.
  const edges = diagram.edges.filter(
    ({ id, source, target }) =>
      graph.scopeOf(id) === scope && [source, target].every((end) => ids.has(end) || !known.has(end)),
  );
  const leftOut = [
    ...(said.length < all.length ? [say(canvas, 'source-annotations')] : []),
    ...(said.some(hasInside) ? [say(canvas, 'source-insides')] : []),
    ...(graph.pages.length ? [say(canvas, 'source-pages')] : []),
  ];
  return [{ version: 1, nodes, edges, meta: scope === undefined ? diagram.meta : undefined }, leftOut];
}
