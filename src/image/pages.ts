import type { Diagram } from '../core/model/records.js';
import { lookupOf } from '../core/model/scope-parts.js';
import { insideOf } from '../core/model/scope-path.js';
import { scopeOf } from '../core/model/scopes.js';
import { escaped } from '../formats/common/markup.js';
import { linkedId, pageIn, type Page } from '../formats/common/pages.js';
import { refuse, type PictureOptions } from './options.js';

/** What a picture is of: a page, or the inside of a subgraph that the page's document has. */
export interface Subject {
  page: Page;
  subgraph?: string;
}

/** What the options name, or else what has the first of `only`, if they do either. */
export function subjectOf(diagram: Diagram, pages: readonly Page[], options: PictureOptions): Subject | undefined {
  const { page, scope, only } = options;
  const records = lookupOf(diagram);
  const pageWith = (id: string): Page | undefined =>
    pages.find(({ diagram: { nodes, edges } }) => [nodes, edges].some((list) => list.some((each) => each.id === id)));
  if (scope !== undefined) {
    const subgraph = insideOf(records, String(scope)) ?? refuse('scope', 'the id of a subgraph or an instance', scope);
    return { page: pageWith(String(scope))!, subgraph };
  }
  if (page !== undefined)
    return typeof page === 'string' || typeof page === 'number'
      ? { page: pageIn(pages, page) }
      : refuse('page', "a page's id, name or index", page);
  const first = Array.isArray(only) ? String(only[0]) : undefined;
  const holder = first === undefined ? undefined : pageWith(first);
  return holder && { page: holder, subgraph: insideOf(records, scopeOf(records, first!)!) };
}

/** Gives a function that takes the links to the document's pages and nodes out of an SVG, where they would lead nowhere. */
export function unlinkerFor({ nodes, meta }: Diagram): (svg: string) => string {
  let ids: Set<string> | undefined;
  const isOwn = (id: string): boolean => {
    ids ??= new Set([meta?.firstPage, ...nodes].flatMap((record) => idsOf(record)));
    return ids.has(id);
  };
  // All text in the SVG is escaped, so this finds only tags.
  return (svg) =>
    svg.replace(/(<a(?: [^>]*?)?) (?:xlink:)?href="(#[^"]*)"/g, (whole, start: string, href: string) =>
      linkedId(href, isOwn) === undefined ? whole : start,
    );
}

function idsOf(record: unknown): string[] {
  const id = (record as { id?: unknown } | null | undefined)?.id;
  return typeof id === 'string' ? [id, escaped(id)] : [];
}
