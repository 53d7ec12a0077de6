import { strategyName, type Diagram, type NodeRecord } from '../../core/model/records.js';
import { rowsOf, stackOf } from '../../core/model/structure.js';

const CROWS_FOOT = /^(one|many|oneOrMany|zeroOrOne|zeroOrMany)$/;
const CLASS_RELATION = /^(hollowTriangle|hollowDiamond|filledDiamond)$/;

const shapeOf = (node: NodeRecord): string => strategyName(node.shape) ?? 'rectangle';

/** The kind of Mermaid diagram that says more of a document than a flowchart would, if there is one. */
export function fittingKind({ nodes, edges }: Diagram): 'state' | 'class' | 'er' | undefined {
  const items = nodes.filter((node) => !node.group && !node.annotation && !/^(note|text)$/.test(shapeOf(node)));
  const tables = items.map(rowsOf).filter((rows) => !!rows?.length);
  // Lanes are for the steps of a process, though those may begin and end as states do.
  if (nodes.some(stackOf)) return undefined;
  if (!tables.length && items.some((node) => /^uml\.(start|end)$/.test(shapeOf(node)))) return 'state';
  // Decisions and their like would be lost.
  if (items.some((node) => !rowsOf(node)?.length && shapeOf(node) !== 'rectangle')) return undefined;

  const countOf = (marks: RegExp): number =>
    edges.filter(({ markerStart, markerEnd }) =>
      [markerStart, markerEnd].some((each) => marks.test(strategyName(each) ?? '')),
    ).length;
  const [feet, relations] = [countOf(CROWS_FOOT), countOf(CLASS_RELATION)];
  const isOfTables = tables.length > 0 && tables.length * 2 >= items.length;
  if (feet + relations > 0 && (isOfTables || (feet + relations) * 2 >= edges.length))
    return feet > relations ? 'er' : 'class';
  if (!isOfTables) return undefined;
  return tables.filter((rows) => rows!.some(({ cells }) => cells.length > 1)).length * 2 > tables.length
    ? 'er'
    : 'class';
}
