import { IdMaker } from '../../../core/model/ids.js';
import type { Diagram, EdgeRecord, NodeRecord } from '../../../core/model/records.js';
import { at } from '../../common/loose.js';
import type { Notes } from '../../common/notes.js';
import type { CellXml } from '../cell-xml.js';
import { originalOf, originalPageOf, type Original, type OriginalPage } from './original.js';

/** The cells of one record. */
export interface Written {
  record: NodeRecord | EdgeRecord;
  cell: CellXml;
  parts: CellXml[];
  original: Original | undefined;
}

/** The cells of a page as they are written, and which record has which. Those from a file get their ids back. */
export class PageCells {
  readonly original: OriginalPage | undefined;
  readonly nodes = new Map<string | undefined, Original<NodeRecord>>();
  readonly edges = new Map<string | undefined, Original<EdgeRecord>>();
  readonly written = new Map<string | undefined, Written>();
  /** For cells that are no record's own. */
  readonly ids = IdMaker.remembering((id) => this.taken.has(id));
  private readonly taken = new Set<string | undefined>();
  private readonly cellIds = new Map<string, string>();
  private readonly byId = new Map<string | undefined, CellXml>();
  /** The cells that have the id that they had in the file. */
  private readonly byFileId = new Map<string | undefined, CellXml>();

  constructor(
    readonly diagram: Diagram,
    notes: Notes,
  ) {
    this.original = originalPageOf(at(diagram.meta, 'firstPage', 'drawio'), notes);
    for (const node of diagram.nodes) {
      const original = originalOf('node', node, notes);
      if (original) this.nodes.set(node.id, original);
    }
    for (const edge of diagram.edges) {
      const original = originalOf('edge', edge, notes);
      if (original) this.edges.set(edge.id, original);
    }
    this.giveIds();
  }

  /** The id of a record's own cell. */
  idOf(record: string): string {
    return this.cellIds.get(record) ?? record;
  }

  originalOf(record: string | undefined): Original | undefined {
    return this.nodes.get(record) ?? this.edges.get(record);
  }

  /** Of those that have been written, and the page's own. */
  readonly cellWith = (id: string | undefined): CellXml | undefined => this.byId.get(id);

  /** The cell that had this id in the file, unless its record is gone. */
  fileCell(id: string | undefined): CellXml | undefined {
    return this.byFileId.get(id);
  }

  /** Whether a field that names a record names the one that it did when it was read, or a copy of that. */
  isSame(now: string | undefined, before: string | undefined): boolean {
    return (this.originalOf(now)?.before.id ?? now) === before;
  }

  add(record: NodeRecord | EdgeRecord, cell: CellXml, parts: CellXml[]): void {
    this.written.set(record.id, { record, cell, parts, original: this.originalOf(record.id) });
    for (const each of [cell, ...parts]) this.byId.set(each.id, each);
  }

  private giveIds(): void {
    const { taken, cellIds, byFileId, original: page } = this;
    const keepsId = (cell: CellXml): boolean =>
      !taken.has(cell.id) && !!taken.add(cell.id) && !!byFileId.set(cell.id, cell);
    if (page) page.cells = page.cells.filter((cell) => cell.id === undefined || keepsId(cell));
    for (const cell of page?.cells ?? []) if (cell.id !== undefined) this.byId.set(cell.id, cell);
    const originals = [...this.nodes.values(), ...this.edges.values()];
    for (const { record, cell, parts, isCopy } of originals) {
      if (isCopy) continue;
      if (keepsId(cell)) cellIds.set(record.id, cell.id!);
      parts.forEach(keepsId);
    }
    const others = [...this.diagram.nodes, ...this.diagram.edges].filter(({ id }) => !cellIds.has(id));
    const clashes = others.filter(({ id }) => taken.has(id) || !taken.add(id));
    for (const { id } of clashes) cellIds.set(id, this.ids.like(id));
    for (const original of originals) {
      const { record, cell, parts } = original;
      cell.id = this.idOf(record.id);
      for (const part of parts) if (byFileId.get(part.id) !== part) part.id = this.ids.like(`${cell.id}-part`);
      for (const part of parts) part.set('parent', original.byFileId.get(part.parent)!.id);
    }
  }
}
