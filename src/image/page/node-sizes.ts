import type { Size } from '../../core/geometry/box.js';
import { hasPortRows } from '../../core/model/port-rows.js';
import { strategyName, type NodeRecord } from '../../core/model/records.js';
import { isReroute, rowsOf } from '../../core/model/structure.js';
import type { Environment } from '../../core/scene/environment.js';
import { isRound, leastSizeOf, naturalSize, roomOf } from '../../core/scene/node-size.js';
import { givenPaddingOf, sideOf, textStyleOf } from '../../core/scene/node-style.js';
import { layOutText, linesOf, symbolWidthsOf } from '../../core/scene/node-text.js';
import { layOutTable } from '../../core/scene/table-layout.js';
import { extentOf, wordsOf, type Font } from '../../core/scene/typeset.js';
import type { Density } from './density.js';

// On a canvas a node leaves room for its text to be edited. In a picture it need only hold the text that it has.

/** In pixels. A longer word is broken, and a longer row is cut short. */
const WIDEST = { word: 320, table: 1200 };
/** Text that would wrap into a tall strip gets a wider column: about this many times as wide as the text is high. */
const LEAST_ASPECT = 1.8;
/** Text of many lines may be this much wider than its column, if that saves one. */
const GIVE = 1.2;
const LEAST_HEIGHT = 40;
const LEAST_TABLE = 72;
const VERTICAL_PADDING = 10;
const DIAMOND: Size = { width: 128, height: 84 };
/** Of the height that a shape has on a canvas. */
const LEAST_SHARE = 0.72;
/** What the round end of a pill adds to its padding, for each pixel of the text's height. */
const PILL_END = 0.2;
const MOST_ROUNDS = 6;
/** A wide font needs about this much more than Helvetica. */
const MOST_WIDENED = 1.35;

export function longestWordOf(text: string | undefined, font: Font, { measure }: Environment): number {
  return wordsOf(text ?? '').reduce(
    (most, word) => Math.max(most, measure(word.trimEnd(), font.size, font.weight, font)),
    0,
  );
}

/** The size of a node's text, wrapped at about `column` into lines of even length, with no word broken. */
function textSizeOf(record: NodeRecord, column: number, environment: Environment): Size {
  const input = { record, room: roomOf(record) };
  const style = textStyleOf(input, environment);
  const at = (width: number): Size => extentOf(linesOf(input, style, width, environment).flat());
  const longest = Math.min(
    Math.max(
      longestWordOf(record.label, style.label, environment),
      longestWordOf(record.description, style.description, environment),
    ),
    WIDEST.word,
  );
  const area = linesOf(input, style, Infinity, environment)
    .flat()
    .reduce((sum, line) => sum + line.width * line.height, 0);
  let [narrow, wide] = [longest, Math.max(column, longest, Math.sqrt(area * LEAST_ASPECT))];
  const isTall = at(wide).height > style.label.height * 3;
  if (isTall && at(wide * GIVE).height < at(wide).height) wide *= GIVE;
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

/** A box, a pill, or any shape whose record says how far its text is from its sides. */
function paddedFieldsOf(record: NodeRecord, density: Density, environment: Environment): Partial<NodeRecord> {
  const text = textSizeOf(record, density.column.box, environment);
  const { inset } = textStyleOf({ record }, environment);
  const side = density.textPadding + inset + (strategyName(record.shape) === 'pill' ? text.height * PILL_END : 0);
  const padding = givenPaddingOf(record) ?? [VERTICAL_PADDING + inset, side, VERTICAL_PADDING + inset, side];
  const [top, right, bottom, left] = padding as [number, number, number, number];
  return {
    width: Math.ceil(Math.max(left + text.width + right, density.leastWidth)),
    height: Math.ceil(Math.max(top + text.height + bottom, LEAST_HEIGHT)),
    textPadding: [top, right, bottom, left],
  };
}

function shapeSizeOf(record: NodeRecord, density: Density, environment: Environment): Size {
  const text = textSizeOf(record, density.column.shape, environment);
  const { padding } = textStyleOf({ record, room: roomOf(record) }, environment);
  const usual = leastSizeOf(record) ?? DIAMOND;
  const least = {
    width: isRound(record) ? 0 : Math.min(usual.width, density.leastWidth),
    height: Math.max(usual.height * LEAST_SHARE, Math.min(usual.height, LEAST_HEIGHT)),
  };
  // The room in some shapes depends on their size, so it is asked for again as they grow.
  let size = least;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const room = roomOf({ ...record, ...(round ? size : usual) })!;
    const width = Math.ceil(Math.max((text.width + padding.left + padding.right) / room.width, size.width));
    const height = Math.ceil(Math.max((text.height + 2) / room.height, size.height));
    if (!Number.isFinite(width + height) || (round && width === size.width && height === size.height)) break;
    size = isRound(record) ? { width: Math.max(width, height), height: Math.max(width, height) } : { width, height };
  }
  return size;
}

function isWhole(record: NodeRecord, width: number, environment: Environment): boolean {
  const input = { record: { ...record, width }, room: roomOf({ ...record, width }) };
  const table = layOutTable(input.record, environment);
  const size = { width, height: table?.height ?? naturalSize(input.record, environment).height };
  const { isCut, isBroken } = layOutText(input, textStyleOf(input, environment), size, environment);
  return !isCut && !isBroken && !table?.cut.flat().includes(true);
}

/** The least width in a range at which all of a node's text shows, if there is one. */
function wholeWidthOf(record: NodeRecord, least: number, most: number, environment: Environment): number | undefined {
  if (isWhole(record, least, environment)) return least;
  if (!isWhole(record, most, environment)) return undefined;
  let [narrow, wide] = [Math.floor(least), Math.ceil(most)];
  while (wide - narrow > 1) {
    const middle = (narrow + wide) >> 1;
    if (isWhole(record, middle, environment)) wide = middle;
    else narrow = middle;
  }
  return wide + 1;
}

const holdsMoreThanText = (record: NodeRecord): boolean =>
  !!(record.group ?? record.collapsed) || hasPortRows(record) || isReroute(record) || !!sideOf(record);

/** A node whose width was chosen for another font, made a little wider about its middle if its text needs that. */
export function widened(record: NodeRecord, environment: Environment): NodeRecord {
  const { x, width } = record;
  if (width === undefined || record.textWrap || holdsMoreThanText(record)) return record;
  const whole = wholeWidthOf(record, width, width * MOST_WIDENED, environment) ?? width;
  return whole === width ? record : { ...record, width: whole, x: x === undefined ? x : x - (whole - width) / 2 };
}

/** A node that is yet to be laid out, with a size that holds its text. */
export function sized(record: NodeRecord, density: Density, environment: Environment): NodeRecord {
  if (record.group && !record.stack) return { padding: density.groupPadding, ...record };
  if (holdsMoreThanText(record) || record.textWrap) return record;
  if (rowsOf(record)?.length) {
    const least = record.width ?? Math.max(density.leastWidth, LEAST_TABLE);
    return { ...record, width: wholeWidthOf(record, least, WIDEST.table, environment) ?? record.width };
  }
  if ((record.width ?? record.height) !== undefined || record.ports?.length) return widened(record, environment);
  const isPadded = !roomOf(record) || strategyName(record.shape) === 'pill' || givenPaddingOf(record);
  return { ...record, ...(isPadded ? paddedFieldsOf : shapeSizeOf)(record, density, environment) };
}
