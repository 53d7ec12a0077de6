import { toText } from '../../../core/model/fields.js';
import { differingFields, getField, isObject } from '../../../core/model/json.js';
import type { EdgeRecord, NodeRecord } from '../../../core/model/records.js';
import { objectOf } from '../../common/loose.js';
import type { Notes } from '../../common/notes.js';
import { isPlainName } from '../../common/xml-write.js';
import type { CellXml } from '../cell-xml.js';

/** These names mean something else to draw.io or to XML. */
const RESERVED = /^((id|label|placeholders)$|xml)/i;

/** What is flat in a record's `data` becomes the attributes that "Edit Data" shows. The cell has `before` already. */
export function writeData(cell: CellXml, { id, data }: NodeRecord | EdgeRecord, before: unknown, notes: Notes): void {
  let isWhole = data === undefined || isObject(data);
  for (const name of differingFields(objectOf(before), objectOf(data))) {
    const value = getField(objectOf(data), name);
    const text = typeof value === 'boolean' ? String(value) : toText(value);
    const isName = isPlainName(name) && !RESERVED.test(name);
    if (isName) cell.setData(name, text);
    isWhole &&= value === undefined || (isName && text !== undefined);
  }
  if (!isWhole) notes.add('Not written: data other than named text and numbers', id);
}
