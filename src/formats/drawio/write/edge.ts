import type { Point } from '../../../core/geometry/box.js';
import { EDGE_ENDS, strategyName, type EdgeRecord, type EndFields } from '../../../core/model/records.js';
import { selfAndAncestors } from '../../../core/scene/nested-boxes.js';
import { lookUp } from '../../common/loose.js';
import { rounded } from '../../common/markup.js';
import { elementOf } from '../../common/xml-write.js';
import { childrenOf, type XmlElement } from '../../common/xml.js';
import { boxOf, CellXml, originOf, setNumbers } from '../cell-xml.js';
import type { Original } from './original.js';
import { changesBetween, styleOf, type Style } from '../style.js';
import { writeData } from './data.js';
import { EdgeLabels } from './edge-labels.js';
import { bendsOf, lineOf, lookOfEdge, markerStyle, noteLosses } from './edge-style.js';
import type { Writing } from './writing.js';

/** With these anchors, an end meets its node wherever it arrives. */
const FLOATING = /^(center|nodeCenter|orth|midSide)$/;
/** draw.io's fixed ends turn with a shape's `direction`. These undo that, in fractions of its size. */
const UNTURNED: Readonly<Record<string, (point: Point) => Point>> = {
  south: ({ x, y }) => ({ x: y, y: 1 - x }),
  west: ({ x, y }) => ({ x: 1 - x, y: 1 - y }),
  north: ({ x, y }) => ({ x: 1 - y, y: x }),
};

const minus = (a: Point, b: Point): Point => ({ x: a.x - b.x, y: a.y - b.y });
const isNone = ({ x, y }: Point): boolean => !rounded(x) && !rounded(y);
const pointIn = (point: Point, origin: Point): XmlElement => elementOf('mxPoint', { ...minus(point, origin) });

/** How far an edge's bends have moved, if they have all moved together. */
function shiftBetween(before: EdgeRecord, now: EdgeRecord): Point | undefined {
  const [from, to] = [bendsOf(before), bendsOf(now)];
  if (from.length !== to.length) return undefined;
  const shifts = to.map((point, index) => minus(point, from[index]!));
  return shifts.every((shift) => isNone(minus(shift, shifts[0]!))) ? (shifts[0] ?? { x: 0, y: 0 }) : undefined;
}

/** Writes the edges of one page, after its nodes. Of one that came from a file, it changes the cells that it had there. */
export class EdgeWriter {
  constructor(
    private readonly writing: Writing,
    /** The cells of the rows of tables, by table and name. */
    private readonly rowIds: ReadonlyMap<string | undefined, ReadonlyMap<string, string>>,
  ) {}

  write(edge: EdgeRecord): void {
    const { page, notes } = this.writing;
    const original = page.edges.get(edge.id);
    const cell = original ? this.patched(edge, original) : this.made(edge);
    const riders = new EdgeLabels(this.writing, edge, cell, original?.parts ?? []).write(
      original?.before ?? { id: edge.id },
    );
    noteLosses(edge, original?.before, notes);
    writeData(cell, edge, original?.before.data, notes);
    page.add(edge, cell, riders);
  }

  private made(edge: EdgeRecord): CellXml {
    const { page, layers } = this.writing;
    const style = styleOf(lookOfEdge(edge), lineOf(edge, this.joinsRows(edge)));
    const parent = layers.of(edge).id;
    const cell = CellXml.of({ id: page.idOf(edge.id), value: '', style, edge: 1, parent }, { relative: 1 });
    const origin = { x: 0, y: 0 };
    for (const end of EDGE_ENDS) {
      this.join(cell, edge, end, origin);
      cell.restyle(this.fixingOf(edge, end));
    }
    this.bend(cell, edge, origin);
    return cell;
  }

  private patched(edge: EdgeRecord, original: Original<EdgeRecord>): CellXml {
    const { page, layers } = this.writing;
    const { cell, before } = original;
    const holder = this.keptHolderOf(edge, original);
    cell.set('parent', (holder ?? layers.of(edge)).id);
    const origin = originOf(holder, page.cellWith);
    // The points of a cell move with its parent, and those of a record do not.
    const drift = minus(original.origin, origin);
    for (const end of EDGE_ENDS) {
      const kept = this.keptEndOf(edge, original, end);
      const isLoose = edge[end.node] === undefined;
      if (kept) cell.set(end.node, kept.id);
      else if (!isLoose || original.changed('id', end.node, end.point) || !isNone(drift))
        this.join(cell, edge, end, origin);
      if (!this.isSameEnd(edge, original, end) || original.changed(`${end.node}Anchor`))
        cell.restyle(this.fixingOf(edge, end));
    }

    const shift = shiftBetween(before, edge);
    const isRedrawn = !shift || original.changed('line');
    if (isRedrawn) this.bend(cell, edge, origin);
    else if (!isNone(shift) || (!isNone(drift) && bendsOf(edge).length)) {
      for (const point of childrenOf(cell.place('points'), 'mxPoint')) {
        const { x, y } = boxOf(point);
        setNumbers(point, { x: x + shift.x + drift.x, y: y + shift.y + drift.y });
      }
    }
    const line = lineOf(edge, this.joinsRows(edge));
    // Of draw.io's ways to run, only some pass through any number of points.
    const isLimited = /elbow|entityRelation|loop|isometric|sideToSide|topToBottom/i.test(
      cell.read.style.get('edgeStyle') ?? '',
    );
    if (original.changed('line', 'connector')) cell.restyle({ ...line, noEdgeStyle: undefined });
    else if (isRedrawn && isLimited && bendsOf(edge).length) cell.restyle({ edgeStyle: line.edgeStyle });
    cell.restyle(changesBetween(lookOfEdge(before), lookOfEdge(edge)));
    // The file's arrowhead may be one that we have no name for.
    for (const end of ['start', 'end'] as const)
      if (original.changed(end === 'end' ? 'markerEnd' : 'markerStart')) cell.restyle(markerStyle(edge, end));
    return cell;
  }

  private isSameEnd(edge: EdgeRecord, original: Original<EdgeRecord>, { node, port }: EndFields): boolean {
    return this.writing.page.isSame(edge[node], original.before[node]) && !original.changed(port);
  }

  /** The cell that an end was on, if it still is. That may be a part of a record, such as one cell of a row. */
  private keptEndOf(edge: EdgeRecord, original: Original<EdgeRecord>, end: EndFields): CellXml | undefined {
    const { page } = this.writing;
    if (!this.isSameEnd(edge, original, end)) return undefined;
    const [id, node] = [original.file[end.node], page.nodes.get(edge[end.node])];
    if (node) return page.cellWith(node.byFileId.get(id)?.id);
    return original.isCopy || original.changed(end.point) ? undefined : page.fileCell(id);
  }

  /** The node's cell that an edge was in, as long as its ends are where they were. */
  private keptHolderOf(edge: EdgeRecord, original: Original<EdgeRecord>): CellXml | undefined {
    const { page, opened } = this.writing;
    const around = EDGE_ENDS.flatMap(({ node }) => selfAndAncestors(opened.nodes.get(edge[node]!)));
    const nodes = around.map(({ id }) => page.nodes.get(id));
    const isSettled =
      EDGE_ENDS.every(({ node }) => page.isSame(edge[node], original.before[node])) &&
      nodes.every((node) => node && page.isSame(node.record.parent, node.before.parent));
    if (!isSettled || original.changed('layer')) return undefined;
    const { parent } = original.file;
    const holder = original.isCopy
      ? nodes.find((node) => node!.byFileId.has(parent))?.byFileId.get(parent)
      : page.fileCell(parent);
    return holder?.isDrawn ? holder : undefined;
  }

  private join(cell: CellXml, edge: EdgeRecord, end: EndFields, origin: Point): void {
    const [id, point] = [edge[end.node], edge[end.point]];
    cell.set(end.node, id === undefined ? id : (this.rowIdAt(edge, end) ?? this.writing.page.idOf(id)));
    if (id === undefined && point) cell.setPlace(end.point, pointIn(point, origin));
  }

  /** A square line is written by its corners, as draw.io does it. */
  private bend(cell: CellXml, record: EdgeRecord, origin: Point): void {
    const { scene } = this.writing;
    const edge = scene.edges.get(record.id)!;
    const bends = bendsOf(record);
    const isSquare = bends.length > 0 && /step|avoid/.test(record.line ?? '');
    const isSeen = !edge.hidden && edge.source?.id === record.source && edge.target?.id === record.target;
    const corners = isSquare && isSeen ? scene.routeOf(edge).points?.slice(1, -1) : undefined;
    const points = (corners?.length ? corners : bends).map((point) => pointIn(point, origin));
    cell.setPlace('points', points.length ? elementOf('Array', {}, points) : undefined);
  }

  /** Where on its node an end is, if a port or an anchor has fixed that. */
  private fixingOf(record: EdgeRecord, end: EndFields): Style {
    const { opened, page } = this.writing;
    const edge = opened.edges.get(record.id)!;
    const [node, word] = [edge[end.node], end.node === 'source' ? 'exit' : 'entry'];
    const anchor = strategyName(record[`${end.node}Anchor`]);
    const isFixed = record[end.port] === undefined ? !!anchor && !FLOATING.test(anchor) : !this.rowIdAt(record, end);
    let share: Point | undefined;
    if (isFixed && !edge.hidden && node?.width && node.height) {
      const { x, y } = node.toLocal(opened.routeOf(edge)[end.node]);
      const unturned = lookUp(UNTURNED, page.written.get(node.id)?.cell.read.style.get('direction'));
      share = { x: x / node.width, y: y / node.height };
      share = unturned?.(share) ?? share;
    }
    const [X, Y] = [share?.x, share?.y].map((each) => each && Math.round(each * 1000) / 1000 + 0);
    const keys = { X, Y, Dx: undefined, Dy: undefined, Perimeter: undefined };
    return Object.fromEntries(Object.entries(keys).map(([key, value]) => [word + key, value]));
  }

  private rowIdAt(edge: EdgeRecord, { node, port }: EndFields): string | undefined {
    return this.rowIds.get(edge[node])?.get(edge[port]!);
  }

  private joinsRows(edge: EdgeRecord): boolean {
    return EDGE_ENDS.every((end) => this.rowIdAt(edge, end));
  }
}
