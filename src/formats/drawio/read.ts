import type { NodeRecord } from '../../core/model/records.js';
import type { Draft } from '../common/draft.js';
import { Cell, type VerticesIn } from './cell.js';
import { edgeOf, type EndAt } from './edges.js';
import { modelIn } from './pages.js';
import { Pools } from './pools.js';
import { tableOf } from './tables.js';
import { nodeOf } from './vertices.js';
import { childrenOf, type XmlElement } from '../common/xml.js';

const isVertex = (cell: Cell | undefined): boolean => cell?.attributes.vertex === '1';
const isEdge = (cell: Cell | undefined): boolean => cell?.attributes.edge === '1';

/** draw.io's files, plain or compressed; what it copies to the clipboard; and the SVGs and PNGs that hold a diagram. */
export function read(text: string, draft: Draft): void {
  readModel(modelIn(text, draft), draft);
}

/** One page of such a file. */
export function readModel(model: XmlElement | undefined, draft: Draft): void {
  const cells = childrenOf(childrenOf(model, 'root')[0]).map((element) => new Cell(element));
  const byId = new Map(cells.map((cell) => [cell.id, cell]));
  const parentOf = ({ attributes: { parent } }: Cell): Cell | undefined =>
    parent === undefined ? undefined : byId.get(parent);
  // The parent of what is in no group is a layer.
  const isHidden = (cell: Cell): boolean => cell.isHidden || !!parentOf(cell)?.isHidden;
  const vertices = cells.filter(isVertex);
  const inside = new Map<Cell | undefined, Cell[]>();
  for (const cell of vertices)
    (inside.get(parentOf(cell)) ?? inside.set(parentOf(cell), []).get(parentOf(cell))!).push(cell);
  const verticesIn: VerticesIn = (cell) => inside.get(cell) ?? [];

  const tables = new Map(
    vertices.map((cell) => [cell, isEdge(parentOf(cell)) ? undefined : tableOf(cell, verticesIn, draft)]),
  );
  const rows = new Map<Cell | undefined, ReturnType<EndAt>>();
  for (const [cell, table] of tables)
    for (const [part, row] of table?.parts ?? []) rows.set(part, { id: cell.id, row });
  const nodes = new Map<Cell, NodeRecord>();
  for (const cell of vertices) {
    const parent = parentOf(cell);
    if (isEdge(parent) || rows.has(cell)) continue;
    const node = nodeOf(cell, cell.id ?? draft.freeId('node'), isVertex(parent) ? parent : undefined, draft);
    nodes.set(cell, draft.node({ ...node, ...tables.get(cell)?.fields, hidden: isHidden(cell) }));
  }
  const endAt: EndAt = (id) => {
    const row = id === undefined ? undefined : rows.get(byId.get(id));
    return row ? { ...row, isKnown: true } : { id, isKnown: draft.nodes.has(id!) || isEdge(byId.get(id)) };
  };
  for (const cell of cells.filter(isEdge))
    draft.edge({ ...edgeOf(cell, verticesIn(cell), endAt, draft), hidden: isHidden(cell) });
  new Pools(nodes, verticesIn).read();
  if (cells.filter((cell) => parentOf(cell) && !isVertex(cell) && !isEdge(cell)).length > 1)
    draft.lose('which layer each thing is on');
}
