/** A tab in the background has no frames. */
const LONGEST_WAIT_MS = 100;

let queue: Promise<unknown> = Promise.resolve();

function afterPaint(view: Window): Promise<void> {
  return new Promise((resolve) => {
    view.requestAnimationFrame(() => view.setTimeout(resolve));
    view.setTimeout(resolve, LONGEST_WAIT_MS);
  });
}

/** Runs one job at a time, with a frame between two, so that the first of many pictures need not wait for the last. */
export function inTurn<Result>(view: Window, job: () => Promise<Result>): Promise<Result> {
  const result = queue.then(job);
  queue = Promise.allSettled([result]).then(() => afterPaint(view));
  return result;
}
