import { FlowError, quote } from '../core/model/errors.js';
import { loadPart } from '../core/model/load-part.js';
import { parseDiagram } from '../core/model/parse.js';
import type { DiagramInput } from '../core/model/records.js';
import { diagramOf, pageIn, pagesOf, warnOfOthers } from './common/pages.js';
import type { Format } from './common/registry.js';
import { formatTo, listFormats, type WriteFormat } from './table.js';

export interface WriteOptions {
  /** Told of each kind of thing that the format has no place for. */
  onWarning?: (warning: string) => void;
  /** The one page to write: its id, its name, or its index from 0. Default: all, or the first if the format has no pages. */
  page?: number | string;
  /**
   * For Mermaid: a text to bring up to date. The result is that text with the least change that makes it say the
   * diagram, so its comments, order and spellings stay.
   */
  original?: string;
  /**
   * With `original`: by the id of a node, the id that it has when the text is read. It is filled anew for the result.
   * Pass the same map each time, and nodes keep the short ids that they were given.
   */
  ids?: Map<string, string>;
}

function writerFor(format: WriteFormat, { original, ids }: WriteOptions): NonNullable<Format['write']> {
  const write = formatTo('write', format);
  if (original === undefined) return write;
  if (format !== 'mermaid')
    throw new FlowError('invalid-argument', `Only Mermaid can be written into an original, not ${quote(format)}.`);
  if (typeof original !== 'string')
    throw new FlowError('invalid-argument', `The original must be text, not ${quote(original)}.`);
  return async (diagram, context) => {
    const { writeInto } = await loadPart('writing this format', () => import('./write-into.js'));
    return writeInto(original, diagram, context, ids);
  };
}

/**
 * Writes a diagram as the text of a file. For a format that needs positions, nodes that have none are laid out.
 * @throws {FlowError} If the diagram or the original cannot be read, or there is no such format or page.
 */
export async function writeDiagram<N, E>(
  diagram: DiagramInput<N, E>,
  format: WriteFormat,
  { onWarning, page, ...options }: WriteOptions = {},
): Promise<string> {
  const write = writerFor(format, options);
  const warn = (message: string): void => onWarning?.(message);
  const whole = parseDiagram(diagram);
  const { hasPages } = listFormats().find(({ name }) => name === format)!;
  if (hasPages && page === undefined) return write(whole, { warn });
  const pages = pagesOf(whole);
  const chosen = pageIn(pages, page ?? 0);
  if (!hasPages) warnOfOthers(pages, chosen, 'This format', warn);
  return write(diagramOf(chosen, warn), { warn });
}
