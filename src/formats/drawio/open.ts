import { MAX_DEPTH } from '../../core/model/limits.js';
import { readRecord } from '../../core/model/read-record.js';
import type { DiagramInput, EdgeRecord, NodeRecord, RecordKind, Unnamed } from '../../core/model/records.js';
import { Draft } from '../common/draft.js';
import type { ReadContext } from '../common/registry.js';
import { elementOf, xmlOf } from '../common/xml-write.js';
import { childrenOf, type XmlElement } from '../common/xml.js';
import { CellXml, originOf } from './cell-xml.js';
import { fieldsOf, type Kept } from './kept.js';
import { pageIn, type FilePage } from './pages.js';
import { readModel } from './read.js';

/** Of all a file's pages, in characters. With more, the saved document could be too large to open again. */
const MOST_KEPT = 16_000_000;
/** About what the fields of a record come to, which are kept with its cell. */
const FIELDS_LENGTH = 500;

type Item = Unnamed<NodeRecord> | Unnamed<EdgeRecord>;

function lengthOf({ name, attributes, children, text }: XmlElement): number {
  let length = name.length + text.length;
  for (const key in attributes) length += key.length + attributes[key]!.length + ' =""'.length;
  return children.reduce((sum, child) => sum + lengthOf(child), length);
}

/** The page's file, with no other page and only these cells. */
function fileWith({ file, diagram, model }: FilePage, cells: XmlElement[]): XmlElement {
  const around = (given: XmlElement | undefined, name: string, inner: XmlElement): XmlElement => ({
    ...(given ?? elementOf(name)),
    children: [inner, ...childrenOf(given).filter((child) => child.name !== inner.name)],
    text: '',
  });
  const root = { ...(childrenOf(model, 'root')[0] ?? elementOf('root')), children: cells };
  return around(file, 'mxfile', around(diagram, 'diagram', around(model, 'mxGraphModel', root)));
}

/** The prefixes that are declared around the cells. Each record's cells need them. */
function declarationsIn({ file, diagram, model }: FilePage): Record<string, string> {
  const attributes = [file, diagram, model].flatMap((each) => Object.entries(each?.attributes ?? {}));
  return Object.fromEntries(attributes.filter(([name]) => name.startsWith('xmlns:')));
}

/** How many characters it takes to keep a page. */
function keptLengthOf(page: FilePage): number {
  const cells = childrenOf(childrenOf(page.model, 'root')[0]);
  return (
    lengthOf(fileWith(page, cells)) + cells.length * (FIELDS_LENGTH + lengthOf(elementOf('root', declarationsIn(page))))
  );
}

/** Gives each record its own cells, and the page the others. */
function withCells(diagram: DiagramInput, page: FilePage): DiagramInput {
  const { nodes = [], edges = [], meta } = diagram;
  const cells = childrenOf(childrenOf(page.model, 'root')[0]).map((element, index) => new CellXml(element, index));
  const byId = new Map(cells.map((cell) => [cell.id, cell] as const).reverse());
  byId.delete(undefined);
  const owned = new Map<CellXml, CellXml[]>();
  const claim = (records: readonly Item[], kind: string): (CellXml | undefined)[] =>
    records.map(({ id }) => {
      const cell = byId.get(id as string);
      if (cell?.get(kind) !== '1' || owned.has(cell)) return undefined;
      owned.set(cell, [cell]);
      return cell;
    });
  const [nodeCells, edgeCells] = [claim(nodes, 'vertex'), claim(edges, 'edge')];

  const others: CellXml[] = [];
  for (const cell of cells) {
    if (owned.has(cell)) continue;
    let above: CellXml | undefined = cell;
    for (let depth = 0; above && !owned.has(above) && depth <= MAX_DEPTH; depth++) above = byId.get(above.parent);
    // One with no id of its own has become a record under a new id, and is written from that.
    if (!cell.isDrawn || byId.get(cell.id) === cell) (owned.get(above!) ?? others).push(cell);
  }

  const counts = new Map<unknown, number>();
  for (const { parent } of nodes) counts.set(parent, (counts.get(parent) ?? 0) + 1);
  const declared = declarationsIn(page);
  const keeping = <Given extends Item>(kind: RecordKind, record: Given, cell: CellXml | undefined): Given => {
    if (!cell) return record;
    const own = owned.get(cell)!;
    const origin = originOf(byId.get(cell.parent), (id) => byId.get(id));
    const elements = own.map(({ element }) => element);
    const drawio: Kept = {
      xml: xmlOf(elementOf('root', declared, elements)),
      order: own.map(({ order }) => order),
      // Whatever is wrong with it is reported when the document is checked.
      read: fieldsOf(readRecord(kind, cell.id!, record, () => {})),
      ...(kind === 'edge' && (origin.x || origin.y) ? { origin } : {}),
      ...('stack' in record && record.stack ? { children: counts.get(record.id) ?? 0 } : {}),
    };
    return { ...record, drawio };
  };
  const rest = others.map(({ element }) => element);
  const drawio: Kept = { xml: xmlOf(fileWith(page, rest)), order: others.map(({ order }) => order) };
  return {
    ...diagram,
    nodes: nodes.map((node, index) => keeping('node', node, nodeCells[index])),
    edges: edges.map((edge, index) => keeping('edge', edge, edgeCells[index])),
    meta: { ...meta, firstPage: { drawio } },
  };
}

/** draw.io's files, plain or compressed; what it copies to the clipboard; and the SVGs and PNGs that hold a diagram. */
export function open(text: string, context: ReadContext): DiagramInput {
  const draft = new Draft(context);
  const page = pageIn(text, draft);
  readModel(page.model, draft);
  const diagram = draft.finish();
  const { tally } = page;
  if (tally.kept <= MOST_KEPT) tally.kept += keptLengthOf(page);
  if (tally.kept <= MOST_KEPT) return withCells(diagram, page);
  context.warn('The file is too large to keep its own styles. An export to draw.io will have only what is shown here.');
  return diagram;
}
