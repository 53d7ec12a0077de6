import { getField, sameJson } from '../core/model/json.js';
import { parseDiagram } from '../core/model/parse.js';
import type { DiagramInput, EdgeRecord, NodeRecord } from '../core/model/records.js';
import { Comparison } from './comparison.js';
import { matchNodes } from './match-nodes.js';
import { PLACE_FIELDS } from './meaning.js';
import { Merger } from './merge.js';
import type { Both, Pairs, Side } from './pairs.js';
import type { DiagramDiff, RecordDiff } from './types.js';
import { Version } from './version.js';
import { changesOfEdge, changesOfNode, titleOfEdge, titleOfNode } from './words.js';

/** An author who inserts a step may letter the later ones anew, or reword them. The shorter account is taken. */
function compare(versions: Both<Version>): Comparison {
  const [byIds, byLabels] = [matchNodes(versions, 'ids'), matchNodes(versions, 'labels')];
  const first = new Comparison(versions, byIds);
  if (byLabels.all.every(({ before, after }) => byIds.partnerOf(before, 'before') === after)) return first;
  const second = new Comparison(versions, byLabels);
  return second.size < first.size ? second : first;
}

/** A layout's own waypoints are not where anybody put the line. */
function placeOf(record: NodeRecord | EdgeRecord, field: string): unknown {
  return field === 'waypoints'
    ? ((record as EdgeRecord).waypoints?.filter(({ auto }) => !auto) ?? [])
    : getField(record, field);
}

function diffOf<Item extends NodeRecord | EdgeRecord>(
  { changes, versions }: Comparison,
  pairs: Pairs<Item>,
  kind: 'node' | 'edge',
): RecordDiff<Item> {
  const inOrder = (side: Side): Item[] => [...versions[side][`${kind}s`].values()] as Item[];
  const lone = (side: Side): Item[] => inOrder(side).filter((record) => !pairs.partnerOf(record, side));
  const both = inOrder('after').flatMap((after) => {
    const before = pairs.partnerOf(after, 'after');
    return before ? { before, after } : [];
  });
  const hasMoved = ({ before, after }: Both<Item>): boolean =>
    // The size of a node with no place is what a reader has worked out.
    (kind === 'edge' || ('x' in before && 'x' in after)) &&
    PLACE_FIELDS[kind].some((field) => !sameJson(placeOf(before, field), placeOf(after, field)));
  return {
    added: lone('after'),
    removed: lone('before'),
    changed: both.flatMap((pair) => (changes.has(pair.after) ? { ...pair, fields: changes.get(pair.after)! } : [])),
    moved: both.filter(hasMoved),
  };
}

/**
 * Compares two versions of a diagram. Records are matched by id, label and neighbours, so the ids that readers make up
 * and the order of the records do not count. Neither does a move.
 * @throws {FlowError} If either cannot be read.
 */
export function diffDiagrams(before: DiagramInput, after: DiagramInput): DiagramDiff {
  const versions = { before: new Version(parseDiagram(before)), after: new Version(parseDiagram(after)) };
  const comparison = compare(versions);
  const [nodes, edges] = [diffOf(comparison, comparison.nodes, 'node'), diffOf(comparison, comparison.edges, 'edge')];
  const merger = new Merger(comparison);
  const summaryOf = <Item extends NodeRecord | EdgeRecord>(
    kind: 'node' | 'edge',
    { added, removed, changed }: RecordDiff<Item>,
    titleOf: (record: Item, version: Version) => string,
    changesOf: (comparison: Comparison, pair: Both<Item>, fields: string[]) => string[],
  ): DiagramDiff['summary'] => [
    ...added.map((each) => ({ mark: 'added' as const, kind, id: each.id, text: titleOf(each, versions.after) })),
    ...removed.map((each) => ({
      mark: 'removed' as const,
      kind,
      id: merger.idOf(each.id)!,
      text: titleOf(each, versions.before),
    })),
    ...changed.map((each) => ({
      mark: 'changed' as const,
      kind,
      id: each.after.id,
      text: `${titleOf(each.after, versions.after)}: ${changesOf(comparison, each, each.fields).join('; ')}`,
    })),
  ];
  const summary = [
    ...summaryOf('node', nodes, titleOfNode, changesOfNode),
    ...summaryOf('edge', edges, titleOfEdge, changesOfEdge),
  ];
  return { nodes, edges, summary, diagram: merger.merge() };
}
