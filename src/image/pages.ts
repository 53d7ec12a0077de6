import type { Diagram } from '../core/model/records.js';
import { escaped } from '../formats/common/markup.js';
import { linkedId, pageIn, type Page } from '../formats/common/pages.js';
import { refuse, type PictureOptions } from './options.js';

/** The page that the options name, or else that has the first of `only`, if they do either. */
export function pageFor(pages: readonly Page[], { page, only }: PictureOptions): Page | undefined {
  if (page !== undefined)
    return typeof page === 'string' || typeof page === 'number'
      ? pageIn(pages, page)
      : refuse('page', "a page's id, name or index", page);
  if (!Array.isArray(only) || pages.length < 2) return undefined;
  const isFirst = ({ id }: { id: string }): boolean => id === String(only[0]);
  return pages.find(({ diagram }) => diagram.nodes.some(isFirst) || diagram.edges.some(isFirst));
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
