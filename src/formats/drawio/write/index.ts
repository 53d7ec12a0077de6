import { IdMaker } from '../../../core/model/ids.js';
import type { Diagram } from '../../../core/model/records.js';
import { at } from '../../common/loose.js';
import type { Notes } from '../../common/notes.js';
import { pagesOf, type Page } from '../../common/pages.js';
import { elementOf, xmlOf } from '../../common/xml-write.js';
import type { XmlElement } from '../../common/xml.js';
import { setAttribute } from '../cell-xml.js';
import { PageCells } from './page-cells.js';
import { LinkWriter } from './links.js';
import { cellsOf } from './page.js';

export const KEPT = {
  nodes:
    'x y z width height rotation parent group collapsed label description href shape color stroke hidden locked layer data drawio ' +
    'fill headerFill borderColor borderWidth opacity textColor fontSize descriptionSize fontFamily fontWeight fontStyle textDecoration ' +
    'labelPosition textAlign verticalAlign textWrap textPadding textUpright',
  edges:
    'source target sourcePoint targetPoint sourceAnchor targetAnchor line connector waypoints label labelAt labels markerStart markerEnd ' +
    'color width stroke animated layers labelDefaults bidirectional reverseLabel z hidden locked layer data drawio',
};

const isContainer = ({ name }: XmlElement): boolean => /^(mxfile|diagram|mxGraphModel|root)$/.test(name);

/** A page that came from a file gets its id back. Of a page and its copy, that is the one that still has it. */
function idsOf(pages: readonly Page[], cells: readonly PageCells[], { nodes, edges }: Diagram): string[] {
  const kept = cells.map(({ original }) => original?.diagram.attributes.id);
  const own = new Set(pages.map(({ id }) => id));
  const taken = new Set([...own, ...kept, ...[...nodes, ...edges].map(({ id }) => id)]);
  const maker = IdMaker.remembering((id) => taken.has(id));
  return pages.map(({ id }, index) => {
    const old = kept[index];
    return old && !own.has(old) && own.add(old) ? old : (id ?? maker.like('page-1'));
  });
}

/** `inner` takes the place of the first child, which is the element of that name that was kept. */
const around = (kept: XmlElement | undefined, name: string, inner: XmlElement[]): XmlElement => ({
  ...(kept ?? elementOf(name)),
  children: [...inner, ...(kept?.children.filter((child) => child.name !== inner[0]!.name) ?? [])],
});

export async function write(diagram: Diagram, notes: Notes): Promise<string> {
  const pages = pagesOf(diagram);
  const cells = pages.map((page) => new PageCells(page.diagram, notes));
  const ids = idsOf(pages, cells, diagram);
  const links = new LinkWriter(
    pages.map(({ id }, index) => ({ id, fileId: ids[index]!, cells: cells[index]! })),
    notes,
  );
  const diagrams: XmlElement[] = [];
  for (const [index, page] of pages.entries()) {
    for (const name of page.leaving) notes.add('Not written: an edge between two pages', name);
    const { original } = cells[index]!;
    const root = { ...(original?.root ?? elementOf('root')), children: await cellsOf(cells[index]!, links, notes) };
    const element = around(original?.diagram, 'diagram', [around(original?.model, 'mxGraphModel', [root])]);
    const hasLabel = at(page.diagram.meta, 'firstPage', 'label') !== undefined;
    const name = hasLabel ? page.name : (element.attributes.name ?? (pages.length > 1 ? page.name : 'Page-1'));
    diagrams.push({ ...element, text: '', attributes: { ...element.attributes, id: ids[index]!, name } });
  }
  const file = around(cells.find(({ original }) => original)?.original?.file, 'mxfile', diagrams);
  file.attributes.host ??= 'flow-elements';
  if ('pages' in file.attributes) setAttribute(file, 'pages', pages.length);
  if ('compressed' in file.attributes) setAttribute(file, 'compressed', 'false');
  return `${xmlOf(file, isContainer)}\n`;
}
