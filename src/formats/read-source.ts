import { textOfBytes } from '../core/model/bytes.js';
import { parseJson } from '../core/model/decode.js';
import { FlowError } from '../core/model/errors.js';
import { checkRecordsIn, NODES_AND_EDGES } from '../core/model/json-count.js';
import { loadPart } from '../core/model/load-part.js';
import { registeredFormatOf } from './common/registry.js';
import { isPlainDocument } from './json/own.js';
import { sampleOfJson } from './json/sample.js';
import type { SourceReading } from './read.js';

/** The kit's own JSON needs none of the readers. They say what is wrong with any other file. */
function plainDocumentIn(bytes: ArrayBuffer): unknown {
  try {
    const text = textOfBytes(bytes) as string;
    // An app's format may look like the kit's own.
    if (!/^\s*\{/.test(text) || registeredFormatOf(text)) return undefined;
    const sample = sampleOfJson(text);
    if (sample !== undefined && !isPlainDocument(sample)) return undefined;
    checkRecordsIn(text, NODES_AND_EDGES);
    const json = parseJson(text);
    return isPlainDocument(json) ? json : undefined;
  } catch (error) {
    if (error instanceof FlowError && error.code === 'too-large') throw error;
    return undefined;
  }
}

/** Reads a canvas's `src`. This much is in the main script. */
export async function readSource(bytes: ArrayBuffer, page?: string): Promise<SourceReading> {
  const diagram = (page ?? 'all') === 'all' && plainDocumentIn(bytes);
  if (diagram) return { diagram, warnings: [] };
  return (await loadPart('reading files', () => import('./read.js'))).readOtherSource(bytes, page);
}
