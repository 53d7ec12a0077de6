import { textOfBytes } from '../core/model/bytes.js';
import { FlowError } from '../core/model/errors.js';
import type { Diagram } from '../core/model/records.js';
import { formatOfText } from './common/detect.js';
import { registeredFormatOf } from './common/registry.js';
import { FileReading } from './file-reading.js';
import { formatOfJson } from './json/detect.js';
import { openJson } from './json/open.js';
import { sampleOfJson } from './json/sample.js';
import { SHAPES } from './json/shapes.js';
import { unreadEdgesIn } from './json/unread-edges.js';
import { withLineFeeds } from './line-ends.js';
import { formatTo, type ReadFormat } from './table.js';
import { textOfSource } from './text.js';

export interface ReadOptions {
  /** Default: told from the content. */
  format?: ReadFormat;
  /**
   * For a file with several: a page's name, its index from 0, or `all` for one document with all of them.
   * Default: the first, and for the kit's own format all.
   */
  page?: number | string;
}

export interface Reading<N = unknown, E = unknown> {
  diagram: Diagram<N, E>;
  format: ReadFormat;
  /** What could not be kept, and what is amiss in the file, in words for people. */
  warnings: string[];
  /** The names of all the file's pages, if its format has any. */
  pages?: string[];
}

const CSV_HEADER = /\b(source|from|parent|manager)\b.*[,;\t]|[,;\t].*\b(parent|manager)/i;

/**
 * The format that text shows a sign of, as when it is pasted. It loads no reader, and so cannot say whether the rest of
 * the text is sound. Prose has none, nor has JSON that is no diagram.
 */
export function detectFormat(given: string): ReadFormat | undefined {
  const text = withLineFeeds(given);
  const sign = registeredFormatOf(text, (failure) => console.warn(`flow-elements: ${failure}`));
  if (sign) return sign;
  const kind = formatOfText(text) ?? /^\s*```(mermaid|dot)/m.exec(text)?.[1];
  if (kind !== 'json') return kind ?? (CSV_HEADER.test(text.slice(0, 300).split('\n')[0]!) ? 'csv' : undefined);
  try {
    const json: unknown = JSON.parse(text);
    const format = formatOfJson(json);
    return format !== 'flow' || SHAPES.flow.fits(json) ? format : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Reads a diagram in any of the formats. It fetches nothing but the reader, and needs no DOM.
 * @throws {FlowError} If the input is no diagram, cannot be read or is past a limit. The message has the cause, and the line if there is one.
 */
export async function readDiagram<N = unknown, E = unknown>(
  input: string | ArrayBuffer | ArrayBufferView | Blob | object,
  { format: given, page }: ReadOptions = {},
): Promise<Reading<N, E>> {
  if (given !== undefined) formatTo('read', given);
  const file = new FileReading(given);
  try {
    const text = await textOfSource(input, file.warn);
    const { diagram, format } = await (page === 'all' ? file.readAll(text) : file.readOne(text, page));
    const { pages, skipped, warnings } = file;
    return { diagram: diagram as Diagram<N, E>, format, warnings: [...skipped, ...warnings], ...(pages && { pages }) };
  } catch (error) {
    // The file may well have been in a format that was skipped.
    if (error instanceof FlowError) error.message = [error.message, ...file.skipped].join(' ');
    throw error;
  }
}

export interface SourceReading {
  diagram: unknown;
  warnings: readonly string[];
}

function ownDocumentIn(bytes: ArrayBuffer): unknown {
  try {
    const text = textOfBytes(bytes) as string;
    if (!/^\s*\{/.test(text) || registeredFormatOf(text)) return undefined;
    const sample = sampleOfJson(text);
    // A long file in another format must not be parsed twice.
    if (sample !== undefined && formatOfJson(sample) !== 'flow') return undefined;
    const { format, json } = openJson(text);
    return format === 'flow' ? json : undefined;
  } catch {
    return undefined;
  }
}

/** Reads a `src` that the main script cannot tell. A document of our own goes to the canvas as it is, which reports its flaws. */
export async function readOtherSource(bytes: ArrayBuffer, page?: string): Promise<SourceReading> {
  const diagram = (page ?? 'all') === 'all' && ownDocumentIn(bytes);
  if (diagram) return { diagram, warnings: unreadEdgesIn(diagram) };
  const reading = await readDiagram(bytes, { page });
  // A Mermaid file's own text has its comments and its order, which `<flow-source>` shows.
  const text = reading.format === 'mermaid' ? await textOfSource(bytes, () => {}) : '';
  if (formatOfText(text) === 'mermaid') reading.diagram.meta = { ...reading.diagram.meta, mermaidSource: { text } };
  return reading;
}
