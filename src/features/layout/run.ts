import { loadPart, type LayoutOptions } from '../../extend.js';
import { moveTo, type Algorithm } from './job/blocks.js';
import { ENGINES, type EngineSource } from './engines.js';
import { failureOf } from './failure.js';
import type { Arrangement, Engine, Progress } from './job/job.js';
import type { RunPart } from './lanes/run-with-pools.js';
import type { LayoutInput } from './layout-input.js';
import { allowWorkerAgain, runInWorker } from './pool.js';
import { layoutRegistry, type Layout, type LayoutGraph } from './registry.js';
import { withSocketsOutside } from './sockets.js';

/** On the calling thread, work pauses after this long wherever its algorithm can. */
const SLICE_MS = 20;
/** A job with up to this many nodes and edges is done in about the time that a worker takes to start. */
const SMALL_JOB = 150;

/** Has a registered layout work as the built-in algorithms do. */
function algorithmFor(layout: Layout, layoutInput: LayoutInput, options: LayoutOptions): Algorithm {
  const [nodes, edges] = [
    new Map(layoutInput.nodes.map(({ id, record }) => [id, record])),
    new Map(layoutInput.edges.map(({ id, record }) => [id, record])),
  ];
  return {
    takesAll: true,
    isAbsolute: true,
    async place({ blocks, links }, settings) {
      const graph: LayoutGraph = {
        nodes: blocks.map(({ id, x, y, width, height }) => ({ ...nodes.get(id)!, x, y, width, height })),
        edges: links.map(({ id, source, target }) => ({ ...edges.get(id)!, source: source.id, target: target.id })),
      };
      const places = await layout(graph, { ...options, ...settings });
      blocks.forEach((block, index) => {
        const place = places?.[index];
        if (!Number.isFinite(place?.x) || !Number.isFinite(place?.y))
          throw new Error(`it gave no x and y for the node ${JSON.stringify(block.id)}`);
        moveTo(block, place!);
      });
    },
  };
}

async function loadHere(engine: EngineSource): Promise<Engine> {
  try {
    return await loadPart('this layout', engine.load);
  } catch (error) {
    // The network was to blame, then, and not the page's policy on workers.
    allowWorkerAgain(engine);
    throw error;
  }
}

async function runAnywhere(
  layoutInput: LayoutInput,
  options: LayoutOptions,
  signal: AbortSignal,
): Promise<Arrangement> {
  const { job } = layoutInput;
  const tell = (done: number): void => options.onProgress?.(Math.min(done, 1));
  let pauseAt = performance.now() + SLICE_MS;
  const progress: Progress = async (done) => {
    if (performance.now() < pauseAt) return;
    tell(done);
    await new Promise((resolve) => setTimeout(resolve));
    signal.throwIfAborted();
    pauseAt = performance.now() + SLICE_MS;
  };
  const registered = layoutRegistry.get(job.settings.algorithm);
  if (registered) {
    const { arrange } = await loadPart('this layout', () => import('./job/arrange.js'));
    return arrange(job, algorithmFor(registered, layoutInput, { ...options, signal }), progress);
  }
  const engine = ENGINES.get(job.settings.algorithm)!;
  const staysHere = engine.isPrepared && job.nodes.length + job.edges.length <= SMALL_JOB;
  const fromWorker = staysHere ? undefined : await runInWorker(engine, job, signal, tell);
  return fromWorker ?? (await loadHere(engine)).runJob(job, progress);
}

/** Runs a job's algorithm, in a worker if it can. */
export async function run(layoutInput: LayoutInput, options: LayoutOptions): Promise<Arrangement> {
  const { signal = new AbortController().signal } = options;
  const over = new AbortController();
  signal.throwIfAborted();
  try {
    // An algorithm of the app's may not mind the signal.
    const calledOff = new Promise<never>((_, reject) => signal.addEventListener('abort', reject, over));
    const runPart: RunPart = (job, from, to) => {
      const onProgress = (done: number): void => options.onProgress?.(from + done * (to - from));
      return runAnywhere({ ...layoutInput, job }, { ...options, onProgress }, signal);
    };
    const { job, lanes } = layoutInput;
    const arrangement = await Promise.race([lanes ? lanes.runWithPools(job, runPart) : runPart(job, 0, 1), calledOff]);
    options.onProgress?.(1);
    return withSocketsOutside(job, arrangement);
  } catch (error) {
    signal.throwIfAborted();
    throw failureOf(layoutInput.job.settings.algorithm, error);
  } finally {
    over.abort();
  }
}
