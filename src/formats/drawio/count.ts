import { quote } from '../../core/model/errors.js';
import { Budget, checkPageCount } from '../common/budget.js';
import { broken } from '../common/loose.js';
import { walkXml, type XmlVisitor } from '../common/xml-walk.js';

export const OWN_ELEMENTS: ReadonlySet<string> = new Set(
  'mxfile diagram mxGraphModel root mxCell object UserObject mxGeometry mxPoint mxRectangle Array'.split(' '),
);
/** An app may wrap each cell in an element of its own, but a file with many more of them is something else. */
const STATEMENTS_PER_OTHER = 8;

class Counter implements XmlVisitor {
  hasRecords = false;
  hasCells = false;
  /** The first element that is not draw.io's. */
  other: string | undefined;
  private readonly edgeIds = new Set<string | undefined>();
  private pages = 0;
  private name = '';
  private kind: 'vertex' | 'edge' | undefined;
  private parent: string | undefined;
  private isPlace = false;
  /** The last one seen, since a cell's id may be on its wrapper. */
  private id: string | undefined;

  constructor(
    private readonly xml: string,
    private readonly budget: Budget,
  ) {}

  open(name: string): void {
    this.name = name;
    this.kind = this.parent = undefined;
    this.isPlace = false;
    if (name === 'diagram') checkPageCount(++this.pages);
  }

  attribute(name: string, start: number, end: number): void {
    if (name === 'id' || name === 'parent') this[name] = this.xml.slice(start, end);
    else if (name === 'x' || name === 'y') this.isPlace = true;
    else if ((name === 'vertex' || name === 'edge') && this.xml.slice(start, end) === '1') this.kind = name;
  }

  opened(): void {
    const { budget, name, kind } = this;
    // A vertex on an edge is one of its labels.
    const isLabel = kind === 'vertex' && this.parent !== undefined && this.edgeIds.has(this.parent);
    if (kind === 'edge') this.edgeIds.add(this.id);
    if (kind && !isLabel) budget.addRecords();
    this.hasRecords ||= !!kind;
    this.hasCells ||= name === 'mxCell';
    if (!OWN_ELEMENTS.has(name)) {
      this.other ??= name;
      budget.addStatements(STATEMENTS_PER_OTHER);
    }
    // An edge may have any number of waypoints.
    else if (name !== 'mxPoint' || !this.isPlace) budget.addStatements();
  }
}

/**
 * Whether draw.io's XML has a vertex or an edge, outside of compressed pages. It builds nothing.
 * @throws {FlowError} If the XML is broken or past a limit, or has other elements in place of cells.
 */
export function hasRecordsIn(xml: string, budget = new Budget()): boolean {
  const counter = new Counter(xml, budget);
  walkXml(xml, counter);
  if (counter.other && !counter.hasCells && !counter.hasRecords)
    throw broken(`This is XML, but not a draw.io diagram: it has no cells, but ${quote(`<${counter.other}>`)}.`);
  return counter.hasRecords;
}
