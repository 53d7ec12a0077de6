import { openJson } from '../../formats/json/open.js';
import { textOfBytes } from '../../model/bytes.js';
import { FlowError, messageOf, quote } from '../../model/errors.js';
import { checkBytes } from '../../model/limits.js';
import { loadPart } from '../../model/load-part.js';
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

const isPastLimit = (error: unknown): boolean => error instanceof FlowError && error.code === 'too-large';

/** The kit's own JSON needs none of the readers. They say what is wrong with any other file. */
function ownDocumentIn(bytes: ArrayBuffer): unknown {
  try {
    const text = textOfBytes(bytes) as string;
    if (!/^\s*\{/.test(text)) return undefined;
    const { format, json } = openJson(text);
    return format === 'flow' ? json : undefined;
  } catch (error) {
    if (isPastLimit(error)) throw error;
    return undefined;
  }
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
    const own = ownDocumentIn(bytes);
    if (own) return void (signal.aborted || loader.load(own));
    const reading = await (await loadPart('reading files', () => import('../../formats.js'))).readDiagram(bytes);
    if (signal.aborted) return;
    loader.load(reading.diagram);
    for (const message of reading.warnings) host.report({ code: 'import-warning', message });
  } catch (error) {
    if (signal.aborted) return;
    const message = `${wordsFor(host, 'load-failed', { src: quote(src) })} ${messageOf(error)}`;
    source.cancel();
    view.showStatus('failed', message);
    host.report({ code: error instanceof FlowError ? error.code : 'load-failed', message });
  }
}
