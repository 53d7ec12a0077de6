import { clamp, type Box, type Size } from '../geometry/box.js';
import { LEAST_SIZES, ROOMS } from '../geometry/shapes/sizes.js';
import { getField } from '../model/json.js';
import { strategyName, type NodeRecord } from '../model/records.js';
import { NO_PAGE, type Environment } from './environment.js';
import { textStyleOf } from './node-style.js';
import { linesOf, symbolWidthsOf } from './node-text.js';
import { layOutPortRows } from './port-row-layout.js';
import { layOutTable } from './table-layout.js';
import { extentOf } from './typeset.js';

export const CARD_WIDTH = { least: 120, most: 360 };
const DECISION: Size = { width: 128, height: 84 };

/** The room for text in a node's shape, in fractions of its size. A plain box has none of its own. */
export function roomOf({ shape }: NodeRecord): Box | undefined {
  const name = strategyName(shape) ?? 'rectangle';
  return name === 'rectangle' ? undefined : ((getField(ROOMS, name) as Box | undefined) ?? ROOMS.ellipse);
}

/** The size that a node's own text and ports give it, for where there is no element to measure. */
export function naturalSize(record: NodeRecord, environment: Environment = NO_PAGE): Size {
  const table = layOutTable(record, environment);
  if (table) return { width: table.width, height: table.height };
  const rows = layOutPortRows(record, environment);
  if (rows) return { width: rows.width, height: rows.given.height ?? rows.height };
  const name = strategyName(record.shape) ?? '';
  const input = { record, room: roomOf(record) };
  const style = textStyleOf(input, environment);
  const { left, right, vertical } = style.padding;
  const share = input.room ?? { width: 1, height: 1 };
  const least = input.room ? ((getField(LEAST_SIZES, name) as Size | undefined) ?? DECISION) : undefined;
  const widest = name === 'circle' ? CARD_WIDTH.most / 2 : CARD_WIDTH.most;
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
  const side = name === 'circle' ? Math.max(width, height) : undefined;
  return { width: record.width ?? side ?? width, height: record.height ?? side ?? height };
}
