import { parseDiagram } from '../core/model/parse.js';
import type { DiagramInput } from '../core/model/records.js';
import { diagramOf, pageIn, pagesOf, warnOfOthers } from './common/pages.js';
import { formatTo, listFormats, type WriteFormat } from './table.js';

export interface WriteOptions {
  /** Told of each kind of thing that the format has no place for. */
  onWarning?: (warning: string) => void;
  /** The one page to write: its id, its name, or its index from 0. Default: all, or the first if the format has no pages. */
  page?: number | string;
}

/**
 * Writes a diagram as the text of a file. For a format that needs positions, nodes that have none are laid out.
 * @throws {FlowError} If the diagram cannot be read, or there is no such format or page.
 */
export async function writeDiagram<N, E>(
  diagram: DiagramInput<N, E>,
  format: WriteFormat,
  { onWarning, page }: WriteOptions = {},
): Promise<string> {
  const write = formatTo('write', format);
  const warn = (message: string): void => onWarning?.(message);
  const whole = parseDiagram(diagram);
  const { hasPages } = listFormats().find(({ name }) => name === format)!;
  if (hasPages && page === undefined) return write(whole, { warn });
  const pages = pagesOf(whole);
  const chosen = pageIn(pages, page ?? 0);
  if (!hasPages) warnOfOthers(pages, chosen, 'This format', warn);
  return write(diagramOf(chosen, warn), { warn });
}
