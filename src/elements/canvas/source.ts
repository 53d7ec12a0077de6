import { FlowError, messageOf, quote } from '../../model/errors.js';
import { checkBytes } from '../../model/limits.js';
import type { View } from '../../view/view.js';
import type { Loader } from './loader.js';

/** Reads a response, and stops as soon as it is past the limit, whatever its headers said. */
async function download(url: URL, signal: AbortSignal): Promise<ArrayBuffer> {
  const response = await fetch(url, { signal });
  if (!response.ok) throw new Error(`The server answered ${response.status} ${response.statusText}`.trim() + '.');
  const chunks: BlobPart[] = [];
  const reader = response.body?.getReader();
  let bytes = 0;
  for (let chunk; (chunk = (await reader?.read())?.value); chunks.push(chunk)) checkBytes((bytes += chunk.length));
  return new Blob(chunks).arrayBuffer();
}

/** Loads `src`, and says in the canvas how that is going. Whatever is loaded later calls it off. */
export class Source {
  /** Settles when the load under way has ended, one way or another. */
  pending: Promise<void> | undefined;
  private request: AbortController | undefined;

  constructor(
    private readonly view: View,
    private readonly loader: Loader,
  ) {
    loader.source = this;
  }

  load(src: string | undefined): void {
    this.cancel();
    if (!src) return;
    const { view } = this;
    view.overlay.showStatus('loading', view.host.settings.messages.loading);
    view.isReady = false;
    void view.wait((this.pending = this.fetch(src, (this.request = new AbortController()).signal)));
  }

  cancel(): void {
    this.request?.abort();
    this.request = this.pending = undefined;
    this.view.overlay.showStatus();
  }

  private async fetch(src: string, signal: AbortSignal): Promise<void> {
    const { host, overlay } = this.view;
    try {
      const bytes = await download(new URL(src, host.element.ownerDocument.baseURI), signal);
      if (!signal.aborted) this.loader.load(bytes);
    } catch (error) {
      if (signal.aborted) return;
      const message = `${host.settings.messages['load-failed'].replace('{src}', () => quote(src))} ${messageOf(error)}`;
      this.cancel();
      overlay.showStatus('failed', message);
      host.report({ code: error instanceof FlowError ? error.code : 'load-failed', message });
    }
  }
}
