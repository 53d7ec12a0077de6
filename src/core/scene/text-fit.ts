import { clamp, type Size } from '../geometry/box.js';
import { sameJson } from '../model/json.js';
import { hasPortRows } from '../model/port-rows.js';
import { strategyName, type NodeRecord } from '../model/records.js';
import { rowsOf } from '../model/structure.js';
import type { Environment } from './environment.js';
import { MIN_GROUP_WIDTH } from './nested-boxes.js';
import { CARD_WIDTH, naturalSize, roomOf } from './node-size.js';
import { textStyleOf, type DrawingSource } from './node-style.js';
import { layOutText, linesOf, symbolWidthsOf } from './node-text.js';
import { setShapeOf } from './shape-sets.js';
import { extentOf } from './typeset.js';

/** For its text, a node grows no further than this, in pixels. What is left over then ends in an ellipsis. */
const LARGEST: Size = { width: 800, height: 800 };
/** A node grows by so many pixels at a time, or by a twentieth. It is even, so that a middle stays on a whole pixel. */
const STEP = 4;
/** Room to leave above and below the text of a box that has to grow anyway. */
const AIR = 8;

/** The least width of an open group: one that shows its title whole. */
export function leastGroupWidth(record: NodeRecord, environment: Environment): number {
  const style = textStyleOf({ record }, environment);
  if (!style.isHeader) return MIN_GROUP_WIDTH;
  const [icon, link] = symbolWidthsOf({ record }, style);
  const { width } = extentOf(linesOf({ record }, style, Infinity, environment).flat());
  const whole = style.padding.left + icon + width + link + style.padding.right;
  // A set's shape may have its title in a tab.
  const share = setShapeOf(record.shape) ? roomOf(record)!.width : 1;
  return clamp(Math.ceil(whole / share) + 1, MIN_GROUP_WIDTH, LARGEST.width);
}

/** The least size, from the record's own up, at which a node shows all of its text with no word broken. */
export function sizeForText({ environment, nodes, store }: DrawingSource, record: NodeRecord): Size {
  const drawn = nodes.get(record.id);
  const room = drawn && sameJson(drawn.record.shape, record.shape) ? drawn.outline?.room : roomOf(record);
  const input = { record, room, isContainer: store.hasChildren(record.id) };
  const size = naturalSize(record, environment);
  const style = textStyleOf(input, environment);
  if (rowsOf(record)?.length || hasPortRows(record) || drawn?.laneHeader || record.textWrap) return size;
  if (style.isHeader) return { ...size, width: Math.max(size.width, leastGroupWidth(record, environment)) };
  const shape = strategyName(record.shape);
  const isBox = !room || shape === 'text' || shape === 'note';
  const grown = (length: number): number => length + STEP * Math.ceil(length / 20 / STEP || 1);
  let { width, height } = size;
  while (!style.side && width < LARGEST.width && height < LARGEST.height) {
    const { isCut, isBroken, box } = layOutText(input, style, { width, height }, environment);
    const air = height > size.height ? AIR + style.inset : 0;
    const isHighEnough = record.height === undefined || (!isCut && box.height + air * 2 <= height);
    if (isHighEnough && !isBroken) break;
    // A box grows downwards until it is square, and from there on in both ways, up to a card's greatest width.
    if (isBroken || !isBox || (height >= width && width < CARD_WIDTH.most)) width = grown(width);
    if (!isBox || !isBroken) height = grown(height);
  }
  return { width, height };
}
