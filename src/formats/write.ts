import { FlowError, quote } from '../core/model/errors.js';
import { loadPart } from '../core/model/load-part.js';
import { parseDiagram } from '../core/model/parse.js';
import type { Diagram, DiagramInput } from '../core/model/records.js';
import { restOf } from './loose.js';
import { Notes } from './notes.js';

export type WriteFormat = 'flow' | 'xyflow' | 'json-canvas' | 'mermaid' | 'drawio' | 'dot' | 'csv' | 'html';

export interface WriteOptions {
  /** Told of each kind of thing that the format has no place for. */
  onWarning?: (warning: string) => void;
}

export interface Writer {
  /** The fields that it writes, with spaces between. Without this, all. */
  KEPT?: { nodes: string; edges: string };
  write(diagram: Diagram, notes: Notes): string | Promise<string>;
}

const WRITERS: Record<WriteFormat, () => Promise<Writer>> = {
  flow: () => Promise.resolve({ write: (diagram) => `${JSON.stringify(diagram, null, 2)}\n` }),
  xyflow: () => import('./xyflow/write.js'),
  'json-canvas': () => import('./json-canvas/write.js'),
  mermaid: () => import('./mermaid/write.js'),
  drawio: () => import('./drawio/write.js'),
  dot: () => import('./dot/write.js'),
  csv: () => import('./csv/write.js'),
  html: () => import('./html/write.js'),
};

/**
 * Writes a diagram as the text of a file. For a format that needs positions, nodes that have none are laid out.
 * @throws {FlowError} If the diagram cannot be read, or there is no such format.
 */
export async function writeDiagram<N, E>(
  diagram: DiagramInput<N, E>,
  format: WriteFormat,
  { onWarning }: WriteOptions = {},
): Promise<string> {
  if (!Object.hasOwn(WRITERS, format))
    throw new FlowError(
      'unknown-format',
      `There is no format ${quote(format)} to write. There are ${Object.keys(WRITERS).join(', ')}.`,
    );
  const [document, writer, notes] = [
    parseDiagram(diagram),
    await loadPart('writing this format', WRITERS[format]),
    new Notes(),
  ];
  const text = await writer.write(document, notes);
  for (const list of ['nodes', 'edges'] as const) {
    const { KEPT } = writer;
    const fields = new Set(
      KEPT && document[list].flatMap((record) => Object.keys(restOf({ ...record }, `id ${KEPT[list]}`) ?? {})),
    );
    if (fields.size) notes.add(`Not written: these fields of ${list}: ${[...fields].join(', ')}`);
  }
  for (const warning of notes.list()) onWarning?.(warning);
  return text;
}
