import papa from 'papaparse';
import { toText } from '../../core/model/fields.js';
import type { Diagram } from '../../core/model/records.js';
import { at, objectOf } from '../common/loose.js';
import type { Notes } from '../common/notes.js';
import { joinedEdges } from '../common/outline.js';

export const KEPT = { nodes: 'label', edges: 'source target label data' };

const HEADER = ['source', 'target', 'label', 'source_label', 'target_label'];
/** What a spreadsheet would run, also behind spaces. A plain number is none. */
const FORMULA = /^(?![-+]?\d+(\.\d+)?$)['\s]*[=+\-@]|^[\t\r]/;

/** One row for each edge, and one for each node that has none. */
export function write(diagram: Diagram, notes: Notes): string {
  const labels = new Map(diagram.nodes.map(({ id, label = '' }) => [id, label]));
  const edges = joinedEdges(diagram, notes);
  const isOwn = (key: string): boolean => !HEADER.includes(key.toLowerCase());
  const keys = [...new Set(edges.flatMap(({ data }) => Object.keys(objectOf(data))))].filter(isOwn);
  const cellOf = (value: unknown): string => (value === undefined ? '' : (toText(value) ?? JSON.stringify(value)));
  const rows = edges.map(({ source, target, label = '', data }) => [
    ...[source, target, label, labels.get(source)!, labels.get(target)!],
    ...keys.map((key) => cellOf(at(data, key))),
  ]);
  const joined = new Set(edges.flatMap(({ source, target }) => [source, target]));
  for (const [id, label] of labels) if (!joined.has(id)) rows.push([id, '', '', label, '', ...keys.map(() => '')]);
  return `${papa.unparse([[...HEADER, ...keys], ...rows], { escapeFormulae: FORMULA })}\r\n`;
}
