import { refuse, type PictureOptions } from '../options.js';

/** How long the work goes on before the page gets a turn, in milliseconds. */
const SLICE_MS = 12;

/** A message is not held back in a background tab, as a timer is. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => (port1.onmessage = resolve)).finally(() => port1.close());
}

/** Cuts the making of a picture into short tasks, tells of its progress, and ends it when it is cancelled. */
export class Pace {
  private deadline = 0;
  private told = -1;

  constructor(private readonly options: Pick<PictureOptions, 'signal' | 'onProgress'>) {
    const { signal, onProgress } = options;
    if (signal != null && typeof signal.throwIfAborted !== 'function') refuse('signal', 'an AbortSignal', signal);
    if (onProgress != null && typeof onProgress !== 'function') refuse('onProgress', 'a function', onProgress);
  }

  /** Gives the page a turn, if the slice is used up. `share` is how much of the work is done, from 0 to 1. */
  async pause(share: number): Promise<void> {
    this.options.signal?.throwIfAborted();
    if (performance.now() < this.deadline) return;
    this.tell(share);
    await this.waitFor(nextTask());
  }

  /** Waits for `work`, but not once the picture is cancelled. */
  async waitFor<Result>(work: Promise<Result>): Promise<Result> {
    const { signal } = this.options;
    let cancel = (): void => {};
    const cancelled = new Promise<void>((resolve) => (cancel = resolve));
    if (signal?.aborted) cancel();
    signal?.addEventListener('abort', cancel);
    await Promise.race([work, cancelled]).finally(() => signal?.removeEventListener('abort', cancel));
    signal?.throwIfAborted();
    this.deadline = performance.now() + SLICE_MS;
    return work;
  }

  /** Progress never goes back, even when an edit has undone some of the work. */
  tell(share: number): void {
    if (share > this.told) this.options.onProgress?.((this.told = share));
  }
}
