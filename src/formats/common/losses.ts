import { quote } from '../../core/model/errors.js';
import type { Diagram, EdgeRecord, NodeRecord } from '../../core/model/records.js';
import { headerSizeOf, isPage, ownDirectionOf, rowsOf, sameLayerOf, stackOf } from '../../core/model/structure.js';
import { restOf } from './loose.js';
import { wordsFor } from './loss-words.js';
import { listInWords, someOf, type Notes } from './notes.js';
import { endLabelsOf, rowFinderFor } from './tables.js';

/** The fields that a format writes, with spaces between. */
export interface Kept {
  nodes: string;
  edges: string;
  /** It has a place for a diagram's title, so its writer gets that apart from the nodes. */
  hasTitle?: boolean;
}

/** `drawio` is a record's cells as a draw.io file had them, which only that format has a use for. */
const NEVER_MISSED = 'id drawio';

/** Fields that hold a value of the app's own under a name that the kit uses too. No format writes those. */
function appsOwnIn(node: NodeRecord): string[] {
  return [
    ...(node.direction === undefined || ownDirectionOf(node) ? [] : ['direction']),
    ...(node.sameLayer === undefined || sameLayerOf(node) ? [] : ['sameLayer']),
  ];
}

/** The fields of a node that each writer keeps, or speaks of in its own words, and those that nobody would miss. */
function handledIn(node: NodeRecord): unknown[] {
  return [
    rowsOf(node) && 'rows columnWidths',
    isPage(node) && 'page',
    stackOf(node) && 'stack',
    headerSizeOf(node) !== undefined && 'headerSize',
    // A layout's own notes, which the next one writes again.
    node.laidOut === true && 'laidOut',
    // A lost group is told of at the nodes that were in it.
    !!node.group && 'group layoutRoom',
  ];
}

function noteLostPortLabels({ nodes }: Diagram, notes: Notes): void {
  for (const { id, ports = [] } of nodes) {
    const labels = [...new Set(ports.flatMap(({ label }) => label || []))];
    const named = labels.length > 3 ? someOf(labels) : listInWords(labels.map(quote));
    if (labels.length) notes.add(`Not written: the port ${labels.length > 1 ? 'labels' : 'label'} ${named}`, id);
  }
}

/** Says, in a person's words, what a format has no place for. */
export function noteLostFields(diagram: Diagram, kept: Kept, notes: Notes): void {
  const rowAt = rowFinderFor(diagram);
  const pages = new Set<unknown>(diagram.nodes.filter(isPage).map(({ id }) => id));
  const handledInEdge = (edge: EdgeRecord): unknown[] =>
    (['source', 'target'] as const).flatMap((end, index) => [
      pages.has(edge.parent) && 'parent',
      rowAt(edge, end) && `${end}Port`,
      endLabelsOf(edge)[index] !== undefined && `${end}Label`,
      // `joinedEdges` tells of a loose end.
      `${end}Point`,
    ]);
  const [looks, appsOwn] = [new Set<string>(), new Set(diagram.nodes.flatMap(appsOwnIn))];
  const note = (list: 'nodes' | 'edges', record: NodeRecord | EdgeRecord, handled: unknown[]): void => {
    for (const field in restOf(
      { ...(record as object) },
      [NEVER_MISSED, kept[list], ...handled.filter(Boolean)].join(' '),
    )) {
      const words = wordsFor(list, field);
      if (!words) appsOwn.add(field);
      else if (words.isMeaning) notes.add(`Not written: ${words.text}`, record.id);
      else looks.add(words.text);
    }
  };
  if (!kept.nodes.split(' ').includes('ports')) noteLostPortLabels(diagram, notes);
  for (const node of diagram.nodes) note('nodes', node, [...handledIn(node), ...appsOwnIn(node)]);
  for (const edge of diagram.edges) note('edges', edge, handledInEdge(edge));
  if (looks.size) notes.add(`Not written: ${listInWords([...looks])}`);
  if (appsOwn.size) notes.add(`Not written: the app's own fields (${someOf([...appsOwn])})`);
}
