import type { Frames } from './frames.js';

/** Runs `step` once a frame, with the milliseconds since its last run, until it returns false. Returns a way to stop it early. */
export function eachFrame(frames: Frames, step: (elapsed: number) => boolean): () => void {
  let last = performance.now();
  const stop = (): void => void frames.tickers.delete(ticker);
  const ticker = (): void => {
    const elapsed = frames.began - last;
    last = frames.began;
    if (!step(elapsed)) stop();
  };
  frames.tickers.add(ticker);
  frames.request();
  return stop;
}
