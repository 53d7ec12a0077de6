import { outcome, type Change } from './changes.js';
import { RecordList } from './record-list.js';
import { EDGE_ENDS, type Diagram, type EdgeRecord, type RecordKind } from './records.js';

function listOf(records: readonly { id: string }[]): RecordList<object> {
  const list = new RecordList<object>();
  for (const record of records) list.set(record.id, record);
  return list;
}

/** An edge's end that moves takes its port along, since the port of another change is that of another node. */
function updated(kind: RecordKind, current: object, before: EdgeRecord, after: EdgeRecord): object {
  const moved = kind === 'edge' ? EDGE_ENDS.filter(({ node }) => before[node] !== after[node]) : [];
  const ports = Object.fromEntries(moved.map(({ port }) => [port, (current as EdgeRecord)[port]]));
  return outcome(current, moved.length ? { ...before, ...ports } : before, after, true)!;
}

/**
 * A document with changes laid over it that were made to another state of it. An update writes only its own fields.
 * It also brings back a record that is gone, since a deletion is sooner made again than an edit.
 */
export function mergeChanges(diagram: Diagram, changes: readonly Change[]): Diagram {
  if (!changes.length) return diagram;
  const lists = { node: listOf(diagram.nodes), edge: listOf(diagram.edges) };
  let meta = diagram.meta ?? {};
  for (const each of changes) {
    if (each.kind === 'meta') {
      meta = outcome(meta, each.before ?? {}, each.after ?? {})!;
      continue;
    }
    const { kind, id, before, after, precedes, reorder } = each;
    const current = lists[kind].get(id);
    if (!after) {
      lists[kind].delete(id);
      continue;
    }
    // Nodes and edges share their ids.
    lists[kind === 'node' ? 'edge' : 'node'].delete(id);
    lists[kind].set(id, before && current ? updated(kind, current, before, after) : after, precedes);
    if (reorder) lists[kind].move(id, reorder.to);
  }
  return { ...diagram, nodes: [...lists.node], edges: [...lists.edge], meta } as Diagram;
}
