// Our records have less than draw.io's cells. So each carries its own cells in the field `drawio`, with its fields as
// they were read, and the writer changes in those cells only what has changed in the record since. Being in the record,
// they are saved, shared, copied and deleted along with it.
import type { Point } from '../../core/geometry/box.js';
import { isObject, type Fields } from '../../core/model/json.js';
import type { EdgeRecord, NodeRecord } from '../../core/model/records.js';

/** What a record or a page has of its file. */
export interface Kept {
  /**
   * Of a record: a `<root>` with its own cell, and then those in it that are no records, such as rows and labels.
   * Of a page: an `<mxfile>` with that page alone, and no cell that a record has.
   */
  xml: string;
  /** The place of each of those cells among all of its page. */
  order: number[];
  /** The record as it was read, without this field. */
  read?: Fields;
  /** The diagram point from which the points of its cell count. Default: 0, 0. */
  origin?: Point;
  /** How many nodes were in a pool. */
  children?: number;
}

export type Keeping<Item> = Item & { drawio?: unknown };

/** A picture is long, and is in the cell already. A sum is enough to tell whether it has changed. */
function shortened(value: unknown): unknown {
  if (isObject(value)) return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, shortened(each)]));
  if (typeof value !== 'string' || !value.startsWith('data:image/')) return value;
  let sum = 0;
  for (let index = 0; index < value.length; index++) sum = (Math.imul(sum, 31) + value.charCodeAt(index)) | 0;
  return `${value.length}:${sum}`;
}

/** A record's fields, in the form in which they are kept and compared. */
export function fieldsOf(record: Keeping<NodeRecord | EdgeRecord>): Fields {
  const fields: Fields = { ...record };
  if ('shape' in record) fields.shape = shortened(record.shape);
  for (const name in fields) if (fields[name] === undefined || name === 'drawio') delete fields[name];
  return fields;
}

/** The record, with its present fields noted as those that its cells stand for. */
export function markedAsRead<Item extends NodeRecord | EdgeRecord>(record: Keeping<Item>): Item {
  return isObject(record.drawio) ? { ...record, drawio: { ...record.drawio, read: fieldsOf(record) } } : record;
}
