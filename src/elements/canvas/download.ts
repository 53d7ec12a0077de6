import { textOfBytes } from '../../model/bytes.js';
import { FlowError, messageOf, quote } from '../../model/errors.js';
import { checkBytes } from '../../model/limits.js';
import { wordsFor } from '../../view/words.js';
import type { Parts } from './parts.js';

/** Reads a response, and stops as soon as it is past the limit, whatever its headers said. */
async function bytesOf(response: Response): Promise<ArrayBuffer> {
  if (!response.ok) throw new Error(`The server answered ${response.status} ${response.statusText}`.trim() + '.');
  const chunks: BlobPart[] = [];
  const reader = response.body?.getReader();
  let bytes = 0;
  for (let chunk; (chunk = (await reader?.read())?.value); chunks.push(chunk)) checkBytes((bytes += chunk.length));
  return new Blob(chunks).arrayBuffer();
}

export async function loadFile(
  { view, loader, source }: Parts,
  src: string,
  response: Promise<Response>,
  signal: AbortSignal,
): Promise<void> {
  const { host } = view;
  try {
    const bytes = await bytesOf(await response);
    if (!signal.aborted) loader.load(textOfBytes(bytes));
  } catch (error) {
    if (signal.aborted) return;
    const message = `${wordsFor(host, 'load-failed', { src: quote(src) })} ${messageOf(error)}`;
    source.cancel();
    view.showStatus('failed', message);
    host.report({ code: error instanceof FlowError ? error.code : 'load-failed', message });
  }
}
