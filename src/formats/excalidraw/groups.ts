import { union, type Box } from '../../core/geometry/box.js';
import { toText } from '../../core/model/fields.js';
import type { NodeRecord } from '../../core/model/records.js';
import { boundsOf } from './arrows.js';
import { rounded } from '../common/markup.js';
import type { Element } from './element.js';

const INVISIBLE = { group: true, fill: 'none', borderWidth: 0, textPadding: 0, padding: 0 } as const;

/**
 * Puts nodes into their frames and groups. It gives them with the groups, each of which is before its first member.
 * A group of one node is left out. `freeId` gives an id that no element has.
 */
export function grouped(nodes: ReadonlyMap<Element, NodeRecord>, freeId: (id: string) => string): NodeRecord[] {
  const extents = new Map<string, { box: Box; count: number }>();
  for (const [element, node] of nodes)
    for (const id of element.groupIds) {
      const { box, count = 0 } = extents.get(id) ?? {};
      extents.set(id, { box: union(box, boundsOf(node)), count: count + 1 });
    }
  const frames = new Map([...nodes].filter(([, { group }]) => group).map(([frame]) => [frame.id, frame]));
  const groups = new Map<string, NodeRecord>();
  const all: NodeRecord[] = [];
  for (const [element, node] of nodes) {
    const frame = node.group ? undefined : frames.get(toText(element.fields.frameId)!);
    // A frame may be in a group, and then so is all that it holds.
    const around = frame?.groupIds ?? [];
    let parent = frame?.id;
    for (const id of element.groupIds) {
      const { box, count } = extents.get(id)!;
      if (count < 2 || around.includes(id)) continue;
      if (!groups.has(id)) {
        const [x, y, width, height] = [box.x, box.y, box.width, box.height].map(rounded);
        groups.set(id, { id: freeId(id), parent, x, y, width, height, ...INVISIBLE });
        all.push(groups.get(id)!);
      }
      parent = groups.get(id)!.id;
    }
    all.push(Object.assign(node, { parent }));
  }
  return all;
}
