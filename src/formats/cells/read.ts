import { toText } from '../../core/model/fields.js';
import type { Fields } from '../../core/model/json.js';
import type { Draft } from '../common/draft.js';
import { at, firstNumber, listOf, objectOf, objectsIn, restOf } from '../common/loose.js';
import { readEdge } from './edges.js';
import { readNode } from './nodes.js';

const heightOf = ({ z, zIndex }: Fields): number => firstNumber(z, zIndex) ?? 0;
const isEdge = (cell: Fields): boolean => ('source' in cell && 'target' in cell) || 'sourcePoint' in cell;

/** AntV X6 and JointJS, whose `toJSON()` differ in little but the names of fields. */
export function read(json: unknown, draft: Draft): void {
  const root = objectOf(json);
  const cells = objectsIn(Array.isArray(json) ? json : (root.cells ?? at(root.graph, 'cells')), 'cells');
  const inPaintOrder = (list: Fields[]): Fields[] => list.sort((a, b) => heightOf(a) - heightOf(b));
  const nodes = inPaintOrder([...cells.filter((cell) => !isEdge(cell)), ...objectsIn(root.nodes, 'nodes')]);
  const records = nodes.map((cell, index) => readNode(cell, index, draft));
  nodes.forEach(({ children, embeds }, index) => {
    for (const id of listOf(children ?? embeds)) {
      const child = draft.nodes.get(toText(id)!);
      if (child) child.parent ??= records[index]!.id;
    }
  });
  draft.makeRelative();
  for (const cell of inPaintOrder([...cells.filter(isEdge), ...objectsIn(root.edges, 'edges')])) readEdge(cell, draft);
  draft.meta = restOf(root, 'cells nodes edges graph') ?? {};
}
