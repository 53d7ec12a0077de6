import { change, type Change } from './changes.js';
import { IdMaker } from './ids.js';
import { withDefinition } from './instances.js';
import { readRecord } from './read-record.js';
import type { NodeRecord, RecordKind } from './records.js';
import type { Store } from './store.js';
import { subgraphOf, withIds } from './subgraph.js';

/** The changes that make an instance a subgraph of its own. `ids` maps each id in the definition to that of its copy. */
export function ownCopyFor(store: Store, instance: NodeRecord): { changes: Change[]; ids: Map<string, string> } {
  const definition = store.definitionOf(instance)!;
  const { nodes, edges } = subgraphOf(store, [definition.id], true);
  const isInside = ({ id }: NodeRecord): boolean => id !== definition.id;
  const inside = { nodes: nodes.filter(isInside), edges };
  // The ids are not random, so that two people who do this at once make the same copy and not two.
  const maker = IdMaker.remembering((id) => store.has(id));
  const ids = new Map([...inside.nodes, ...edges].map(({ id }) => [id, maker.like(`${instance.id}_${id}`)]));
  const copies = withIds(inside, ids);
  const addition = (kind: RecordKind, copy: { id: string; parent?: string; href?: string }): Change => {
    const parent = copy.parent === definition.id ? instance.id : copy.parent;
    const linked = typeof copy.href === 'string' && copy.href.startsWith('#') ? ids.get(copy.href.slice(1)) : undefined;
    const fields = { ...copy, parent, ...(linked && { href: `#${linked}` }) };
    return change(kind, copy.id, undefined, readRecord(kind, copy.id, fields));
  };
  const own = readRecord('node', instance.id, {
    ...withDefinition(instance, definition),
    portRows: instance.portRows,
    instanceOf: undefined,
    group: true,
    nested: true,
  });
  const changes = [
    change('node', instance.id, instance, own),
    ...copies.nodes.map((copy) => addition('node', copy)),
    ...copies.edges.map((copy) => addition('edge', copy)),
  ];
  return { changes, ids };
}
