import { boxAround, encloses, type Box, type Point } from '../geometry/box.js';
import { middleOfSide, OPPOSITE_SIDE, type Side } from '../geometry/sides.js';
import { portNamed } from '../model/ports.js';
import type { PortRecord } from '../model/records.js';
import { rowsOf } from '../model/structure.js';
import type { PlacedPort, SceneNode } from './items.js';

// The rows of a table as ports. Places are from the table's top left.

function placeOn(row: Box, record: PortRecord, isHidden: boolean): PlacedPort {
  const on = (side: Side): PlacedPort => {
    const { x, y } = middleOfSide(row, side);
    // Like an inline port, it asks for no room on its side.
    return { record, x, y, side, angle: 0, radius: 0, inline: true, row, isHidden };
  };
  const side = record.side === 'left' ? 'left' : 'right';
  return record.side === 'auto' ? { ...on(side), twin: on(OPPOSITE_SIDE[side]) } : on(side);
}

export function headerOf({ table, width, height }: SceneNode): Box {
  return { x: 0, y: 0, width, height: table?.rows.length ? table.header : height };
}

/** Where an edge meets a table as a whole, if it must not seem to end on a row. */
export function headerPortOf(node: SceneNode): PlacedPort {
  return placeOn(headerOf(node), { name: '', side: 'auto' }, false);
}

/** Of two rows with one name, the first is the port. */
export function placeRows(node: SceneNode): Map<PortRecord, PlacedPort> {
  const placed = new Map<PortRecord, PlacedPort>();
  rowsOf(node.record)?.forEach(({ name }, index) => {
    const [record, shown] = [portNamed(node.record, name)!, node.table?.rows[index]];
    const row = shown ? { x: 0, y: shown.y, width: node.width, height: shown.height } : headerOf(node);
    if (!placed.has(record)) placed.set(record, placeOn(row, record, !shown));
  });
  return placed;
}

/** The name of the row at a diagram point. */
export function rowAt(node: SceneNode, point: Point): string | undefined {
  const local = boxAround(node.toLocal(point));
  return node.table?.rows.findLast(({ y, height }) => encloses({ x: 0, y, width: node.width, height }, local))?.row
    .name;
}
