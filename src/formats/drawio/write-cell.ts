import { toText } from '../../core/model/fields.js';
import type { EdgeRecord, NodeRecord } from '../../core/model/records.js';
import { objectOf } from '../common/loose.js';
import { element, type Attributes } from '../common/markup.js';
import type { Notes } from '../common/notes.js';

export type Style = Record<string, string | number | false | undefined>;

/** No style says `html=1`, so draw.io shows every label as plain text. */
export function styleOf(...parts: (string | Style | undefined)[]): string {
  const pairs = (style: Style): string[] =>
    Object.entries(style).flatMap(([name, value]) =>
      value === undefined || value === false ? [] : `${name}=${value}`,
    );
  return `${parts.flatMap((part) => (typeof part === 'object' ? pairs(part) : (part?.replace(/;$/, '') ?? []))).join(';')};`;
}

export const dashesOf = ({ stroke }: NodeRecord | EdgeRecord): Style => ({
  dashed: stroke && 1,
  dashPattern: stroke === 'dotted' && '1 3',
});

/** A record's cell. What is flat in its `data` becomes the attributes that "Edit Data" shows. */
export function cellOf(
  { id, data, hidden }: NodeRecord | EdgeRecord,
  { label, link, ...attributes }: Attributes,
  geometry: string,
  notes: Notes,
): string {
  const entries = Object.entries(objectOf(data));
  const flat = entries.filter(
    ([name, value]) => /^(?!(id|label|placeholders)$|xml)[a-z_][\w-]*$/i.test(name) && toText(value) !== undefined,
  );
  if (data !== undefined && (flat.length < entries.length || !entries.length))
    notes.add('Not written: data other than named text and numbers', id);
  const own = { ...attributes, visible: hidden ? 0 : undefined };
  if (!flat.length && !link) return element('mxCell', { id, value: label, ...own }, geometry);
  return element(
    'object',
    { id, label, ...Object.fromEntries(flat.map(([name, value]) => [name, toText(value)])), ...(link && { link }) },
    element('mxCell', own, geometry),
  );
}
