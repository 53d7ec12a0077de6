import { checkBytes, checkRecordCount, tooLarge } from '../../core/model/limits.js';

// Text can keep a reader busy without holding many records. These limits are far above what a diagram needs.

const MOST_PAGES = 100_000;
/** A spreadsheet may save all of its 1,048,576 rows, empty or not. */
const STATEMENTS = { free: 1_200_000, perRecord: 10 };
/** In characters. */
const MOST_COPIED = 256 * 1024 * 1024;

export function checkPageCount(count: number): void {
  if (count > MOST_PAGES) throw tooLarge('The file has more than the limit of 100,000 pages or blocks.');
}

/** Counts what a reader meets as it goes, and refuses the file as soon as that is too much. */
export class Budget {
  private records = 0;
  private statements = 0;
  private copied = 0;
  private unpacked = 0;

  addRecords(count = 1): void {
    checkRecordCount((this.records += count));
  }

  /** Refuses at once what would add this many records. */
  expectRecords(count: number): void {
    checkRecordCount(this.records + count);
  }

  /** For a statement, a row or an element, whether or not it makes a record. */
  addStatements(count = 1): void {
    this.statements += count;
    if (this.statements > STATEMENTS.free + STATEMENTS.perRecord * this.records)
      throw tooLarge('The file is too large: over a million of its parts add no node or edge.');
  }

  addUnpacked(bytes: number): void {
    checkBytes((this.unpacked += bytes));
  }

  /** For text that is written once and goes into many records, such as a default. */
  addCopies(characters: number): void {
    this.copied += characters;
    if (this.copied > MOST_COPIED)
      throw tooLarge('The diagram is too large once each node and edge has its copy of what they share.');
  }
}
