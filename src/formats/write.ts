import { parseDiagram } from '../core/model/parse.js';
import type { DiagramInput } from '../core/model/records.js';
import { formatTo, type WriteFormat } from './table.js';

export interface WriteOptions {
  /** Told of each kind of thing that the format has no place for. */
  onWarning?: (warning: string) => void;
}

/**
 * Writes a diagram as the text of a file. For a format that needs positions, nodes that have none are laid out.
 * @throws {FlowError} If the diagram cannot be read, or there is no such format.
 */
export async function writeDiagram<N, E>(
  diagram: DiagramInput<N, E>,
  format: WriteFormat,
  { onWarning }: WriteOptions = {},
): Promise<string> {
  return formatTo('write', format)(parseDiagram(diagram), { warn: (message) => onWarning?.(message) });
}
