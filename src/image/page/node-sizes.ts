import type { Size } from '../../core/geometry/box.js';
import { LEAST_SIZES, ROOMS } from '../../core/geometry/shapes/sizes.js';
import { hasPortRows } from '../../core/model/port-rows.js';
import { strategyName, type NodeRecord } from '../../core/model/records.js';
import { isReroute, rowsOf } from '../../core/model/structure.js';
import type { Environment } from '../../core/scene/environment.js';
import { isRound, leastSizeOf, roomOf } from '../../core/scene/node-size.js';
import { textStyleOf } from '../../core/scene/node-style.js';
import { linesOf, symbolWidthsOf } from '../../core/scene/node-text.js';
import { layOutTable } from '../../core/scene/table-layout.js';
import { extentOf, wordsOf, type Font } from '../../core/scene/typeset.js';
import type { Density } from './density.js';

// On a canvas a node leaves room for its text to be edited. In a picture it need only hold the text that it has.

/** In pixels. A longer word is broken, and a longer row is cut short. */
const WIDEST = { word: 320, table: 1200 };
/** Text that would wrap into a tall strip gets a wider column: about this many times as wide as the text is high. */
const LEAST_ASPECT = 1.3;
const LEAST_HEIGHT = 40;
const VERTICAL_PADDING = 10;

/** The size of a node's text, wrapped at about `column` into lines of even length, with no word broken. */
function textSizeOf(record: NodeRecord, column: number, environment: Environment): Size {
  const input = { record, room: roomOf(record) };
  const style = textStyleOf(input, environment);
  const at = (width: number): Size => extentOf(linesOf(input, style, width, environment).flat());
  const widthsIn = (text: string | undefined, font: Font): number[] =>
    wordsOf(text ?? '').map((word) => environment.measure(word.trimEnd(), font.size, font.weight, font));
  const words = [...widthsIn(record.label, style.label), ...widthsIn(record.description, style.description)];
  const longest = Math.min(
    words.reduce((most, width) => Math.max(most, width)),
    WIDEST.word,
  );
  const area = words.reduce((sum, width) => sum + width) * style.label.height;
  let [narrow, wide] = [longest, Math.max(column, longest, Math.sqrt(area * LEAST_ASPECT))];
  const { height } = at(wide);
  while (wide - narrow > 2) {
    const middle = (narrow + wide) / 2;
    if (at(middle).height > height) narrow = middle;
    else wide = middle;
  }
  const [icon, link] = symbolWidthsOf(input, style);
  // Lines are filled word by word, which can come to a little more than a line as a whole.
  return { width: Math.max(at(wide).width, height > style.label.height ? wide : 0) + icon + link + 1, height };
}

function cardFieldsOf(record: NodeRecord, density: Density, environment: Environment): Partial<NodeRecord> {
  const room = roomOf(record);
  const { padding, inset } = textStyleOf({ record, room }, environment);
  const text = textSizeOf(record, density.column[room ? 'shape' : 'box'], environment);
  if (!room) {
    const side = density.textPadding + inset;
    return {
      width: Math.ceil(Math.max(text.width + side * 2, density.leastWidth)),
      height: Math.ceil(Math.max(text.height + (VERTICAL_PADDING + inset) * 2, LEAST_HEIGHT)),
      textPadding: [0, side, 0, side],
    };
  }
  const name = strategyName(record.shape)!;
  // The room in a shape of a set holds only near its usual size.
  const least = Object.hasOwn(ROOMS, name)
    ? {
        width: density.leastWidth,
        height: Math.min(LEAST_SIZES[name]?.height ?? Infinity, name === 'decision' ? 64 : LEAST_HEIGHT + 4),
      }
    : (leastSizeOf(record) ?? { width: density.leastWidth, height: LEAST_HEIGHT });
  const width = Math.ceil(Math.max((text.width + padding.left + padding.right) / room.width, least.width));
  const height = Math.ceil(Math.max((text.height + 4) / room.height, least.height));
  return isRound(record) ? { width: Math.max(width, height), height: Math.max(width, height) } : { width, height };
}

/** A reader of files guesses the width of a table, which may be too little in the page's font. */
function tableFieldsOf(record: NodeRecord, environment: Environment): Partial<NodeRecord> {
  let table = layOutTable(record, environment)!;
  while (!record.columnWidths && table.width < WIDEST.table && table.cut.flat().includes(true))
    table = layOutTable({ ...record, width: Math.ceil(table.width * 1.03) + 1 }, environment)!;
  return { width: table.width };
}

/** A node of a diagram that is yet to be laid out, with a size that holds its text. One with a size of its own keeps that. */
export function sized(record: NodeRecord, density: Density, environment: Environment): NodeRecord {
  if (rowsOf(record)?.length) return { ...record, ...tableFieldsOf(record, environment) };
  if (record.stack || record.collapsed || hasPortRows(record) || isReroute(record)) return record;
  if (record.group) return { padding: density.groupPadding, ...record };
  const isSet = (record.width ?? record.height ?? record.textPadding ?? record.textWrap) !== undefined;
  if (isSet || record.ports?.length || textStyleOf({ record }, environment).side) return record;
  return { ...record, ...cardFieldsOf(record, density, environment) };
}
