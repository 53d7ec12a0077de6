import type { Box, Size } from '../../../core/geometry/box.js';
import type { NodeRecord } from '../../../core/model/records.js';
import { rowsOf, stackOf } from '../../../core/model/structure.js';
import { at } from '../../common/loose.js';
import { boxIn } from '../../common/placed.js';
import { elementOf } from '../../common/xml-write.js';
import { boxOf, setNumbers, type CellXml } from '../cell-xml.js';
import type { Original } from './original.js';
import type { Writing } from './writing.js';

const BOX = ['x', 'y', 'width', 'height'] as const;

const sizeOf = ({ width, height }: Size): Size => ({ width, height });

/** Writes where the nodes of one page are. A collapsed cell has its open box as its `alternateBounds`. */
export class Boxes {
  /** The collapsed nodes that have been written, and all that is in them. */
  private readonly folded = new Set<string | undefined>();
  /** The pools in which something has changed that moves lanes, whatever their records say. */
  private readonly restacked = new Set<string | undefined>();

  constructor(private readonly writing: Writing) {
    const { opened, page } = writing;
    const hasChanged = (id: string): boolean =>
      page.nodes.get(id)?.changed('width', 'height', 'collapsed', 'hidden', 'stack', 'headerSize') ?? true;
    for (const pool of page.diagram.nodes.filter(stackOf)) {
      const lanes = opened.childrenOf(opened.nodes.get(pool.id)!).filter((child) => child.laneHeader);
      const isMoved = ({ id }: { id: string }): boolean => {
        const original = page.nodes.get(id);
        return hasChanged(id) || original!.changed('x', 'y') || !page.isSame(pool.id, original!.before.parent);
      };
      const orders = lanes.map(({ id }) => page.nodes.get(id)?.cell.order ?? 0);
      const isReordered = orders.some((order, index) => order < (orders[index - 1] ?? order));
      const hasLost = [...opened.store.childIdsOf(pool.id)].length < Number(at(pool, 'drawio', 'children'));
      if (!hasChanged(pool.id) && !hasLost && !lanes.some(isMoved) && !isReordered) continue;
      for (const { id } of [pool, ...lanes]) this.restacked.add(id);
    }
  }

  /** Of a new cell. A node's parent must come before it. */
  write(cell: CellXml, node: NodeRecord): void {
    const [shown, whole] = this.drawnBoxesOf(node);
    Object.assign(cell.geometry, elementOf('mxGeometry', { ...shown, as: 'geometry' }));
    if (!this.isCollapsed(node)) return;
    cell.set('collapsed', 1);
    cell.setPlace('alternateBounds', elementOf('mxRectangle', { ...shown, ...sizeOf(whole) }));
  }

  /** Of a cell from a file. With `staysIn`, it has the parent that it had there. */
  patch(node: NodeRecord, original: Original<NodeRecord>, staysIn: boolean): void {
    const { cell, before } = original;
    const [shown, whole] = this.drawnBoxesOf(node);
    const alternate = cell.place('alternateBounds');
    const [isFolding, isUnfolding] = [node.collapsed && !before.collapsed, before.collapsed && !node.collapsed];
    const isDrawn = !staysIn || this.isAsDrawn(node, original);
    // The reader may have adjusted the box, so it is the change that counts.
    const [x, y, width, height] = BOX.map((name) => (node[name] ?? 0) - (before[name] ?? 0)) as [
      number,
      number,
      number,
      number,
    ];
    const oldSize = before.collapsed && alternate ? boxOf(alternate) : cell.box;
    const size = isDrawn ? sizeOf(whole) : { width: oldSize.width + width, height: oldSize.height + height };

    if (cell.read.isRelative && !isDrawn) this.shiftOffset(node, cell, x, y);
    else if (isDrawn) {
      if (cell.read.isRelative) {
        delete cell.geometry.attributes.relative;
        cell.setPlace('offset', undefined);
      }
      setNumbers(cell.geometry, { x: shown.x, y: shown.y });
    } else if (x || y) setNumbers(cell.geometry, { x: cell.box.x + x, y: cell.box.y + y });

    if (isFolding || isUnfolding) {
      cell.set('collapsed', isFolding ? 1 : undefined);
      // Or draw.io would show no button to open it.
      const { read, box } = cell;
      const hasButton = read.style.has('collapsible')
        ? read.has('collapsible')
        : read.shape === 'swimlane' || read.has('container');
      if (isFolding && !hasButton) cell.restyle({ collapsible: 1 });
      const other = isFolding ? size : sizeOf(box);
      // A cell that was collapsed once remembers its size.
      const folded = alternate && !isDrawn && boxOf(alternate).height < size.height ? boxOf(alternate) : shown;
      cell.setPlace('alternateBounds', elementOf('mxRectangle', { ...box, ...other }));
      setNumbers(cell.geometry, isFolding ? sizeOf(folded) : size);
    } else if (node.collapsed && alternate) {
      setNumbers(alternate, size);
      if (this.restacked.has(node.id)) setNumbers(cell.geometry, sizeOf(shown));
    } else if (isDrawn || width || height) setNumbers(cell.geometry, isDrawn && !node.collapsed ? sizeOf(shown) : size);
  }

  /** Whether its box no longer follows from how its record has changed. */
  private isAsDrawn(node: NodeRecord, original: Original<NodeRecord>): boolean {
    const { page } = this.writing;
    const hasLostBox = (each: Original<NodeRecord> | undefined): boolean =>
      !!each && BOX.some((name) => (each.record[name] === undefined) !== (each.before[name] === undefined));
    const rowCountOf = (record: NodeRecord): number | undefined => rowsOf(record)?.length;
    return (
      this.restacked.has(node.id) ||
      rowCountOf(node) !== rowCountOf(original.before) ||
      hasLostBox(original) ||
      hasLostBox(page.nodes.get(node.parent))
    );
  }

  /** A relative cell is at a share of its parent's size, plus an offset. Our nodes stay put when their parent is resized. */
  private shiftOffset(node: NodeRecord, cell: CellXml, x: number, y: number): void {
    const parent = this.writing.page.nodes.get(node.parent);
    const growth = (name: keyof Size): number => (parent?.record[name] ?? 0) - (parent?.before[name] ?? 0);
    const shift = { x: x - cell.box.x * growth('width'), y: y - cell.box.y * growth('height') };
    if (!shift.x && !shift.y) return;
    const offset = boxOf(cell.place('offset'));
    cell.setPlace('offset', elementOf('mxPoint', { x: offset.x + shift.x, y: offset.y + shift.y }));
  }

  private isCollapsed({ id, group, collapsed }: NodeRecord): boolean {
    const { opened } = this.writing;
    return !!collapsed && (!!group || opened.store.hasChildren(id) || !!opened.nodes.get(id)!.table);
  }

  /** From its parent's corner: as it is seen, and with everything open. */
  private drawnBoxesOf(node: NodeRecord): [shown: Box, whole: Box] {
    const { scene, opened } = this.writing;
    const { id, parent } = node;
    const [isInside, isCollapsed] = [this.folded.has(parent), this.isCollapsed(node)];
    if (isInside || isCollapsed) this.folded.add(id);
    const whole = boxIn(opened, id, parent);
    if (!isInside) return [boxIn(scene, id, parent), whole];
    return [isCollapsed ? { ...whole, ...sizeOf(boxIn(scene, id)) } : whole, whole];
  }
}
