import { FlowError, layoutHintOf, type Diagram, type NodeRecord } from '../../extend.js';
import { readDiagram, writeDiagram, type Reading } from '../../formats.js';
import type { MermaidSource } from './mermaid-source.js';

/** A diagram as Mermaid text. */
export interface Written {
  text: string;
  /** By the id of each node's record that the text has, its id there. */
  ids: Map<string, string>;
  /** What the text has no place for. */
  warnings: string[];
}

/**
 * A blank text is an empty diagram.
 * @throws {FlowError} If it cannot be read.
 */
export async function readMermaid(text: string): Promise<Pick<Reading, 'diagram' | 'warnings'>> {
  if (!text.trim()) return { diagram: { version: 1, nodes: [], edges: [] }, warnings: [] };
  return readDiagram(text, { format: 'mermaid' });
}

/** Copies get new ids, as when they are pasted. So a node of the text that has no record is looked for by its label. */
function idsIn(read: Diagram, nodes: readonly NodeRecord[], known: MermaidSource['ids'] = {}): Map<string, string> {
  const written = new Set(read.nodes.map(({ id }) => id));
  const ids = new Map<string, string>();
  for (const { id } of nodes) if (Object.hasOwn(known, id) && written.delete(known[id]!)) ids.set(id, known[id]!);
  for (const { id } of nodes) if (!ids.has(id) && written.delete(id)) ids.set(id, id);
  const waiting = new Map<string | undefined, string[]>();
  for (const { id, label } of read.nodes)
    if (written.has(id) && !waiting.get(label)?.push(id)) waiting.set(label, [id]);
  for (const { id, label } of nodes) {
    const match = ids.has(id) ? undefined : waiting.get(label)?.shift();
    if (match !== undefined) ids.set(id, match);
  }
  return ids;
}

/** Writes one page as Mermaid, and changes the text of its `source` as little as it can. */
export async function writeMermaid(page: Diagram, source: MermaidSource | undefined): Promise<Written> {
  const warnings: string[] = [];
  // Somebody may have edited the text in a saved file, and broken it.
  const read = await readMermaid(source?.text ?? '').catch((error: unknown) => {
    if (!(error instanceof FlowError) || error.code !== 'invalid-diagram') throw error;
  });
  const original = read && source?.text.trim() ? source.text : '';
  if (!original && !page.nodes.length) return { text: read ? (source?.text ?? '') : '', ids: new Map(), warnings };
  const meta = { ...(original ? read!.diagram.meta : page.meta) };
  if (source?.direction) meta.layout = { algorithm: 'flow', ...layoutHintOf(meta), direction: source.direction };
  const ids = read ? idsIn(read.diagram, page.nodes, source?.ids) : new Map<string, string>();
  const onWarning = (warning: string): void => void warnings.push(warning);
  return { text: await writeDiagram({ ...page, meta }, 'mermaid', { original, ids, onWarning }), ids, warnings };
}
