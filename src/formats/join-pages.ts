import { IdMaker } from '../core/model/ids.js';
import { layoutHintOf } from '../core/model/layout-hint.js';
import { loadPart } from '../core/model/load-part.js';
import { isPlaced, type Diagram, type EdgeRecord, type NodeRecord } from '../core/model/records.js';
import { isDefinition, isNeverDrawn, isSubgraph } from '../core/model/structure.js';
import { at, restOf } from './common/loose.js';
import { linkedId } from './common/pages.js';
import { fitText } from './common/touch-up.js';
import { markedAsRead } from './drawio/kept.js';
import { readLink } from './drawio/links.js';

/** A page of a file, read as a document of its own. */
export interface ReadPage {
  /** As the file has it. */
  id: string | undefined;
  name: string | undefined;
  format: string;
  diagram: Diagram;
}

/** A document has room for one layout hint, which is its first page's. So the others are laid out at once. */
async function laidOut(diagram: Diagram): Promise<Diagram> {
  const hint = layoutHintOf(diagram.meta ?? {});
  if (!hint || diagram.nodes.every((node) => isPlaced(node) || isDefinition(node))) return diagram;
  const { layoutDiagram } = await loadPart('layout', () => import('../layout.js'));
  return layoutDiagram(diagram, { ...hint, keep: 'placed' });
}

/** The id of each page, and for each page what its records' ids become. Only an id that is taken changes. */
function uniqueIds(pages: readonly ReadPage[]): { pageIds: string[]; recordIds: Map<string, string>[] } {
  const recordsOf = ({ diagram }: ReadPage): string[] => [...diagram.nodes, ...diagram.edges].map(({ id }) => id);
  const given = new Set([...pages.flatMap(recordsOf), ...pages.map(({ id }) => id)]);
  const used = new Set<string>();
  const maker = new IdMaker((id) => given.has(id) || used.has(id));
  const take = (wanted: string, isMadeUp = false): string => {
    const id = isMadeUp || used.has(wanted) ? maker.like(wanted) : wanted;
    used.add(id);
    return id;
  };
  return {
    pageIds: pages.map(({ id }, index) => take(id || `page-${index + 1}`, !id)),
    // An end that its own page lacks must not come to mean a node of another page.
    recordIds: pages.map((page) => {
      const ids = new Map(recordsOf(page).map((id) => [id, take(id)]));
      for (const end of page.diagram.edges.flatMap(({ source, target }) => [source ?? [], target ?? []].flat()))
        if (!ids.has(end) && given.has(end)) ids.set(end, take(end, true));
      return ids;
    }),
  };
}

function renamed<Item extends NodeRecord | EdgeRecord>(record: Item, ids: ReadonlyMap<string, string>): Item {
  const copy = { ...(record as object) } as Record<string, string>;
  for (const field of ['id', 'parent', 'source', 'target'])
    if (ids.has(copy[field]!)) copy[field] = ids.get(copy[field]!)!;
  return copy as unknown as Item;
}

/** One document of all the pages. The first has no record, and each of the others is the parent of its nodes. */
export async function joinPages(pages: readonly ReadPage[]): Promise<Diagram> {
  const { pageIds, recordIds } = uniqueIds(pages);
  const indexes = new Map(pages.map(({ id }, index) => [id, index] as const).reverse());
  const [first] = pages as [ReadPage];
  const whole: Diagram = { ...first.diagram, nodes: [], edges: [] };
  const fieldsOf = ({ name, diagram }: ReadPage): object | undefined =>
    restOf({ label: name, drawio: at(diagram.meta, 'firstPage', 'drawio') });
  if (first.name !== undefined) whole.meta = { ...whole.meta, firstPage: { id: pageIds[0], ...fieldsOf(first) } };
  for (const [index, page] of pages.entries()) {
    const [pageId, ids] = [pageIds[index]!, recordIds[index]!];
    const { nodes, edges } = index ? await laidOut(page.diagram) : page.diagram;
    if (index) whole.nodes.push({ id: pageId, ...fieldsOf(page), page: true });
    const definitions = new Set<unknown>(nodes.filter(isDefinition).map(({ id }) => id));
    for (const given of nodes) {
      let node = renamed(given, ids);
      if (definitions.has(given.instanceOf)) node.instanceOf = ids.get(given.instanceOf!);
      const linked = linkedId(node.href, (id) => ids.has(id));
      if (linked !== undefined) node.href = `#${ids.get(linked)}`;
      if (page.format === 'drawio') {
        readLink(node, (target) => {
          const other = target.page === undefined ? index : (indexes.get(target.page) ?? -1);
          return recordIds[other]?.get(target.cell!) ?? (target.page === undefined ? undefined : pageIds[other]);
        });
        // The link's symbol takes room from the text.
        if (node.href !== undefined && !node.group) fitText(node);
        node = markedAsRead(node);
      }
      if (index && !isNeverDrawn(node)) node.parent ??= pageId;
      whole.nodes.push(node);
    }
    const nodeIds = new Set<string | undefined>(nodes.map(({ id }) => id));
    const subgraphs = new Set<string | undefined>(nodes.filter(isSubgraph).map(({ id }) => id));
    for (const edge of edges) {
      const isFree = index > 0 && !nodeIds.has(edge.source) && !nodeIds.has(edge.target);
      whole.edges.push({
        ...(page.format === 'drawio' ? markedAsRead(renamed(edge, ids)) : renamed(edge, ids)),
        ...(isFree && { parent: subgraphs.has(edge.parent) ? ids.get(edge.parent!) : pageId }),
      });
    }
  }
  return whole;
}
