import { clamp, type Box, type Size } from '../geometry/box.js';
import { Orientation } from '../geometry/shapes/orientation.js';
import { LEAST_SIZES, ROOMS } from '../geometry/shapes/sizes.js';
import { getField } from '../model/json.js';
import { strategyArgs, strategyName, type NodeRecord } from '../model/records.js';
import { NO_PAGE, type Environment } from './environment.js';
import { textStyleOf } from './node-style.js';
import { linesOf, symbolWidthsOf } from './node-text.js';
import { layOutPortRows } from './port-row-layout.js';
import { setShapeOf } from './shape-sets.js';
import { layOutTable } from './table-layout.js';
import { extentOf } from './typeset.js';

export const CARD_WIDTH = { least: 120, most: 360 };
const COLLAPSED: Size = { width: 160, height: 96 };
const DECISION: Size = { width: 128, height: 84 };

/** The least that a node with this shape is, if the shape has a size of its own. */
export function leastSizeOf({ shape, collapsed }: Pick<NodeRecord, 'shape' | 'collapsed'>): Size | undefined {
  const size = setShapeOf(shape)?.size ?? (getField(LEAST_SIZES, strategyName(shape) ?? '') as Size | undefined);
  if (!size) return undefined;
  const { width, height } = new Orientation(strategyArgs(shape)).size(size);
  // The usual size of a frame is that of an open one.
  return collapsed
    ? { width: Math.min(width, COLLAPSED.width), height: Math.min(height, COLLAPSED.height) }
    : { width, height };
}

export function isRound({ shape }: NodeRecord): boolean {
  return strategyName(shape) === 'circle' || !!setShapeOf(shape)?.isRound;
}

/** The room that a set's shape states. A wrong argument is reported where the shape is drawn. */
function statedRoomOf(record: NodeRecord, orientation: Orientation): Box | undefined {
  const shape = setShapeOf(record.shape);
  if (!shape) return undefined;
  const usual = leastSizeOf(record)!;
  const size = orientation.size({ width: record.width ?? usual.width, height: record.height ?? usual.height });
  try {
    const { room } = shape.draw(size, strategyArgs(record.shape));
    return room && orientation.room(room, size);
  } catch {
    return undefined;
  }
}

/** The room for text in a node's shape, in fractions of its size. A plain box has none of its own. */
export function roomOf(record: NodeRecord): Box | undefined {
  const name = strategyName(record.shape) ?? 'rectangle';
  if (name === 'rectangle') return undefined;
  const orientation = new Orientation(strategyArgs(record.shape));
  const stock = (getField(ROOMS, name) as Box | undefined) ?? ROOMS.ellipse!;
  return statedRoomOf(record, orientation) ?? orientation.room(stock);
}

/** The size that a node's own text and ports give it, for where there is no element to measure. */
export function naturalSize(record: NodeRecord, environment: Environment = NO_PAGE): Size {
  const table = layOutTable(record, environment);
  if (table) return { width: table.width, height: table.height };
  const rows = layOutPortRows(record, environment);
  if (rows) return { width: rows.width, height: rows.given.height ?? rows.height };
  const input = { record, room: roomOf(record) };
  const style = textStyleOf(input, environment);
  const { left, right, vertical } = style.padding;
  const share = input.room ?? { width: 1, height: 1 };
  const least = input.room ? (leastSizeOf(record) ?? DECISION) : undefined;
  const widest = isRound(record) ? CARD_WIDTH.most / 2 : CARD_WIDTH.most;
  const beside = style.side ? 0 : symbolWidthsOf(input, style).reduce((sum, each) => sum + each, left + right);
  const column = (record.width ?? widest) * share.width - beside;
  const text = extentOf(style.side ? [] : linesOf(input, style, column, environment).flat());
  const most = (...kinds: string[]): number =>
    Math.max(...kinds.map((kind) => record.ports?.filter((port) => (port.side ?? port.kind) === kind).length ?? 0));
  const narrowest = Math.max(least?.width ?? CARD_WIDTH.least, most('top', 'bottom') * 28);
  const width = Math.ceil(clamp((text.width + beside) / share.width, narrowest, Math.max(widest, narrowest)));
  const textHeight = Math.max(text.height, style.icon ? style.label.height : 0);
  const height = Math.ceil(
    Math.max(
      (textHeight + vertical * 2) / share.height,
      least?.height ?? 0,
      most('left', 'right', 'auto', 'in', 'out') * 22,
    ),
  );
  const side = isRound(record) ? Math.max(width, height) : undefined;
  return { width: record.width ?? side ?? width, height: record.height ?? side ?? height };
}
