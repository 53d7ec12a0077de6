import type { View } from '../../view/view.js';
import type { Loader } from './loader.js';

type Read = (src: string, response: Promise<Response>, signal: AbortSignal) => Promise<void>;

/** Loads `src`, and says in the canvas how that is going. Whatever is loaded later calls it off. */
export class Source {
  /** Settles when the load under way has ended, one way or another. */
  pending: Promise<void> | undefined;
  /** Once it has loaded: puts the file in the canvas, or says why not. */
  private read: Read | undefined;
  /** Starts again a load that had to stop, since `read` had not come. */
  private resume: (() => void) | undefined;
  private request: AbortController | undefined;

  constructor(
    private readonly view: View,
    loader: Loader,
  ) {
    loader.source = this;
  }

  /** With `text`, that is the file, and `src` only names it. */
  load(src: string | undefined, text?: string): void {
    this.cancel();
    if (!src) return;
    const { view } = this;
    view.showStatus('loading', view.host.settings.messages.loading);
    view.isReady = false;
    const { signal } = (this.request = new AbortController());
    // The file and the part that reads it come side by side.
    const response = (async () =>
      text ? new Response(text) : fetch(new URL(src, view.host.element.ownerDocument.baseURI), { signal }))();
    this.pending = Promise.allSettled([response, view.scene.need('data')]).then(() => {
      if (this.read || signal.aborted) return this.read?.(src, response, signal);
      this.cancel();
      this.resume = () => this.load(src, text);
      return undefined;
    });
    void view.wait(this.pending);
  }

  readWith(read: Read): void {
    this.read = read;
    this.resume?.();
  }

  cancel(): void {
    this.request?.abort();
    this.request = this.pending = this.resume = undefined;
    this.view.showStatus();
  }
}
