import { MAX_DEPTH, type Graph } from '../../extend.js';
import type { Outline } from './outline.js';
import { nameOf, type Fault } from './faults.js';

/** Twenty definitions that each use the next one twice come to a million nodes. */
const MOST_INSTANCE_NODES = 250_000;

/** What an instance of a definition comes to, with all the instances in it. */
interface Extent {
  nodes: number;
  depth: number;
  /** A definition that it leads to, and that is inside itself. */
  circle?: string;
}

/** Measures a definition and all that it uses, innermost first. */
function measure(outline: Outline, start: string, extents: Map<string, Extent>): Extent {
  const entered = new Set<string>();
  for (const stack = [start]; stack.length;) {
    const id = stack.at(-1)!;
    if (extents.has(id)) {
      stack.pop();
      continue;
    }
    const used = Array.from(outline.instances.get(id), (each) => outline.places.get(each)!.definition!);
    if (!entered.has(id)) {
      entered.add(id);
      for (const each of used) if (!entered.has(each)) stack.push(each);
      continue;
    }
    const extent: Extent = { nodes: outline.members.get(id).size, depth: 1 };
    for (const each of used) {
      const inner = extents.get(each) ?? { nodes: 0, depth: 0, circle: each };
      extent.nodes += inner.nodes;
      extent.depth = Math.max(extent.depth, inner.depth + 1);
      extent.circle ??= inner.circle;
    }
    extents.set(id, extent);
  }
  return extents.get(start)!;
}

/** The outermost instances that cannot run, each with the reason. It is known before any of them is unfolded. */
export function refusedInstances(graph: Graph, outline: Outline): Map<string, Fault> {
  const refused = new Map<string, Fault>();
  const extents = new Map<string, Extent>();
  let total = 0;
  for (const id of [...outline.instances.get(undefined)].sort((a, b) => graph.rankOf(a) - graph.rankOf(b))) {
    const { nodes, depth, circle } = measure(outline, outline.places.get(id)!.definition!, extents);
    if (circle !== undefined)
      refused.set(id, {
        code: 'recursive-definition',
        reason: `the definition ${nameOf(graph, circle)} is inside itself.`,
      });
    else if (depth > MAX_DEPTH)
      refused.set(id, { code: 'too-deep', reason: `its instances are nested more than ${MAX_DEPTH} deep.` });
    else if (total + nodes > MOST_INSTANCE_NODES)
      refused.set(id, { code: 'too-large', reason: 'with it, instances hold more than the limit of 250,000 nodes.' });
    else total += nodes;
  }
  return refused;
}
