import type { LabelKey, LabelPose } from '../routing.js';
import { distanceIn, numberIn, offsetIn } from '../../geometry/args.js';
import { clamp, pointBetween, RADIANS, type Size } from '../../geometry/box.js';
import type { Polyline } from '../../geometry/path.js';
import { normalOf, pointAhead } from '../../geometry/routing/polylines.js';
import type { EdgeRecord, LabelPlace, LabelRecord } from '../../model/records.js';
import type { FullRoute } from '../routing.js';

/** The stock label's measures, for keeping labels apart without measuring them. */
const PILL = { height: 18, padding: 14, character: 6.3, widest: 220 };
/** What a label leaves free of its line at each end. */
const MARKER_ROOM = 12;
const STAGGER = { level: 64, plumb: 24 };

/** Where a label lies on a line, and how it is turned. Throws for a place that it cannot read. */
export function labelPoseOn(line: Polyline, place: LabelPlace): LabelPose {
  const args = place as LabelRecord;
  const along = distanceIn(args, 'distance', line.length, 0.5);
  const [tangent, offset] = [line.tangentAt(along), offsetIn(args, 'offset')];
  const point =
    typeof offset === 'number'
      ? pointAhead(line.pointAt(along), normalOf(tangent), offset)
      : pointAhead(line.pointAt(along), offset, 1);
  const heading = Math.atan2(tangent.y, tangent.x) / RADIANS;
  let angle = numberIn(args, 'angle', 0) + (place.keepGradient ? heading : 0);
  if (place.keepGradient && place.ensureLegibility !== false && Math.cos(angle * RADIANS) < -1e-9) angle += 180;
  return { x: point.x, y: point.y, angle: angle % 360, along, heading };
}

/** Where the `label` of an edge in a fan lies unless it says: clear of its neighbours' labels. */
export function staggered({ path, source, target, fan, isOrthogonal }: FullRoute): LabelPlace | undefined {
  if (!fan || fan.count < 2) return undefined;
  const line = path.flatten();
  const isTight = isOrthogonal ?? path.segments.every(({ length }) => length === 1);
  // Lines side by side differ in length, so the count starts from a place that they share.
  const middle = source.box === target.box ? line.length / 2 : line.nearest(pointBetween(source, target, 0.5)).distance;
  const isLevel = Math.abs(line.tangentAt(middle).x) > 0.9;
  if (isLevel && !isTight) return undefined;
  const step = Math.min(isLevel ? STAGGER.level : STAGGER.plumb, line.length / (fan.count + 1));
  return { distance: clamp((middle + fan.lane * step) / (line.length || 1), 0, 1) };
}

/** Where the `label` of an edge on a trunk lies unless it says: on its own branch, so that it is clear whose it is. */
export function onOwnStretch({ own }: FullRoute): LabelPlace | undefined {
  return own && { distance: `${(own[0] + own[1]) / 2}px` };
}

/** The place that puts a label just to the right of a line's middle, whichever way the line runs. */
export function besideLane(line: Polyline, text: string): LabelPlace {
  const { x, y } = line.tangentAt(line.length / 2);
  const { width } = labelSizeOf(text);
  return { offset: (Math.abs(y) * width + Math.abs(x) * PILL.height) / 2 + 4 };
}

/** About the size of the stock label with this text. */
export function labelSizeOf(text: string | undefined): Size {
  if (!text) return { width: 0, height: 0 };
  return { width: Math.min(text.length * PILL.character + PILL.padding, PILL.widest), height: PILL.height };
}

/** The same for a label at an end, which is bare text. */
export function endLabelSizeOf(text: string): Size {
  const { width, height } = labelSizeOf(text);
  return { width: width - PILL.padding, height: height - 2 };
}

/** Where the `label` of a straight line from a node to its group lies if it would hide that: beside it, and off the node. */
export function besideShortLine(
  { path, source, target, fan, inner }: FullRoute,
  text: string | undefined,
): LabelPlace | undefined {
  if (!inner || !text) return undefined;
  const line = path.flatten();
  const { width, height } = labelSizeOf(text);
  const isLevel = Math.abs(line.tangentAt(line.length / 2).x) > 0.5;
  const length = isLevel ? width : height;
  if (line.length >= length + MARKER_ROOM * 2 && (fan?.count ?? 1) < 2) return undefined;
  const aside =
    ((isLevel ? height : width) / 2 + 6) *
    (Math.sign(fan?.lane ?? 0) || (target.x > source.x || target.y < source.y ? -1 : 1) * (isLevel ? 1 : -1));
  const [ahead, way] = [Math.max(length / 2 + 1 - line.length / 2, 0), line.tangentAt(line.length / 2)];
  const offset = pointAhead(pointAhead({ x: 0, y: 0 }, normalOf(way), aside), way, inner === 'target' ? ahead : -ahead);
  return { offset };
}

/** The fields of one of an edge's labels, over the edge's `labelDefaults`. */
export function labelRecordOf(record: EdgeRecord, key: LabelKey): LabelRecord {
  const own =
    typeof key === 'number'
      ? record.labels?.[key]
      : { ...(key === 'label' ? record.labelAt : key === 'reverseLabel' && record.reverseLabelAt), text: record[key] };
  return { ...record.labelDefaults, ...own };
}

/** Where a `<flow-edge-label>` lies: as its attributes say, unless the edge's `labels` has an entry with its name. */
export function namedLabelPlace(record: EdgeRecord, name: string | undefined, own: LabelPlace): LabelPlace {
  return {
    ...record.labelDefaults,
    ...own,
    ...(name === undefined ? {} : record.labels?.find((label) => label.name === name)),
  };
}
