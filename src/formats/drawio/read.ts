import type { Draft } from '../common/draft.js';
import { Cell } from './cell.js';
import { edgeOf } from './edges.js';
import { modelIn } from './pages.js';
import { nodeOf } from './vertices.js';
import { childrenOf } from './xml.js';

const isVertex = (cell: Cell | undefined): boolean => cell?.attributes.vertex === '1';
const isEdge = (cell: Cell | undefined): boolean => cell?.attributes.edge === '1';

/** draw.io's files, plain or compressed; what it copies to the clipboard; and the SVGs and PNGs that hold a diagram. */
export function read(text: string, draft: Draft): void {
  const cells = childrenOf(childrenOf(modelIn(text, draft), 'root')[0]).map((element) => new Cell(element));
  const byId = new Map(cells.map((cell) => [cell.id, cell]));
  const parentOf = ({ attributes: { parent } }: Cell): Cell | undefined =>
    parent === undefined ? undefined : byId.get(parent);
  // The parent of what is in no group is a layer.
  const isHidden = (cell: Cell): boolean => [cell, parentOf(cell)].some((each) => each?.attributes.visible === '0');
  const riders = new Map<Cell | undefined, Cell[]>(cells.filter(isEdge).map((edge) => [edge, []]));
  for (const cell of cells.filter(isVertex)) {
    const parent = parentOf(cell);
    if (isEdge(parent)) riders.get(parent)!.push(cell);
    else
      draft.node({
        ...nodeOf(cell, cell.id ?? draft.freeId('node'), isVertex(parent) ? parent : undefined, draft),
        hidden: isHidden(cell),
      });
  }
  const isKnown = (id: string): boolean => draft.nodes.has(id) || isEdge(byId.get(id));
  for (const cell of cells.filter(isEdge))
    draft.edge({ ...edgeOf(cell, riders.get(cell)!, isKnown, draft), hidden: isHidden(cell) });
  if (cells.filter((cell) => parentOf(cell) && !isVertex(cell) && !isEdge(cell)).length > 1)
    draft.lose('which layer each thing is on');
}
