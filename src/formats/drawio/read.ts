import type { NodeRecord } from '../../core/model/records.js';
import { isDark } from '../common/colors.js';
import type { Draft } from '../common/draft.js';
import { Cell, type VerticesIn } from './cell.js';
import { readEdges, type EndAt } from './edges.js';
import { Layers } from './layers.js';
import { Pools } from './pools.js';
import { tableOf } from './tables.js';
import { nodeOf } from './vertices.js';
import { childrenOf, type XmlElement } from '../common/xml.js';

/** One page of a draw.io file. */
export function readModel(model: XmlElement | undefined, draft: Draft): void {
  const cells = childrenOf(childrenOf(model, 'root')[0]).map((element) => new Cell(element));
  const byId = new Map(cells.map((cell) => [cell.id, cell]));
  for (const cell of cells) if (cell.attributes.parent !== undefined) cell.parent = byId.get(cell.attributes.parent);
  if (isDark(model?.attributes.background)) draft.lose("the page's dark background, so pale text may be hard to see");
  const layers = new Layers(cells);
  const vertices = layers.sorted(cells.filter(({ isVertex }) => isVertex));
  const inside = new Map<Cell | undefined, Cell[]>();
  for (const cell of vertices) (inside.get(cell.parent) ?? inside.set(cell.parent, []).get(cell.parent)!).push(cell);
  const verticesIn: VerticesIn = (cell) => inside.get(cell) ?? [];

  const tables = new Map(
    vertices.map((cell) => [cell, cell.parent?.isEdge ? undefined : tableOf(cell, verticesIn, draft)]),
  );
  const rows = new Map<Cell | undefined, ReturnType<EndAt>>();
  for (const [cell, table] of tables)
    for (const [part, row] of table?.parts ?? []) rows.set(part, { id: cell.id, row });
  const nodes = new Map<Cell, NodeRecord>();
  for (const cell of vertices) {
    if (cell.parent?.isEdge || rows.has(cell)) continue;
    const node = nodeOf(cell, cell.id ?? draft.freeId('node'), inside.has(cell), draft);
    nodes.set(cell, draft.node({ ...node, ...tables.get(cell)?.fields, ...layers.fieldsOf(cell) }));
  }
  const endAt: EndAt = (id) => {
    const row = id === undefined ? undefined : rows.get(byId.get(id));
    return row ? { ...row, isKnown: true } : { id, isKnown: draft.nodes.has(id!) || !!byId.get(id)?.isEdge };
  };
  new Pools(nodes, verticesIn).read();
  for (const [cell, edge] of readEdges(cells, verticesIn, endAt, draft)) Object.assign(edge, layers.fieldsOf(cell));
}
