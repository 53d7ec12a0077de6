import { encloses, type Point } from '../../core/geometry/box.js';
import type { NodeRecord } from '../../core/model/records.js';
import { NO_PAGE } from '../../core/scene/environment.js';
import { isSized } from '../../core/scene/estimate.js';
import { roomOf } from '../../core/scene/node-size.js';
import { textStyleOf } from '../../core/scene/node-style.js';
import { layOutText } from '../../core/scene/node-text.js';
import { SpatialIndex, type Indexed } from '../../core/scene/spatial-index.js';
import { guessWidth, type Measure } from '../../core/scene/typeset.js';

// Other tools size their boxes for their own text and stack their edges otherwise. These keep the picture legible.
// Text that has a `textWrap` or a `textPadding` is set as its author had it, and is left alone.

const FONT = { usual: 13, smallest: 8, outside: 12 };
/** The page's font may be wider than the one that is guessed at. */
const SLACK = { tight: 1.1, bold: 1.2 };
/** A box that is narrower or lower than this is an icon, and has its text below if that does not fit in it. */
const ICON = 64;
const HEADING = { width: 140, height: 22 };
/** Longer text fits nowhere, and is not worth setting. */
const LONGEST = 2000;

type Item = Indexed & { node: NodeRecord; rank: number };

const isSet = ({ textWrap, textPadding }: NodeRecord): boolean => (textWrap ?? textPadding) !== undefined;

function fits(record: NodeRecord): boolean {
  const measure: Measure = (...text) => guessWidth(...text) * SLACK[record.fontSize ? 'tight' : 'bold'];
  const [input, environment] = [
    { record, room: roomOf(record) },
    { ...NO_PAGE, measure },
  ];
  const size = { width: record.width!, height: record.height! };
  const { isCut, isBroken, box } = layOutText(input, textStyleOf(input, environment), size, environment);
  return !isCut && !isBroken && box.height <= size.height;
}

/** Makes text smaller until it fits its box. Where none would, it goes below the box. */
export function fitText(node: NodeRecord): void {
  if (isSet(node)) return;
  const length = (node.label?.length ?? 0) + (node.description?.length ?? 0);
  if (node.group) {
    node.labelPosition = undefined;
    // The header of a pool or a lane was sized for its text.
    if (node.headerSize === undefined) node.fontSize = undefined;
    return;
  }
  if (node.rows?.length) return;
  if (!length || length > LONGEST || !isSized(node) || (node.labelPosition ?? 'corner') !== 'corner' || fits(node))
    return;
  for (node.fontSize ??= FONT.usual; !fits(node) && node.fontSize > FONT.smallest;)
    node.fontSize = Math.max(Math.floor(node.fontSize * 0.95), FONT.smallest);
  if (!fits(node) && node.shape !== 'text' && length < 100 && Math.min(node.width!, node.height!) < ICON)
    Object.assign(node, { fontSize: FONT.outside, labelPosition: 'bottom' });
}

/** A group's label goes above it if this child would cover that. A pool or a lane has a header for its own. */
export function clearHeading(group: NodeRecord | undefined, { x = Infinity, y = Infinity }: NodeRecord): void {
  if (group && isSet(group)) return;
  if (group?.label && group.headerSize === undefined && isSized(group) && x < HEADING.width && y < HEADING.height)
    group.labelPosition = 'top';
}

/** A box that is drawn round other nodes, though it is no group, goes under their edges, with its text in a corner. */
export function sinkBackdrops(nodes: readonly NodeRecord[], cornerOf: (node: NodeRecord) => Point): void {
  const index = new SpatialIndex<Item>();
  const items = nodes
    .filter((node) => isSized(node) && node.x !== undefined)
    .map((node, rank) => {
      const bounds = { ...cornerOf(node), width: node.width!, height: node.height! };
      return { node, rank, bounds, cell: undefined, slot: 0 };
    });
  for (const item of items) index.put(item);
  for (const { node, rank, bounds } of items) {
    if (node.group || node.rows || node.z !== undefined || node.shape === 'text') continue;
    const isOver = (other: Item): boolean =>
      other.rank > rank && other.bounds.width < bounds.width && encloses(bounds, other.bounds);
    // It would sink below these too. Through a group with no fill of its own it still shows.
    const isUnder = (other: Item): boolean =>
      other.rank < rank && other.node.z === undefined && (other.node.fill ?? 'none') !== 'none';
    const near = index.search(bounds, 50);
    if (!near.some(isOver) || near.some(isUnder)) continue;
    node.z = -1;
    if (!isSet(node)) node.labelPosition ??= 'corner';
  }
}
