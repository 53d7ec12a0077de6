import { change, type Change } from './changes.js';
import { raise } from './errors.js';
import { sameJson } from './json.js';
import { readRecord } from './read-record.js';
import type { RecordKind } from './records.js';

/**
 * The change that sets these fields of a record, or nothing if it has them already. It asks no rule.
 * @throws {FlowError} For a value that its field cannot take.
 */
export function patchChange(kind: RecordKind, record: { id: string }, fields: object): Change | undefined {
  const after = readRecord(kind, record.id, { ...record, ...fields }, raise);
  return sameJson(record, after) ? undefined : change(kind, record.id, record, after);
}
