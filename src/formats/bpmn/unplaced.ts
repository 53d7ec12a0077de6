import { isPlaced, type NodeRecord } from '../../core/model/records.js';
import type { Draft } from '../common/draft.js';
import { is } from './model.js';
import type { Nodes } from './nodes.js';

/** From one boundary event to the next, and from the last to its activity's corner, in pixels. */
const EVENTS = { step: 44, margin: 6 };

/** A node that no lane lists, such as a data object or an annotation, joins the first node that it has an edge with. */
export function joinNeighbours({ unlisted, byElement }: Nodes, draft: Draft): void {
  const onHosts = new Set([...byElement].flatMap(([element, node]) => (is(element, 'BoundaryEvent') ? node : [])));
  for (const { source, target } of draft.edges) {
    const ends = [draft.nodes.get(source!), draft.nodes.get(target!)];
    const [node, other] = unlisted.has(ends[0]!) ? ends : ends.reverse();
    if (!node || !other || !unlisted.has(node) || unlisted.has(other) || other.stack || node.group) continue;
    const lane = draft.nodes.get((onHosts.has(other) ? draft.nodes.get(other.parent!) : other)?.parent as string);
    if (lane?.headerSize === undefined) continue;
    const poolOf = (inner: NodeRecord | undefined): NodeRecord | undefined =>
      draft.nodes.get(inner?.parent as string)?.stack ? poolOf(draft.nodes.get(inner!.parent!)) : inner;
    if (node.parent !== undefined && poolOf(draft.nodes.get(node.parent)) !== poolOf(lane)) continue;
    node.parent = lane.id;
    unlisted.delete(node);
  }
}

/** Puts the boundary events that have no place on the lower border of their activity. Places count from the parent. */
export function hangEvents({ byElement }: Nodes): void {
  const hanging = new Map<NodeRecord, NodeRecord[]>();
  for (const [{ attachedToRef }, node] of byElement) {
    const host = byElement.get(attachedToRef!);
    if (host && node.parent === host.id && !isPlaced(node) && !hanging.get(host)?.push(node)) hanging.set(host, [node]);
  }
  for (const [host, events] of hanging) {
    if (!isPlaced(host)) host.width = Math.max(host.width!, events.length * EVENTS.step + EVENTS.margin * 2);
    events.forEach((event, index) => {
      event.x = host.width! - EVENTS.margin - (events.length - index) * EVENTS.step;
      event.y = host.height! - event.height! / 2;
    });
  }
}
