import type { GraphQueries } from './graph-queries.js';

/** One of a document's pages. */
export interface PageInfo {
  /** What a link to it names. A first page may have none. */
  id: string | undefined;
  /** What `canvas.scope` is while it is on show. */
  scope: string | undefined;
  /** Its label, or else a name by its place. */
  name: string;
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
