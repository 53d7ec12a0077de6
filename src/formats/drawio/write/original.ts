import type { Point } from '../../../core/geometry/box.js';
import { FlowError } from '../../../core/model/errors.js';
import { toNumber } from '../../../core/model/fields.js';
import { differingFields, isObject } from '../../../core/model/json.js';
import { readRecord } from '../../../core/model/read-record.js';
import type { EdgeRecord, NodeRecord, RecordKind, RecordOf } from '../../../core/model/records.js';
import { at, listOf, pointOf } from '../../common/loose.js';
import type { Notes } from '../../common/notes.js';
import { childrenOf, parseXml, type XmlElement } from '../../common/xml.js';
import { CellXml } from '../cell-xml.js';
import { fieldsOf, type Keeping } from '../kept.js';

// What a document has kept of its file may have been edited by hand, or sent by anyone. None of it is trusted.

const DAMAGED = 'Not written: what was kept of the original draw.io file, which is damaged';

/** The cells that a record came from, and how it has changed since. */
export class Original<Item extends NodeRecord | EdgeRecord = NodeRecord | EdgeRecord> {
  /** Its own cell and its parts, by the ids that they had in the file. */
  readonly byFileId = new Map<string | undefined, CellXml>();
  /** The ids that its own cell had in the file, and named. */
  readonly file: Readonly<Record<'id' | 'parent' | 'source' | 'target', string | undefined>>;
  readonly before: Item;
  /** The cells in its own that are no records. Each comes after its parent. */
  parts: CellXml[] = [];
  private readonly changes: ReadonlySet<string>;

  constructor(
    readonly record: Item,
    read: Item,
    readonly cell: CellXml,
    others: readonly CellXml[],
    readonly origin: Point,
  ) {
    this.changes = new Set(differingFields(read, fieldsOf(record)));
    this.before = { ...read, ...('shape' in record && !this.changes.has('shape') && { shape: record.shape }) };
    this.file = { id: cell.id, parent: cell.parent, source: cell.get('source'), target: cell.get('target') };
    const inside = new Map<string | undefined, CellXml[]>();
    for (const part of others) (inside.get(part.parent) ?? inside.set(part.parent, []).get(part.parent)!).push(part);
    for (const [id] of this.byFileId.set(cell.id, cell)) {
      for (const part of inside.get(id) ?? []) {
        if (part.id === undefined || this.byFileId.has(part.id)) continue;
        this.byFileId.set(part.id, part);
        this.parts.push(part);
      }
    }
    this.parts.sort((a, b) => a.order - b.order || 0);
  }

  /** It was duplicated or pasted, so the ids and the places of its cells are another record's. */
  get isCopy(): boolean {
    return this.changes.has('id');
  }

  changed(...fields: (keyof Item & string)[]): boolean {
    return fields.some((field) => this.changes.has(field));
  }
}

/** Gives nothing for what is not XML. */
function parsed(xml: unknown): XmlElement | undefined {
  try {
    if (typeof xml !== 'string') return undefined;
    return parseXml(
      xml,
      () => false,
      () => true,
    );
  } catch (error) {
    if (error instanceof FlowError) return undefined;
    throw error;
  }
}

function cellsIn(root: XmlElement | undefined, kept: unknown): CellXml[] {
  const order = listOf(at(kept, 'order'));
  return childrenOf(root).map((element, index) => new CellXml(element, toNumber(order[index])));
}

export function originalOf<Kind extends RecordKind>(
  kind: Kind,
  record: Keeping<RecordOf[Kind]>,
  notes: Notes,
): Original<RecordOf[Kind]> | undefined {
  const { drawio: kept } = record;
  if (kept === undefined) return undefined;
  const [root, read] = [parsed(at(kept, 'xml')), at(kept, 'read')];
  const [cell, ...others] = cellsIn(root, kept);
  const isOfKind = cell?.get('vertex') === '1' ? kind === 'node' : kind === 'edge' && cell?.get('edge') === '1';
  if (!isOfKind || cell?.id === undefined || !isObject(read) || typeof read.id !== 'string')
    return void notes.add(DAMAGED, record.id);
  const before = readRecord(kind, read.id, read, () => {});
  return new Original(record, before, cell, others, pointOf(at(kept, 'origin')) ?? { x: 0, y: 0 });
}

/** What a page has kept: the elements around its cells, and the cells that are no record's. */
export interface OriginalPage {
  file: XmlElement;
  diagram: XmlElement;
  model: XmlElement;
  root: XmlElement;
  cells: CellXml[];
}

export function originalPageOf(kept: unknown, notes: Notes): OriginalPage | undefined {
  if (kept === undefined) return undefined;
  const file = parsed(at(kept, 'xml'));
  const [diagram] = childrenOf(file, 'diagram');
  const [model] = childrenOf(diagram, 'mxGraphModel');
  const [root] = childrenOf(model, 'root');
  if (file?.name !== 'mxfile' || !diagram || !model || !root) return void notes.add(DAMAGED);
  return { file, diagram, model, root, cells: cellsIn(root, kept) };
}
