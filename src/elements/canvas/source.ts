import { FlowError, messageOf, quote } from '../../core/model/errors.js';
import { bytesOf } from '../../core/view/response-bytes.js';
import { wordsFor } from '../../core/view/words.js';
import type { View } from '../../core/view/view.js';
import type { Loader } from './loader.js';

/** Reads the file that `src` names, in whatever format. */
export type ReadFile = (
  bytes: ArrayBuffer,
  page?: string,
) => Promise<{ diagram: unknown; warnings: readonly string[] }>;

/** Loads `src`, and says in the canvas how that is going. Whatever is loaded later calls it off. */
export class Source {
  /** Settles when the load under way has ended, one way or another. */
  pending: Promise<void> | undefined;
  private request: AbortController | undefined;

  constructor(
    private readonly view: View,
    private readonly loader: Loader,
    private readonly readFile: ReadFile,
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
    const respond = async (): Promise<Response> =>
      text ? new Response(text) : fetch(new URL(src, view.host.element.ownerDocument.baseURI), { signal });
    void view.wait((this.pending = this.read(text ? undefined : src, respond(), signal)));
  }

  cancel(): void {
    this.request?.abort();
    this.request = this.pending = undefined;
    this.view.showStatus();
  }

  private async read(src: string | undefined, response: Promise<Response>, signal: AbortSignal): Promise<void> {
    const { view, loader } = this;
    const { host } = view;
    try {
      const reading = await this.readFile(await bytesOf(await response));
      if (signal.aborted) return;
      loader.load(reading.diagram);
      for (const message of reading.warnings) host.report({ code: 'import-warning', message });
    } catch (error) {
      if (signal.aborted) return;
      const message =
        src === undefined
          ? messageOf(error)
          : `${wordsFor(host, 'load-failed', { src: quote(src) })} ${messageOf(error)}`;
      this.cancel();
      view.showStatus('failed', message);
      host.report({ code: error instanceof FlowError ? error.code : 'load-failed', message });
    }
  }
}
