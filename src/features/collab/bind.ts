import type { Awareness } from 'y-protocols/awareness';
import type * as Y from 'yjs';
import { FlowError, reportFrom, type FlowCanvas, type Graph, type Problem, type Report } from '../../extend.js';
import { shareActivity } from './activity.js';
import { Binding } from './binding.js';
import { PresenceLayer } from './presence-layer.js';

export interface BindOptions {
  /** The provider's. With it, a canvas shows the others' cursors, selections and drags. Its `user` field is `{ name, color }`. */
  awareness?: Awareness;
  /** Resolves once the provider has the room. Until then, the starting diagram is not offered to it. Default: at once. */
  synced?: PromiseLike<unknown>;
  /** Told of what is malformed in the room. Default: a canvas's `flow-error`, or else the console. */
  onProblem?: (problem: Problem) => void;
}

/** Binds until `signal` aborts. */
export function bind(target: FlowCanvas | Graph, doc: Y.Doc, options: BindOptions, signal: AbortSignal): Binding {
  const canvas = 'graph' in target ? target : undefined;
  const graph = canvas?.graph ?? (target as Graph);
  const { awareness, synced, onProblem } = options;
  const reported = new Set<string>();
  const tell: Report = (problem) => {
    // What is malformed is met again each time that its record is read.
    if (problem.code === 'invalid-remote' && reported.size === reported.add(problem.message).size) return;
    if (onProblem) onProblem(problem);
    else if (canvas) reportFrom(canvas, problem);
    else console.warn(`flow-elements: ${problem.message}`);
  };
  // An edit ends a canvas's `fit`, and the room's diagram comes as one. If it is the same diagram, the view is only
  // pinned: a fit would move it under a drag, and left alone it would follow the others' drags.
  const joined = (isOther: boolean): void => {
    if (canvas?.fit) void canvas.settled.then(() => (isOther ? canvas.fitView() : canvas.panBy(0, 0, { duration: 0 })));
  };
  const binding = new Binding(graph, doc, { report: tell, joined });
  signal.addEventListener('abort', () => binding.stop());
  signal.addEventListener('abort', graph.beginSharing());
  if (synced) void synced.then(() => signal.aborted || binding.offer(true));
  else binding.offer(false);
  if (canvas && awareness) {
    shareActivity(canvas, awareness, signal);
    const remove = canvas.use({ name: 'collab', setup: (context) => void new PresenceLayer(context, awareness) });
    signal.addEventListener('abort', remove);
  }
  return binding;
}

/**
 * Keeps a canvas or a graph in step with a Yjs document, and returns a function that ends that. A room that holds a
 * diagram replaces the target's. An empty one takes it.
 * @throws {FlowError} If the room is of a later version.
 */
export function bindYjs<N, E>(
  target: FlowCanvas<N, E> | Graph<N, E>,
  doc: Y.Doc,
  options: BindOptions = {},
): () => void {
  if (!target || !('graph' in target || 'subscribe' in target) || !doc?.getMap)
    throw new FlowError('invalid-argument', 'bindYjs needs a <flow-canvas> or a Graph, and a Y.Doc.');
  const lifetime = new AbortController();
  bind(target as FlowCanvas | Graph, doc, options, lifetime.signal);
  return () => lifetime.abort();
}
