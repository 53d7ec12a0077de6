/** How long work may go on before the page gets a turn, in milliseconds. */
const SLICE_MS = 5;

/** Calls back after the page has had a turn. A timer would wait 4 ms, and a second in a background tab. */
function afterTurn(callback: () => void): void {
  const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => void };
  if (setImmediate) return setImmediate(callback);
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    callback();
  };
  port2.postMessage(0);
}

/** Does work in slices. A slice spans microtasks, since a chain of promises would otherwise never let the page draw. */
export class Pacer {
  private deadline: number | undefined;
  private isDue = false;
  private isAwake = false;

  /** `step` does a little work, and returns whether there was any. */
  constructor(private readonly step: () => boolean) {}

  /** Has the work go on soon, but never within this call. */
  wake(): void {
    this.isDue = true;
    if (this.isAwake) return;
    this.isAwake = true;
    void Promise.resolve().then(() => {
      this.isAwake = false;
      this.work();
    });
  }

  /** Repeats `step` now, for one slice at most. */
  hurry(step: () => boolean): void {
    const deadline = performance.now() + SLICE_MS;
    while (step() && performance.now() < deadline);
  }

  private work(): void {
    if (this.deadline === undefined) {
      this.deadline = performance.now() + SLICE_MS;
      afterTurn(() => {
        this.deadline = undefined;
        if (this.isDue) this.work();
      });
    }
    while (this.isDue && performance.now() < this.deadline) this.isDue = this.step();
  }
}
