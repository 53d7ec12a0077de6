import {
  distanceIn,
  flowOf,
  labelSizesOf,
  markerRoomOf,
  offsetIn,
  ownDirectionOf,
  rotatedBounds,
  selfAndAncestors,
  SIZE_KEY,
  stackOf,
  strategyName,
  type Direction,
  type DrawnEdge,
  type DrawnNode,
  type DrawnScene,
  type EdgeRecord,
  type Flow,
  type LabelSize,
  type Size,
} from '../../extend.js';
import { jobPortOf } from './job-ports.js';
import type { EndMark, JobEdge, JobPort } from './job/job.js';

/** Between a label and the next, or its node, or the lane that it lies beside; and the radius of a port's dot. In pixels. */
const GAP = 5;
/** Between the two lanes of a bidirectional edge, with their widths. */
const LANES = 10;
/** Two lengths of line on which a place is tried, to tell a share of the line from pixels from an end. */
const TRIAL_LENGTHS = [1e5, 2e5] as const;

/** The markers that say what kind of relation an edge is, and the room that one would like along a side. */
const RELATION_MARKER = /^(hollowTriangle|hollowDiamond|filledDiamond|one|many|oneOrMany|zeroOrOne|zeroOrMany)$/;
const MARKER_BREADTH = 36;
/** The room in which a line turns after such a marker. */
const AFTER_MARKER = 14;

/** A label on a straight line that runs with the flow. Lengths are in pixels. */
interface LabelOnLine {
  /** Its middle lies at this share of the line, and then so many pixels further. */
  share: number;
  pixels: number;
  along: number;
  /** Twice as far as it reaches from the line. */
  across: number;
}

/** The way that the diagram flows in the innermost group that holds both nodes. */
function directionBetween(source: DrawnNode, target: DrawnNode, outermost: Direction): Direction {
  const around = source.parent === target.parent ? undefined : new Set(selfAndAncestors(target.parent));
  return selfAndAncestors(source.parent).reduceRight((direction, group) => {
    if (around && !around.has(group)) return direction;
    const stack = stackOf(group.record);
    if (!stack) return ownDirectionOf(group.record) ?? direction;
    const isAlongLanes = (flowOf(direction).along === 'x') === (stack === 'rows');
    return isAlongLanes ? direction : stack === 'rows' ? 'right' : 'down';
  }, outermost);
}

function onLine({ place, key, width, height }: LabelSize, flow: Flow, isBesideLane: boolean): LabelOnLine {
  const turn = (Number(place.angle) || 0) + ((place.keepGradient ?? place.along) && flow.along === 'y' ? 90 : 0);
  const box = rotatedBounds({ x: 0, y: 0, width, height }, turn);
  const [along, across] = [box[SIZE_KEY[flow.along]], box[SIZE_KEY[flow.across]]];
  const usual = { share: 0.5, pixels: 0, along, across };
  if (isBesideLane && typeof key === 'string') return { ...usual, across: (across + GAP) * 2 + LANES };
  // The place that an earlier layout gave it is about to be replaced.
  if (place.auto === true) return usual;
  try {
    const [near, far] = TRIAL_LENGTHS.map((length) => distanceIn(place, 'distance', length, 0.5)) as [number, number];
    const share = Math.round(far - near) / (TRIAL_LENGTHS[1] - TRIAL_LENGTHS[0]);
    const offset = offsetIn(place, 'offset');
    const aside = typeof offset === 'number' ? offset : offset[flow.across];
    return { share, pixels: near - share * TRIAL_LENGTHS[0], along, across: across + Math.abs(aside) * 2 };
  } catch {
    // The scene reports a place that cannot be read, and draws that label in the middle.
    return usual;
  }
}

/** The box that holds labels, about the middle of their line. Those at several places need a line long enough to part them. */
function roomFor(labels: readonly LabelOnLine[], flow: Flow): Size | undefined {
  if (!labels.length) return undefined;
  const lengths = new Map<number, number>();
  for (const { share, along } of labels) lengths.set(share, Math.max(lengths.get(share) ?? 0, along));
  const places = [...lengths].sort(([a], [b]) => a - b);
  const sum = places.reduce((all, [, length]) => all + length + GAP, -GAP);
  const parted = places.reduce((most, [share, length], index) => {
    const [shareBefore, lengthBefore] = places[index - 1] ?? [-Infinity, 0];
    return Math.max(most, ((length + lengthBefore) / 2 + GAP) / (share - shareBefore));
  }, sum);
  // Two labels at nearly one place would ask for a line without end.
  const along = Math.ceil(Math.min(parted, sum * 2) - 1e-6);
  const across = Math.ceil(labels.reduce((most, label) => Math.max(most, label.across), 0) - 1e-6);
  return flow.along === 'x' ? { width: along, height: across } : { width: across, height: along };
}

function leadsToParentClass({ markerStart, markerEnd }: EdgeRecord): boolean {
  return strategyName(markerEnd) === 'hollowTriangle' && strategyName(markerStart) !== 'hollowTriangle';
}

/**
 * Where an edge must meet its nodes, and the room that it needs. `source` and `target` are the job's nodes that it
 * joins. An end that is deeper in one of them has no port there.
 */
export function needsOfEdge(
  scene: DrawnScene,
  edge: DrawnEdge,
  source: DrawnNode,
  target: DrawnNode,
  outermost: Direction,
): Pick<JobEdge, `${'source' | 'target'}${'Port' | 'Room' | 'Mark'}` | 'label' | 'leadsBack'> {
  const { record } = edge;
  const direction = directionBetween(source, target, outermost);
  const flow = flowOf(direction);
  const sizes = labelSizesOf(scene, edge);
  const labels = sizes
    .filter(({ key }) => key !== 'sourceLabel' && key !== 'targetLabel')
    .map((size) => onLine(size, flow, !!record.bidirectional && !record.labelAt));
  const isAtEnd = ({ share }: LabelOnLine): boolean => share === 0 || share === 1;

  const markerAt = (end: 'source' | 'target'): string =>
    strategyName(record[end === 'source' ? 'markerStart' : 'markerEnd']) ?? '';
  const roomAt = (end: 'source' | 'target', port: JobPort | undefined): number => {
    const axis = !port ? flow.along : port.side === 'left' || port.side === 'right' ? 'x' : 'y';
    const beside = sizes.find(({ key }) => key === `${end}Label`)?.[SIZE_KEY[axis]];
    const reach = labels
      .filter(({ share }) => share === (end === 'source' ? 0 : 1))
      .reduce((most, { pixels, along }) => Math.max(most, Math.abs(pixels) + along / 2), beside ? beside + GAP : 0);
    const turn = !port && RELATION_MARKER.test(markerAt(end)) ? AFTER_MARKER : 0;
    return Math.ceil(Math.max(reach, markerRoomOf(edge, end) + turn) + (port ? GAP : 0));
  };
  const markAt = (end: 'source' | 'target', node: DrawnNode): EndMark | undefined => {
    const marker = markerAt(end);
    const label = sizes.find(({ key }) => key === `${end}Label`)?.[SIZE_KEY[flow.across]];
    const isOnBox = node.id === record[end] && (strategyName(node.record.shape) ?? 'rectangle') === 'rectangle';
    if (!isOnBox || (!label && !RELATION_MARKER.test(marker))) return undefined;
    // The children of a class share its triangle. A label may lie on either side of its line.
    const look = marker === 'hollowTriangle' && !label ? `${marker} ${record.stroke}` : edge.id;
    return { look, breadth: Math.max(MARKER_BREADTH, label ? (label + GAP * 3) * 2 : 0) };
  };
  const sourcePort = source.id === record.source ? jobPortOf(scene, edge, 'source', direction) : undefined;
  const targetPort = target.id === record.target ? jobPortOf(scene, edge, 'target', direction) : undefined;
  const sourceMark = sourcePort ? undefined : markAt('source', source);
  const targetMark = targetPort ? undefined : markAt('target', target);
  return {
    sourcePort,
    targetPort,
    label: roomFor(
      labels.filter((label) => !isAtEnd(label)),
      flow,
    ),
    sourceRoom: roomAt('source', sourcePort),
    targetRoom: roomAt('target', targetPort),
    sourceMark,
    targetMark,
    // A port says itself which way its edge leaves.
    leadsBack: direction === 'down' && !sourcePort && !targetPort && leadsToParentClass(record),
  };
}
