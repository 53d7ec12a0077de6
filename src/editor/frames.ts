// Other tools let people draw a box round some nodes without making it their group. A layout knows nothing of that.
import { encloses, selfAndAncestors, type DrawnNode } from '../extend.js';
import type { FlowCanvas } from '../index.js';
import { contextOf } from '../widgets/base/canvas-state.js';
import { say } from '../widgets/base/words.js';
import type { Notes } from './notes.js';

/** Nodes that are piled up in one place frame nothing, and would take long to compare. */
const MOST_FRAMED = 200;

/** For each node that is drawn round others and is not their parent, the ids of those. */
function framedIn(canvas: FlowCanvas): Map<string, string[]> {
  const { scene } = contextOf(canvas);
  const frames = new Map<string, string[]>();
  let budget = scene.nodes.size * MOST_FRAMED;
  for (const frame of scene.nodes.values()) {
    if (frame.hidden || frame.record.group || frame.record.width === undefined) continue;
    const isFramed = (node: DrawnNode): boolean =>
      node.width < frame.width && encloses(frame.bounds, node.bounds) && !selfAndAncestors(node).includes(frame);
    const near = scene.nodesIn(frame.bounds);
    if ((budget -= near.length) < 0) break;
    const ids = near.filter(isFramed).map(({ id }) => id);
    if (ids.length) frames.set(frame.id, ids);
  }
  return frames;
}

/** Call it before a layout, and what it gives after. That tells of a box that has lost its nodes, and offers to undo. */
export function watchFrames(canvas: FlowCanvas, notes: Notes): () => void {
  const frames = framedIn(canvas);
  return () => {
    const { nodes } = contextOf(canvas).scene;
    const hasLeft = (id: string, frame: string): boolean =>
      nodes.has(id) && nodes.has(frame) && !encloses(nodes.get(frame)!.bounds, nodes.get(id)!.bounds);
    if (![...frames].some(([frame, ids]) => ids.some((id) => hasLeft(id, frame)))) return;
    // After another edit, undo would take back that one.
    let isStale = false;
    const stop = canvas.graph.subscribe(({ cause }) => (isStale = cause !== 'remote') && stop());
    const undo = { label: say(canvas, 'command-undo'), run: () => canvas.undo(), isOffered: () => canvas.can('undo') };
    notes.add({ topic: 'layout', text: say(canvas, 'frames-left'), actions: [undo], isStale: () => isStale });
  };
}
