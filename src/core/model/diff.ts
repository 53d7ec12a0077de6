import { change, type Change } from './changes.js';
import { sameJson } from './json.js';
import type { Diagram, RecordKind } from './records.js';

interface Named {
  id: string;
}

/** Removals come before additions, since an id may pass from a node to an edge. */
interface Difference {
  removals: Change[];
  additionsAndUpdates: Change[];
}

/** The ids in both lists that must leave and come back for the first list to take the order of the second. */
function outOfOrder(from: readonly Named[], to: readonly Named[]): Set<string> {
  const ranks = new Map(from.map(({ id }, rank) => [id, rank]));
  const misplaced = new Set<string>();
  let highest = -1;
  for (const { id } of to) {
    const rank = ranks.get(id);
    if (rank === undefined) continue;
    if (rank < highest) misplaced.add(id);
    else highest = rank;
  }
  return misplaced;
}

function differenceOf(kind: RecordKind, from: readonly Named[], to: readonly Named[], keepsOrder: boolean): Difference {
  const known = new Map(from.map((record) => [record.id, record]));
  const wanted = new Set(to.map(({ id }) => id));
  const moved = keepsOrder ? outOfOrder(from, to) : new Set<string>();
  const stays = (id: string): boolean => known.has(id) && wanted.has(id) && !moved.has(id);

  const additionsAndUpdates: Change[] = [];
  let next = 0;
  to.forEach((record, index) => {
    const before = known.get(record.id);
    if (!stays(record.id)) {
      // It goes in front of the next record that stays, which is sure to be there by then.
      while (next < to.length && (next < index || !stays(to[next]!.id))) next++;
      // One that only moves comes back as it left, which is how a canvas finds its element again.
      additionsAndUpdates.push(change(kind, record.id, undefined, before ?? record, to[next]?.id));
    }
    if (before && !sameJson(before, record)) additionsAndUpdates.push(change(kind, record.id, before, record));
  });
  // Last first, so that an undo puts them back first to last.
  const leaving = from.filter(({ id }) => !stays(id)).reverse();
  return { removals: leaving.map((record) => change(kind, record.id, record)), additionsAndUpdates };
}

/** The changes that turn one document's records and `meta` into another's. With `keepsOrder`, also their paint order. */
export function changesBetween(from: Diagram, to: Diagram, { keepsOrder = false } = {}): Change[] {
  const nodes = differenceOf('node', from.nodes, to.nodes, keepsOrder);
  const edges = differenceOf('edge', from.edges, to.edges, keepsOrder);
  const [before, after] = [from.meta ?? {}, to.meta ?? {}];
  return [
    ...edges.removals,
    ...nodes.removals,
    ...nodes.additionsAndUpdates,
    ...edges.additionsAndUpdates,
    ...(sameJson(before, after) ? [] : [change('meta', 'meta', before, Object.freeze(after))]),
  ];
}
