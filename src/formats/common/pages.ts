import { FlowError, quote } from '../../core/model/errors.js';
import { toText } from '../../core/model/fields.js';
import { isPlaced, type Diagram, type EdgeRecord, type NodeRecord } from '../../core/model/records.js';
import { lookupOf } from '../../core/model/scope-parts.js';
import { scopeFaultOf, scopeOf, scopesAround } from '../../core/model/scopes.js';
import { isDefinition, isPage } from '../../core/model/structure.js';
import { at, restOf } from './loose.js';
import { namerOf, someOf } from './notes.js';

/** One page of a document. */
export interface Page {
  /** The first page may have none. */
  id: string | undefined;
  name: string;
  /** What is on it, as a document with no further pages. That has the definitions of its instances too. */
  diagram: Diagram;
  /** The names of its edges that end on another page, and so are not in `diagram`. */
  leaving: string[];
}

const MOST_NAMED = 20;

export const listOfNames = (names: readonly string[]): string => someOf(names, MOST_NAMED);

export function noSuchPage(names: readonly string[], holder: 'file' | 'diagram'): FlowError {
  return new FlowError('unknown-page', `There is no such page. The ${holder} has ${listOfNames(names) || 'none'}.`);
}

/** The title and the layout hint of a document are those of its first page. */
function metaOf({ meta = {} }: Diagram, page: NodeRecord, nodes: readonly NodeRecord[]): Diagram['meta'] {
  const kept = restOf(meta, nodes.every((node) => isPlaced(node) || node.group) ? 'title layout' : 'title');
  return { ...kept, firstPage: restOf({ id: page.id, label: page.label, drawio: at(page, 'drawio') }) };
}

/**
 * Gives the pages that hold the records of a page or a definition. A definition is on each page that uses it, however
 * deep, and on the first if none does.
 */
function holdersOf(
  { nodes }: Diagram,
  outermostOf: (node: NodeRecord) => string | undefined,
  pageFor: (scope: string | undefined) => Page,
): (scope: string | undefined) => Iterable<Page> {
  const holders = new Map<string | undefined, Set<Page>>(nodes.filter(isDefinition).map(({ id }) => [id, new Set()]));
  /** The definitions that each page or definition has instances of. */
  const used = new Map<string | undefined, Set<string>>();
  for (const node of nodes) {
    if (node.instanceOf === undefined || !holders.has(node.instanceOf)) continue;
    const user = outermostOf(node);
    used.set(user, (used.get(user) ?? new Set<string>()).add(node.instanceOf));
  }
  const spread = (from: Iterable<string>, page: Page): void => {
    const reached = new Set(from);
    for (const id of reached) {
      holders.get(id)!.add(page);
      for (const next of used.get(id) ?? []) reached.add(next);
    }
  };
  for (const [scope, ids] of used) if (!holders.has(scope)) spread(ids, pageFor(scope));
  spread(
    [...holders].flatMap(([id, pages]) => (pages.size ? [] : id!)),
    pageFor(undefined),
  );
  return (scope) => holders.get(scope) ?? [pageFor(scope)];
}

/** A document's pages, in order. There is always a first. */
export function pagesOf(diagram: Diagram): Page[] {
  const first = {
    id: toText(at(diagram.meta, 'firstPage', 'id')),
    name: toText(at(diagram.meta, 'firstPage', 'label')) || 'Page 1',
  };
  const records = diagram.nodes.filter(isPage);
  if (!records.length) return [{ ...first, diagram, leaving: [] }];

  const pages = [first, ...records.map(({ id, label }, index) => ({ id, name: label || `Page ${index + 2}` }))].map(
    (page): Page => ({ ...page, diagram: { version: 1, nodes: [], edges: [] }, leaving: [] }),
  );
  const byId = new Map<string | undefined, Page>(records.map(({ id }, index) => [id, pages[index + 1]!]));
  const lookup = lookupOf(diagram);
  const outermostOf = (record: NodeRecord | EdgeRecord): string | undefined =>
    isDefinition(record) ? record.id : scopesAround(lookup, scopeOf(lookup, record.id)).at(-1);
  const holders = holdersOf(diagram, outermostOf, (scope) => byId.get(scope) ?? pages[0]!);
  const offPage = <Item extends NodeRecord | EdgeRecord>(record: Item): Item =>
    byId.has(record.parent) ? (restOf({ ...(record as object) }, 'parent') as unknown as Item) : record;
  for (const node of diagram.nodes)
    for (const page of isPage(node) ? [] : holders(outermostOf(node))) page.diagram.nodes.push(offPage(node));
  let nameOf: ((id: string) => string) | undefined;
  for (const edge of diagram.edges) {
    const isShown = [undefined, 'crosses-border'].includes(scopeFaultOf(lookup, edge.id));
    for (const page of holders(outermostOf(edge))) {
      if (isShown) page.diagram.edges.push(offPage(edge));
      else page.leaving.push((nameOf ??= namerOf(diagram))(edge.id));
    }
  }
  pages[0]!.diagram = { ...diagram, ...pages[0]!.diagram };
  for (const record of records) {
    const own = byId.get(record.id)!.diagram;
    own.meta = metaOf(diagram, record, own.nodes);
  }
  return pages;
}

/**
 * The page with this index from 0, or else with this id or name.
 * @throws {FlowError} If there is none.
 */
export function pageIn(pages: readonly Page[], wanted: number | string): Page {
  const page =
    typeof wanted === 'number'
      ? pages[wanted]
      : (pages.find(({ id }) => id === wanted) ?? pages.find(({ name }) => name === wanted));
  if (page) return page;
  throw noSuchPage(
    pages.map(({ name }) => name),
    'diagram',
  );
}

/** A page as a document of its own. */
export function diagramOf({ diagram, leaving }: Page, warn: (warning: string) => void): Diagram {
  if (leaving.length) warn(`Left out: an edge between two pages (${listOfNames(leaving)}).`);
  return diagram;
}

/** Says which pages a picture or a file of one page does not have. `holder` is what has room for only one. */
export function warnOfOthers(pages: readonly Page[], page: Page, holder: string, warn: (text: string) => void): void {
  const others = pages.filter((each) => each !== page).map(({ name }) => name);
  if (others.length)
    warn(`${holder} holds one page, so it has only ${quote(page.name)}. Left out: ${listOfNames(others)}.`);
}

/** The id in a link such as `#intro`, if `isKnown` accepts it as it is written or with its escapes undone. */
export function linkedId(href: unknown, isKnown: (id: string) => boolean): string | undefined {
  if (typeof href !== 'string' || !href.startsWith('#')) return undefined;
  try {
    return [href.slice(1)].find(isKnown) ?? [decodeURIComponent(href.slice(1))].find(isKnown);
  } catch {
    return undefined;
  }
}
