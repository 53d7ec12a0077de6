import {
  centerOf,
  labelRecordOf,
  normalOf,
  namedLabelPlace,
  type DrawnEdge,
  type ExtensionContext,
  type Gesture,
  type LabelKey,
  type LabelPlace,
  type LabelRecord,
  type Point,
  type Pointer,
  type Polyline,
} from '../../extend.js';
import type { ToolOptions } from './edge-options.js';

type Units = NonNullable<ToolOptions['labels']>;

/** Within this many screen pixels of its line, a label is on it. */
const ON_LINE = 8;

/** The label that a pointer is on. A `<flow-edge-label>` has no key. */
export function labelUnder(
  inside: readonly Element[],
  element: Element | undefined,
): { tag: Element; key?: LabelKey } | undefined {
  const tag = inside.find(
    (each) =>
      each.localName === 'flow-edge-label' ||
      (each.getRootNode() === element?.shadowRoot && each.matches('[part=label]')),
  );
  if (!tag || tag.localName === 'flow-edge-label') return tag && { tag };
  const key = tag.getAttribute('data-label') ?? 'label';
  return { tag, key: /^\d/.test(key) ? Number(key) : (key as LabelKey) };
}

/** The place of a label whose middle is at `point`, in the units of `like`. */
export function placeAt(
  line: Polyline,
  point: Point,
  snapRadius: number,
  like: LabelPlace = {},
  units: Units = {},
): LabelPlace {
  const foot = line.nearest(point);
  const away = { x: point.x - foot.x, y: point.y - foot.y };
  const normal = normalOf(line.tangentAt(foot.distance));
  const given = String(like.distance ?? '');
  const isFromTarget = units.reverseDistance ?? given.startsWith('-');
  const isPixels =
    units.absoluteDistance ??
    (given.endsWith('px') || Number(given) > 1 || Number(given) < 0 || !!units.reverseDistance);
  const pixels = isFromTarget ? `-${Math.round(line.length - foot.distance)}px` : `${Math.round(foot.distance)}px`;
  const distance = isPixels ? pixels : Math.round((foot.distance / (line.length || 1)) * 1000) / 1000;
  if (Math.hypot(away.x, away.y) <= snapRadius) return { distance, offset: 0 };
  const isShift = units.absoluteOffset ?? typeof like.offset === 'object';
  return {
    distance,
    offset: isShift
      ? { x: Math.round(away.x), y: Math.round(away.y) }
      : Math.round(away.x * normal.x + away.y * normal.y),
  };
}

/** The place of text that follows the line, whose middle is dragged from one point to another. */
function placeAlong(
  line: Polyline,
  from: Point,
  to: Point,
  snapRadius: number,
  like: LabelPlace,
  units: Units,
): LabelPlace {
  const [before, after] = [from, to].map((point) => placeAt(line, point, 0, like, { ...units, absoluteOffset: false }));
  const { distance, offset } = after!;
  if (Math.abs(Number(offset) - Number(before!.offset)) <= snapRadius) return { distance };
  // The line would strike through text that had an offset of 0. With none, it rests just above.
  return { distance, offset: Math.abs(Number(offset)) > snapRadius ? offset : undefined };
}

/** Drags a label along its line and off it. Gives nothing for one whose place has no field to be kept in. */
export function dragLabel(
  context: ExtensionContext,
  edge: DrawnEdge,
  start: Pointer,
  units: Units,
  { tag, key }: { tag: Element; key?: LabelKey },
): Gesture | undefined {
  const { scene, canvas, view, input } = context;
  const { record } = edge;
  const { name, distance, offset } = tag as { name?: string } & LabelPlace;
  if (key === 'sourceLabel' || key === 'targetLabel' || (key === undefined && name === undefined)) return undefined;
  const like = key === undefined ? namedLabelPlace(record, name, { distance, offset }) : labelRecordOf(record, key);
  const line = scene.routeOf(edge).path.flatten();
  const middle = canvas.toDiagramPoint(centerOf(tag.getBoundingClientRect()));
  const labels = record.labels ?? [];
  const known = key ?? labels.findIndex((label) => label.name === name);
  return input.startFieldDrag(edge, 'move-label', ({ diagram }) => {
    const point = { x: middle.x + diagram.x - start.diagram.x, y: middle.y + diagram.y - start.diagram.y };
    const snapRadius = ON_LINE / view.viewport.zoom;
    const place = (like as LabelRecord).along
      ? placeAlong(line, middle, point, snapRadius, like, units)
      : placeAt(line, point, snapRadius, like, units);
    // No offset need be stored, unless it has one to override.
    if (!place.offset && !like.offset) delete place.offset;
    if (typeof known === 'string') return { [`${known}At`]: { ...record[`${known}At`], ...place } };
    return { labels: known < 0 ? [...labels, { name, ...place }] : labels.with(known, { ...labels[known], ...place }) };
  });
}
