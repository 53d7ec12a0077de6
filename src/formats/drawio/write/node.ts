import { strategyName, type NodeRecord } from '../../../core/model/records.js';
import { headerSizeOf, rowsOf, stackOf } from '../../../core/model/structure.js';
import type { SceneNode } from '../../../core/scene/items.js';
import { rounded } from '../../common/markup.js';
import { wordsOf } from '../../common/outline.js';
import { CellXml } from '../cell-xml.js';
import type { Original } from './original.js';
import { restyleText } from './patch-label.js';
import { patchTable } from './patch-table.js';
import { SHAPE_KEYS, styleFor } from '../shapes.js';
import { changesBetween, keysIn, namesIn, styleOf } from '../style.js';
import { Boxes } from './boxes.js';
import { writeData } from './data.js';
import type { LinkWriter } from './links.js';
import { COLOR_FIELDS, colorOf, fontOf, lookOf, UNKNOWN_COLOR, type Frame } from './look.js';
import { swimlaneStyleOf } from './pool.js';
import { patchWords, writeWords } from './words.js';
import { writeTable, type WrittenTable } from './table.js';
import type { Writing } from './writing.js';

/** Besides a shape's own keys, these would not suit another shape. */
const FRAME_KEYS =
  'points childLayout horizontalStack resizeParent resizeParentMax resizeLast startSize resIcon prIcon grIcon';

const hasHeader = ({ read }: CellXml): boolean => /^(swimlane|table|tableRow)$/.test(read.shape);

/** Gives a cell another shape, or makes it a table or a swimlane. Its colours and its text stay. */
function reframe(cell: CellXml, style: string): void {
  const gone = [...SHAPE_KEYS, ...FRAME_KEYS.split(' '), ...(hasHeader(cell) ? ['horizontal'] : [])];
  cell.restyle({ ...Object.fromEntries(gone.map((key) => [key, undefined])), ...keysIn(style) }, namesIn(style));
}

/** Writes the nodes of one page. Of one that came from a file, it changes the cells that it had there. */
export class NodeWriter {
  /** The cells of the rows that have been written, by table and name. */
  readonly rowIds = new Map<string | undefined, ReadonlyMap<string, string>>();
  private readonly boxes: Boxes;

  constructor(
    private readonly writing: Writing,
    private readonly links: LinkWriter,
  ) {
    this.boxes = new Boxes(writing);
  }

  /** A node's parent must come before it. */
  write(node: NodeRecord): void {
    const { page, opened, notes } = this.writing;
    const original = page.nodes.get(node.id);
    const drawn = opened.nodes.get(node.id)!;
    const [cell, parts] = original ? this.patched(node, drawn, original) : this.made(node, drawn);
    const unknown = COLOR_FIELDS.some((name) => node[name] && !colorOf(node[name]));
    if (unknown) notes.add(UNKNOWN_COLOR, node.id);
    writeData(cell, node, original?.before.data, notes);
    this.links.write(cell, node, original?.before.href);
    page.add(node, cell, parts);
  }

  private made(node: NodeRecord, drawn: SceneNode): [CellXml, CellXml[]] {
    const { page, opened } = this.writing;
    const table = rowsOf(node) && this.tableOf(node, drawn);
    const swimlane = swimlaneStyleOf(opened, drawn);
    const frame = table ? 'table' : swimlane ? 'swimlane' : this.frameOf(node);
    const style = styleOf(table?.style ?? swimlane ?? this.shapeOf(node, drawn), lookOf(node, frame));
    const parent = this.parentOf(node);
    const cell = CellXml.of({ id: page.idOf(node.id), value: wordsOf(node), style, vertex: 1, parent });
    if (frame === 'shape' || frame === 'group') writeWords(cell, node);
    this.boxes.write(cell, node);
    return [cell, table?.cells ?? []];
  }

  private patched(node: NodeRecord, drawn: SceneNode, original: Original<NodeRecord>): [CellXml, CellXml[]] {
    const { cell, before } = original;
    const kept = this.keptParentOf(node, original);
    cell.set('parent', kept?.id ?? this.parentOf(node));
    this.boxes.patch(node, original, !!kept || (node.parent ?? before.parent) === undefined);
    this.patchFrame(node, drawn, original);
    if (rowsOf(node)) this.patchRows(node, drawn, original);
    else if (rowsOf(before)) original.parts = [];

    const frame = hasHeader(cell) ? (rowsOf(node) ? 'table' : 'swimlane') : 'shape';
    const [old, look] = [lookOf(before, frame), lookOf(node, frame)];
    const changes = changesBetween(old, look);
    // A gradient was shown as one colour, which is the one that has changed.
    if ('fillColor' in changes && cell.read.style.has('gradientColor')) changes.gradientColor = 'none';
    if (original.changed('group') && frame === 'shape') changes.container = node.group && 1;
    // The reader has put the opacity of a cell with text into its colours.
    if (('fillOpacity' in changes || 'opacity' in changes) && before.opacity === undefined) {
      const { opacity, fillOpacity, strokeOpacity } = look;
      Object.assign(changes, { opacity, fillOpacity, strokeOpacity });
    }
    restyleText(cell, changes, old.fontStyle);
    if (!rowsOf(node)) patchWords(original);
    for (const part of original.parts) restyleText(part, changesBetween(fontOf(before), fontOf(node)), undefined);
    return [cell, original.parts];
  }

  private patchRows(node: NodeRecord, drawn: SceneNode, original: Original<NodeRecord>): void {
    const { page, notes } = this.writing;
    const rowIds = rowsOf(original.before) && patchTable(original, drawn, page.ids);
    if (rowIds) return void this.rowIds.set(node.id, rowIds);
    const { cell, before } = original;
    const table = this.tableOf(node, drawn);
    if (rowsOf(before)?.length)
      notes.add('Not written: the formatting of the cells of a table that was rebuilt', node.id);
    reframe(cell, table.style);
    cell.restyle({ overflow: undefined, html: undefined, verticalAlign: undefined, align: node.textAlign });
    cell.label = wordsOf(node);
    original.parts = table.cells;
  }

  /** Its shape, or what makes it a pool or a lane. */
  private patchFrame(node: NodeRecord, drawn: SceneNode, original: Original<NodeRecord>): void {
    const { opened, page } = this.writing;
    const { cell, before } = original;
    const swimlane = swimlaneStyleOf(opened, drawn);
    const isRegrouped = original.changed('stack') || (!page.isSame(node.parent, before.parent) && !!drawn.laneHeader);
    const isTurned = !!drawn.laneHeader && !!page.nodes.get(node.parent)?.changed('stack');
    if (swimlane && (isRegrouped || isTurned || !hasHeader(cell))) {
      // The rows of a cross-functional flowchart can only lie one way.
      if (cell.read.shape === 'swimlane' && !stackOf(node) === !stackOf(before)) {
        const { horizontal, horizontalStack } = keysIn(swimlane);
        cell.restyle({ horizontal, horizontalStack });
      } else reframe(cell, swimlane);
    } else if (!rowsOf(node) && !swimlane) {
      if (rowsOf(before) ?? stackOf(before)) reframe(cell, this.shapeOf(node, drawn));
      else if (original.changed('shape')) this.patchShape(node, drawn, original);
    }
    if (original.changed('headerSize') && hasHeader(cell)) {
      const size = drawn.laneHeader?.size ?? drawn.table?.header ?? headerSizeOf(node);
      cell.restyle({ startSize: size && rounded(size) });
    }
  }

  /** A shape that has only been flipped, say, keeps what we do not know of it. */
  private patchShape(node: NodeRecord, drawn: SceneNode, { cell, before }: Original<NodeRecord>): void {
    const [old, style] = [styleFor(before.shape, drawn), this.shapeOf(node, drawn)];
    const identityOf = (text: string): string => `${namesIn(text).join()} ${keysIn(text).shape}`;
    const isSameKind = (strategyName(before.shape) ?? 'rectangle') === (strategyName(node.shape) ?? 'rectangle');
    if (old !== undefined && isSameKind && identityOf(old) === identityOf(style))
      return cell.restyle(changesBetween(keysIn(old), keysIn(style)));
    // These have colours and a place for their text that the node does not owe to its own fields.
    const isStyled =
      namesIn(cell.get('style') ?? '').some((name) => !/^(ellipse|rhombus|triangle)$/.test(name)) ||
      strategyName(before.shape) === 'general.placeholder' ||
      cell.read.style.get('fillColor') === 'strokeColor';
    reframe(cell, style);
    if (!isStyled && !keysIn(style).fillColor) return;
    const { fillColor, strokeColor, fontColor, align, verticalAlign } = lookOf(node, 'shape');
    cell.restyle({ fillColor: fillColor ?? keysIn(style).fillColor, strokeColor, fontColor, align, verticalAlign });
  }

  private tableOf(node: NodeRecord, drawn: SceneNode): WrittenTable {
    const { page } = this.writing;
    const table = writeTable(node, page.idOf(node.id), drawn.table, drawn.width, page.ids);
    this.rowIds.set(node.id, table.rowIds);
    return table;
  }

  private frameOf({ id, group }: NodeRecord): Frame {
    return group || this.writing.opened.store.hasChildren(id) ? 'group' : 'shape';
  }

  private shapeOf(node: NodeRecord, drawn: SceneNode): string {
    const style = styleFor(node.shape, drawn);
    if (style === undefined)
      this.writing.notes.add(`Written as a box: the shape ${strategyName(node.shape)}, which draw.io lacks`, node.id);
    return style ?? styleFor(undefined, drawn)!;
  }

  private parentOf(node: NodeRecord): string | undefined {
    const { page, layers } = this.writing;
    return node.parent === undefined ? layers.of(node).id : page.idOf(node.parent);
  }

  /** The cell other than a layer that it was in, if it still is. That may be a part of its parent, or an edge. */
  private keptParentOf(node: NodeRecord, { before, file, isCopy }: Original<NodeRecord>): CellXml | undefined {
    const { page } = this.writing;
    if (!page.isSame(node.parent, before.parent)) return undefined;
    const inParent = page.nodes.get(node.parent)?.byFileId.get(file.parent);
    if (inParent) return page.cellWith(inParent.id);
    const other = isCopy ? undefined : page.fileCell(file.parent);
    return other?.get('edge') === '1' ? other : undefined;
  }
}
