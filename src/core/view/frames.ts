import { windowOf } from './host.js';

/** A background tab gets no animation frames, but must still finish what it was asked. */
const HIDDEN_FRAME_MS = 50;

/** Draws at most once a frame, and asks for no frames while there is nothing to do. */
export class Frames {
  /** How many frames have begun. */
  count = 0;
  /** When the last one did. */
  began = 0;
  /** These run before each frame is drawn, and frames keep coming while there are any. */
  readonly tickers = new Set<() => void>();
  private cancelRequest: (() => void) | undefined;
  private waiters: (() => void)[] = [];

  constructor(
    private readonly element: Element,
    private readonly draw: () => void,
  ) {}

  get isPending(): boolean {
    return this.cancelRequest !== undefined;
  }

  request(): void {
    if (this.cancelRequest || !this.element.isConnected) return;
    const view = windowOf(this.element);
    const run = (): void => this.run();
    const frame = view.requestAnimationFrame(run);
    const page = this.element.ownerDocument;
    let timer: number | undefined;
    const setTimerIfHidden = (): void => {
      if (page.hidden) timer ??= view.setTimeout(run, HIDDEN_FRAME_MS);
    };
    setTimerIfHidden();
    // The tab may go to the background before the frame comes.
    page.addEventListener('visibilitychange', setTimerIfHidden);
    this.cancelRequest = () => {
      view.cancelAnimationFrame(frame);
      view.clearTimeout(timer);
      page.removeEventListener('visibilitychange', setTimerIfHidden);
    };
  }

  /** Resolves once the next frame is drawn, or at once out of the page, where none will be. */
  next(): Promise<void> {
    if (!this.element.isConnected) return Promise.resolve();
    this.request();
    return new Promise((resolve) => this.waiters.push(resolve));
  }

  stop(): void {
    this.cancel();
    for (const resolve of this.waiters.splice(0)) resolve();
  }

  private cancel(): void {
    this.cancelRequest?.();
    this.cancelRequest = undefined;
  }

  private run(): void {
    this.began = performance.now();
    this.count++;
    // The request still stands while tickers run, so what they change is drawn now and asks for no further frame.
    for (const ticker of [...this.tickers]) ticker();
    this.cancel();
    const waiters = this.waiters.splice(0);
    try {
      this.draw();
    } finally {
      if (this.tickers.size) this.request();
      for (const resolve of waiters) resolve();
    }
  }
}
