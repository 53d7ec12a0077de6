import type { GraphQueries } from './graph-queries.js';
import { isNeverDrawn } from './structure.js';

/** One of a document's pages. */
export interface PageInfo {
  /** What a link to it names. A first page may have none. */
  id: string | undefined;
  /** What `canvas.scope` is while it is on show. */
  scope: string | undefined;
  /** Its label, or else a name by its place. */
  name: string;
}

type Queries = Pick<GraphQueries<unknown, unknown>, 'getNode' | 'scopeOf'>;

/** The `scope` of the page that a node or an edge is on, through any subgraphs. For what is in a definition, it is that one's id. */
export function pageOf(graph: Queries, id: string): string | undefined {
  let scope = graph.scopeOf(id);
  while (scope !== undefined && !isNeverDrawn(graph.getNode(scope)!)) scope = graph.scopeOf(scope);
  return scope;
}

/** The `scope` of the page that a canvas shows, or from which it has gone into a subgraph. */
export function pageOnShow(canvas: {
  graph: Queries;
  scope: string | undefined;
  scopePath: readonly string[];
}): string | undefined {
  const [first] = canvas.scopePath;
  return first === undefined ? canvas.scope : canvas.graph.scopeOf(first);
}

const textIn = (value: unknown): string | undefined => (typeof value === 'string' && value.trim() ? value : undefined);

/** All pages in order, with the first, which has no record. `nameFor` names one that has no label, by its number from 1. */
export function listPages(
  graph: GraphQueries<unknown, unknown>,
  nameFor = (number: number): string => `Page ${number}`,
): PageInfo[] {
  return [graph.firstPage, ...graph.pages].map(({ id, label }, index) => ({
    id: textIn(id),
    scope: index ? id : undefined,
    name: textIn(label) ?? nameFor(index + 1),
  }));
}
