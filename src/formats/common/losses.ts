import type { Diagram, EdgeRecord, NodeRecord } from '../../core/model/records.js';
import { headerSizeOf, isPage, ownDirectionOf, rowsOf, sameLayerOf, stackOf } from '../../core/model/structure.js';
import { restOf } from './loose.js';
import type { Notes } from './notes.js';
import { endLabelsOf, rowFinderFor } from './tables.js';

/** The fields that a format writes, with spaces between. */
export interface Kept {
  nodes: string;
  edges: string;
}

/** Fields that hold a value of the app's own under a name that the kit uses too. No format writes those. */
function appsOwnIn(node: NodeRecord): string[] {
  return [
    ...(node.direction === undefined || ownDirectionOf(node) ? [] : ['direction']),
    ...(node.sameLayer === undefined || sameLayerOf(node) ? [] : ['sameLayer']),
  ];
}

/** Names the other fields. Each writer keeps pages, tables, pools and end labels, or says in its own words what became of them. */
export function noteLostFields(diagram: Diagram, kept: Kept, notes: Notes): void {
  const rowAt = rowFinderFor(diagram);
  const pages = new Set<unknown>(diagram.nodes.filter(isPage).map(({ id }) => id));
  const ofNode = (node: NodeRecord): unknown[] => [
    rowsOf(node) && 'rows columnWidths',
    isPage(node) && 'page',
    stackOf(node) && 'stack',
    headerSizeOf(node) !== undefined && 'headerSize',
    // A layout's own notes, which the next one writes again.
    node.laidOut === true && 'laidOut',
    !!node.group && 'layoutRoom',
  ];
  const ofEdge = (edge: EdgeRecord): unknown[] =>
    (['source', 'target'] as const).flatMap((end, index) => [
      pages.has(edge.parent) && 'parent',
      rowAt(edge, end) && `${end}Port`,
      endLabelsOf(edge)[index] !== undefined && `${end}Label`,
    ]);
  const note = <Item extends object>(list: keyof Kept, records: Item[], handled: (record: Item) => unknown[]): void => {
    const lostOf = (record: Item): string[] =>
      Object.keys(
        restOf({ ...(record as object) }, ['id', kept[list], ...handled(record).filter(Boolean)].join(' ')) ?? {},
      );
    const fields = new Set([...records.flatMap(lostOf), ...(list === 'nodes' ? diagram.nodes.flatMap(appsOwnIn) : [])]);
    if (fields.size) notes.add(`Not written: these fields of ${list}: ${[...fields].join(', ')}`);
  };
  note('nodes', diagram.nodes, ofNode);
  note('edges', diagram.edges, ofEdge);
}
