import { checkRecordCount } from '../../core/model/limits.js';
import type { Draft, DraftEdge } from '../common/draft.js';
import { at } from '../common/loose.js';
import type { Cell, VerticesIn } from './cell.js';
import { labelsOf } from './edge-labels.js';
import { EdgeLines, type EndAt } from './edge-lines.js';
import { connectorOf, edgeLookOf } from './edge-look.js';
import { EdgeStacking } from './edge-stacking.js';

export type { EndAt };

/** Adds the edges of a page to a draft that has its nodes, and gives the record of each. */
export function readEdges(
  cells: readonly Cell[],
  verticesIn: VerticesIn,
  endAt: EndAt,
  draft: Draft,
): Map<Cell, DraftEdge> {
  const edgeCells = cells.filter(({ isEdge }) => isEdge);
  // Routing takes time, so too many are refused first.
  checkRecordCount(draft.nodes.size + edgeCells.length);
  const [lines, stacking] = [new EdgeLines(cells, endAt, draft), new EdgeStacking(cells, draft)];
  const edges = new Map<Cell, DraftEdge>();
  for (const cell of edgeCells) {
    const look = edgeLookOf(cell, draft);
    const edge: DraftEdge = { id: cell.id, ...lines.fieldsOf(cell, look), ...look, data: cell.data };
    const points = lines.pointsOf(cell) ?? [{ x: 0, y: 0 }];
    const hasTable = [edge.source, edge.target].some((id) => draft.nodes.get(id!)?.rows);
    const riders = verticesIn(cell).filter(({ isHidden }) => !isHidden);
    if ([cell, ...riders].some(({ data }) => at(data, 'link')))
      draft.note('A link on an edge cannot be followed here', cell.id);
    Object.assign(edge, labelsOf(cell, riders, points, hasTable, draft), {
      connector: connectorOf(cell) ?? edge.connector,
      z: stacking.zOf(edge, points),
    });
    edges.set(cell, draft.edge(edge));
  }
  return edges;
}
