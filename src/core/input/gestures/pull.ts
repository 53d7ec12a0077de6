import { portNamed } from '../../model/ports.js';
import { EDGE_ENDS } from '../../model/records.js';
import type { Gesture, Pointer } from '../gesture.js';
import type { InputContext } from '../input-context.js';
import { Connect } from './connect.js';
import type { Spot } from './connection-target.js';
import { Reconnect } from './reconnect.js';

/** Picks up the latest edge of a port with `whenFull: 'replace'`. An output that has room keeps its edges. */
export function pullFrom(input: InputContext, { node, port: name }: Spot, pointer: Pointer): Reconnect | undefined {
  const { scene } = input.view;
  const { edges } = scene.store;
  const port = portNamed(node.record, name);
  if (port?.whenFull !== 'replace') return undefined;
  const ends = scene.store.edgesOf(node.id).flatMap((record) => {
    const end = EDGE_ENDS.findLast((each) => record[each.node] === node.id && record[each.port] === name);
    return end ? { edge: scene.edges.get(record.id), end, rank: edges.rankOf(record.id) } : [];
  });
  if (port.kind !== 'in' && ends.length < (port.max ?? 1)) return undefined;
  const latest = ends
    .filter(({ edge }) => edge && !edge.hidden && !edge.record.locked)
    .sort((a, b) => a.rank - b.rank)
    .at(-1);
  return latest && new Reconnect(input, latest.edge!, latest.end, pointer, true);
}

/** What a person starts at a port: they pull its edge off, or else draw a new one. */
export function gestureFromPort(input: InputContext, spot: Spot, pointer: Pointer): Gesture {
  return pullFrom(input, spot, pointer) ?? new Connect(input, spot, pointer);
}
