import { FlowError, messageOf, quote } from '../../extend.js';
import type { EngineSource } from './engines.js';
import type { Arrangement, Job, WorkerMessage } from './job/job.js';

/** A worker with nothing to do is stopped after this long. */
const IDLE_MS = 20_000;

let poolSize = 2;

/** Sets how many layouts may run at once, each in a worker. With 0 they run on the main thread. Default: 2. */
export function setLayoutWorkers(count: number): void {
  if (!Number.isInteger(count) || count < 0)
    throw new FlowError('invalid-argument', `The number of workers must be a whole number, not ${quote(count)}.`);
  poolSize = count;
}

const idle = new Map<Worker, { engine: EngineSource; timer: ReturnType<typeof setTimeout> }>();
/** The engines whose worker did not start. */
const refused = new Set<EngineSource>();
const queue = new Set<() => void>();
let busy = 0;

export function allowWorkerAgain(engine: EngineSource): void {
  refused.delete(engine);
}

function leaveIdle(worker: Worker): void {
  clearTimeout(idle.get(worker)?.timer);
  idle.delete(worker);
}

function stop(worker: Worker): void {
  leaveIdle(worker);
  worker.terminate();
}

/** Resolves when a worker may be put to use, which then counts as busy. */
function takeTurn(signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const start = (): void => {
      queue.delete(start);
      busy++;
      resolve();
    };
    if (busy < poolSize) return start();
    queue.add(start);
    signal.addEventListener('abort', () => queue.delete(start) && reject(signal.reason as Error));
  });
}

/** Gives nothing if the worker never got as far as to speak. */
function sendJob(
  worker: Worker,
  isLoaded: boolean,
  job: Job,
  signal: AbortSignal,
  onProgress: (done: number) => void,
): Promise<Arrangement | undefined> {
  const over = new AbortController();
  return new Promise<Arrangement | undefined>((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener('abort', () => reject(signal.reason as Error), over);
    const fail = (event: Event): void => {
      event.preventDefault();
      if (!isLoaded) return resolve(undefined);
      const { message } = event as Partial<ErrorEvent>;
      reject(new Error(message ? `its worker stopped (${message})` : 'its worker stopped'));
    };
    const post = (): void => {
      try {
        worker.postMessage(job);
      } catch (error) {
        reject(new Error(`its worker could not be given the diagram (${messageOf(error)})`));
      }
    };
    const hear = ({ data }: MessageEvent<WorkerMessage>): void => {
      if ('arrangement' in data) return resolve(data.arrangement);
      if ('failure' in data)
        return reject(data.code ? new FlowError(data.code, data.failure) : new Error(data.failure));
      if (isLoaded) return onProgress(data.progress);
      isLoaded = true;
      post();
    };
    worker.addEventListener('error', fail, over);
    worker.addEventListener('messageerror', fail, over);
    worker.addEventListener('message', hear, over);
    if (isLoaded) post();
  }).finally(() => over.abort());
}

function spawn(engine: EngineSource): Worker | undefined {
  for (const worker of idle.keys()) if (busy + idle.size > poolSize) stop(worker);
  try {
    return engine.spawn();
  } catch {
    // The page's policy forbids it.
    return undefined;
  }
}

/** Runs a job in a worker, or gives nothing if there can be none. Calling it off stops the worker. */
export async function runInWorker(
  engine: EngineSource,
  job: Job,
  signal: AbortSignal,
  onProgress: (done: number) => void,
): Promise<Arrangement | undefined> {
  if (!poolSize || refused.has(engine) || typeof Worker === 'undefined') return undefined;
  await takeTurn(signal);
  const reused = [...idle].find(([, each]) => each.engine === engine)?.[0];
  if (reused) leaveIdle(reused);
  const worker = reused ?? spawn(engine);
  let arrangement: Arrangement | undefined;
  try {
    arrangement = worker && (await sendJob(worker, !!reused, job, signal, onProgress));
    if (!arrangement) refused.add(engine);
    return arrangement;
  } finally {
    if (worker && arrangement) idle.set(worker, { engine, timer: setTimeout(stop, IDLE_MS, worker) });
    else worker?.terminate();
    busy--;
    for (const start of queue) if (busy < Math.max(poolSize, 1)) start();
  }
}
