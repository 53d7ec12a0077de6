import { textOfBytes } from '../core/model/bytes.js';
import { FlowError } from '../core/model/errors.js';
import { loadPart } from '../core/model/load-part.js';
import { openJson } from './json/open.js';
import { registeredFormatOf } from './common/registry.js';

const isPastLimit = (error: unknown): boolean => error instanceof FlowError && error.code === 'too-large';

/** The kit's own JSON needs none of the readers. They say what is wrong with any other file. */
function ownDocumentIn(bytes: ArrayBuffer): unknown {
  try {
    const text = textOfBytes(bytes) as string;
    // An app's format may look like the kit's own.
    if (!/^\s*\{/.test(text) || registeredFormatOf(text)) return undefined;
    const { format, json } = openJson(text);
    return format === 'flow' ? json : undefined;
  } catch (error) {
    if (isPastLimit(error)) throw error;
    return undefined;
  }
}

/** Reads a canvas's `src`. This much is in the main script. */
export async function readSource(
  bytes: ArrayBuffer,
  page?: string,
): Promise<{ diagram: unknown; warnings: readonly string[] }> {
  const diagram = (page ?? 'all') === 'all' && ownDocumentIn(bytes);
  if (diagram) return { diagram, warnings: [] };
  return (await loadPart('reading files', () => import('./read.js'))).readDiagram(bytes, { page });
}
