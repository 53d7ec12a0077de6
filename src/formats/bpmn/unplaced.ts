import { isPlaced, type NodeRecord } from '../../core/model/records.js';
import type { Draft } from '../common/draft.js';
import { is } from './model.js';
import type { Nodes } from './nodes.js';

/** In pixels: from one boundary event to the next, the room round them, the width of a name, and a subprocess's padding. */
const EVENTS = { step: 44, margin: 6, name: 100, padding: 32 };

function outermostOf(node: NodeRecord, draft: Draft): NodeRecord {
  const parent = draft.nodes.get(node.parent!);
  return parent ? outermostOf(parent, draft) : node;
}

/** A layout stacks pools in their order, so a message to a later one would run through a name that is below its event. */
export function raiseNames(draft: Draft): void {
  const ranks = new Map([...draft.nodes.values()].filter(({ stack }) => stack).map((pool, rank) => [pool, rank]));
  for (const { source, target } of draft.edges) {
    const ends = [source, target].flatMap((id) => draft.nodes.get(id!) ?? []);
    const [from, to] = ends.map((node) => ranks.get(outermostOf(node, draft)));
    if (from === undefined || to === undefined || from === to) continue;
    const upper = ends[from < to ? 0 : 1]!;
    if (upper.labelPosition && !isPlaced(upper)) upper.labelPosition = 'top';
  }
}

/** A node that no lane lists, such as a data object or an annotation, joins the first node that it has an edge with. */
export function joinNeighbours({ unlisted, byElement }: Nodes, draft: Draft): void {
  const onHosts = new Set([...byElement].flatMap(([element, node]) => (is(element, 'BoundaryEvent') ? node : [])));
  for (const { source, target } of draft.edges) {
    const ends = [draft.nodes.get(source!), draft.nodes.get(target!)];
    const [node, other] = unlisted.has(ends[0]!) ? ends : ends.reverse();
    if (!node || !other || !unlisted.has(node) || unlisted.has(other) || other.stack || node.group) continue;
    const lane = draft.nodes.get((onHosts.has(other) ? draft.nodes.get(other.parent!) : other)?.parent as string);
    if (lane?.headerSize === undefined) continue;
    if (node.parent !== undefined && outermostOf(node, draft) !== outermostOf(lane, draft)) continue;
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
    const step =
      events.slice(1).some(({ label }) => label) && !isPlaced(host) ? EVENTS.name + EVENTS.margin * 2 : EVENTS.step;
    const reach = (events.length - 1) * step + EVENTS.step + EVENTS.margin;
    if (!isPlaced(host)) host.width = Math.max(host.width!, reach + EVENTS.margin);
    // The nodes in it keep clear of the events.
    if (host.group) host.padding = EVENTS.padding;
    events.forEach((event, index) => {
      const half = event.width! / 2;
      event.x = host.width! - reach + index * step;
      event.y = host.height! - event.height! / 2;
      // Its flow leaves downwards, so its name is beside that.
      event.textAlign = 'right';
      event.textPadding = [0, half + EVENTS.margin, 0, half - EVENTS.margin - EVENTS.name];
    });
  }
}
