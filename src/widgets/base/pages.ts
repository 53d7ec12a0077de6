import { firstPageIdOf, listPages, pageOnShow, type FlowCanvas, type PageInfo } from '../../extend.js';
import { contextOf } from './canvas-state.js';
import type { Item } from './items.js';
import { say } from './words.js';

/** A canvas's pages, named in its own words. */
export function pagesOf(canvas: FlowCanvas): PageInfo[] {
  return listPages(canvas.graph, (number) => contextOf(canvas).message('page-name', { number }));
}

/** What names a page to a command. An id stays true while others reorder the pages. */
export function argumentFor({ id }: PageInfo): string | number {
  return id ?? 0;
}

/** The menu that moves the selection to another page, if there is one. */
export function pageItems(canvas: FlowCanvas): Item[] {
  const command = 'move-to-page';
  const others = pagesOf(canvas).filter(({ scope }) => scope !== pageOnShow(canvas));
  const items = others.map((page) => ({ command, argument: argumentFor(page), label: page.name, icon: '' }));
  return items.length ? [{ command, items: [...items, '|', { command, label: say(canvas, 'option-new-page') }] }] : [];
}

/** The `href` that leads to a page. Call it within an edit, since a first page may have to be given an id. */
export function linkToPage({ graph }: FlowCanvas, { scope }: PageInfo): string {
  const isTaken = (id: string): boolean => !!(graph.getNode(id) ?? graph.getEdge(id));
  if (scope === undefined && listPages(graph)[0]!.id === undefined)
    graph.updateMeta({ firstPage: { ...graph.firstPage, id: firstPageIdOf(graph.firstPage, isTaken) } });
  return `#${scope ?? listPages(graph)[0]!.id}`;
}
