import { FlowError, quote, type FlowCanvas, type Graph } from '../../extend.js';
import { showRun } from './display.js';
import { Runner } from './runner.js';
import type { NodeFunctions, RunOptions } from './types.js';

/**
 * Runs a graph with a function for each node type, and after each edit runs what lies downstream of it again. Given a
 * canvas, it also shows the run there.
 * @throws {FlowError} If an argument is not what it should be.
 */
export function createRunner<N = unknown, E = unknown>(
  source: Graph<N, E> | FlowCanvas<N, E>,
  functions: NodeFunctions<N>,
  options: RunOptions<N> = {},
): Runner {
  const canvas = 'graph' in Object(source) ? (source as unknown as FlowCanvas) : undefined;
  const graph = canvas?.graph ?? (source as Graph);
  if (typeof graph?.subscribe !== 'function')
    throw new FlowError(
      'invalid-argument',
      `A runner needs a Graph or a <flow-canvas> that is defined, not ${quote(source)}.`,
    );
  const runner = new Runner(graph, functions, options);
  if (canvas) {
    const display = showRun(canvas, options);
    runner.subscribe((update) => display.update(update));
    const removeHook = canvas.use({ name: 'run', optionChanged: (name) => name === 'nodeTypes' && runner.readAll() });
    runner.signal.addEventListener('abort', () => {
      removeHook();
      display.stop();
    });
  }
  return runner;
}
