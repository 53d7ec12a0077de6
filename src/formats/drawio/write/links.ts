import { isSafeLink } from '../../../core/model/links.js';
import type { NodeRecord } from '../../../core/model/records.js';
import type { Notes } from '../../common/notes.js';
import { linkedId } from '../../common/pages.js';
import type { CellXml } from '../cell-xml.js';
import { linkTo } from '../links.js';
import type { PageCells } from './page-cells.js';

/** A page, by its id in the document and in the file. */
export interface LinkedPage {
  id: string | undefined;
  fileId: string;
  cells: PageCells;
}

/** Writes the links of nodes. One into the document names the page and the cell that are written for its end. */
export class LinkWriter {
  private readonly targets = new Map<string, [page: string, cell?: string]>();

  constructor(
    pages: readonly LinkedPage[],
    private readonly notes: Notes,
  ) {
    for (const { id, fileId, cells } of pages) {
      if (id !== undefined) this.targets.set(id, [fileId]);
      for (const node of cells.diagram.nodes) this.targets.set(node.id, [fileId, cells.idOf(node.id)]);
    }
  }

  /** The cell has the link for `before` already. */
  write(cell: CellXml, { id, href }: NodeRecord, before: unknown): void {
    const target = this.targets.get(linkedId(href, (each) => this.targets.has(each))!);
    const { link = '' } = cell.element.attributes;
    // What it leads to may have been moved to another page.
    const isStale = !!target && link.includes('data:page/id,') && !link.includes(target[0]);
    if (href === before && !isStale) return;
    if (href && !isSafeLink(href))
      this.notes.add('Not written: a link that is not to a web page or an email address', id);
    if (isSafeLink(href)) cell.setData('link', target ? linkTo(...target) : href);
    else if (before !== undefined) cell.setData('link', undefined);
  }
}
