import type { Work } from './clearing/draft.js';

/** Work gives way to the page after this long. */
const SLICE_MS = 20;

/** Does work on the main thread without holding the page up. It rejects once the signal has aborted. */
export async function inSlices<Result>(work: Work<Result>, signal: AbortSignal | undefined): Promise<Result> {
  let pauseAt = performance.now() + SLICE_MS;
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    if (performance.now() < pauseAt) continue;
    await new Promise((resolve) => setTimeout(resolve));
    signal?.throwIfAborted();
    pauseAt = performance.now() + SLICE_MS;
  }
}
