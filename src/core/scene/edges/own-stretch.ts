import { distance, pointBetween, type Point } from '../../geometry/box.js';
import { Polyline } from '../../geometry/path.js';
import { CORNER_RADIUS } from '../../geometry/routing/connectors.js';
import { segmentsOf } from '../../geometry/routing/polylines.js';
import { strategyArgs, strategyName, type EdgeRecord, type Strategy } from '../../model/records.js';
import type { Environment } from '../environment.js';
import type { FullRoute } from '../routing.js';
import { labelSizeOf } from './labels.js';
import type { Share } from './trunks/shared-lines.js';

// What an edge shows of the line that it shares. The results are distances along its path as drawn.

/** What a label leaves free of its piece, for a corner and a marker. */
const LABEL_ROOM = 30;

/** The same for edges that would muddy each other: by dashes out of step, or by showing through. Others have none. */
export function muddyLookOf(record: EdgeRecord, environment: Environment): string | undefined {
  const { stroke, animated, color, width, markerStart, markerEnd, layers, z } = record;
  if (record.stubs ?? record.bidirectional ?? record.gradient) return undefined;
  const isMuddy = (stroke && stroke !== 'solid') || animated || (color && (environment.rgbaOf(color)?.[3] ?? 1) < 1);
  return isMuddy
    ? JSON.stringify([stroke, animated, color, width, markerStart, markerEnd, layers, z, record.class])
    : undefined;
}

/** The stretches at its two ends that another edge draws. Each stops where a corner there begins to round. */
export function coveredStretches(route: FullRoute, shares: readonly Share[], connector: Strategy): [number, number][] {
  const { radius = strategyName(connector) === 'rounded' ? CORNER_RADIUS : 0 } = strategyArgs(connector);
  const [corners, line] = [new Polyline(route.points!), route.path.flatten()];
  return shares.flatMap(({ covered }, index): [number, number][] => {
    const length = covered - (Number(radius) || 0);
    if (length <= 0) return [];
    const at = line.nearest(corners.pointAt(index ? corners.length - length : length)).distance;
    return [index ? [at, line.length] : [0, at]];
  });
}

/** The straight piece of its own that suits a label: the furthest from the trunk that has room, or else the longest. */
export function ownStretch(
  route: FullRoute,
  shares: readonly Share[],
  label: string | undefined,
): [number, number] | undefined {
  const corners = new Polyline(route.points!);
  const [from, to] = [shares[0]!.shared, corners.length - shares[1]!.shared];
  if (!shares.some(({ shared }) => shared) || to - from < 1) return undefined;
  const pieces: [Point, Point][] = [];
  let passed = 0;
  for (const [a, b] of segmentsOf(corners.points)) {
    const length = distance(a, b);
    const [start, end] = [Math.max(from - passed, 0), Math.min(to - passed, length)];
    if (end > start) pieces.push([pointBetween(a, b, start / length), pointBetween(a, b, end / length)]);
    passed += length;
  }
  const { width, height } = labelSizeOf(label);
  const spareOn = ([a, b]: [Point, Point]): number =>
    distance(a, b) - (Math.abs(a.x - b.x) > Math.abs(a.y - b.y) ? width : height) - LABEL_ROOM;
  const fitting = (from ? pieces.toReversed() : pieces).find((piece) => spareOn(piece) >= 0);
  const [a, b] = fitting ?? pieces.reduce((best, piece) => (spareOn(piece) > spareOn(best) ? piece : best));
  const middle = route.path.flatten().nearest(pointBetween(a, b, 0.5)).distance;
  return [middle - distance(a, b) / 2, middle + distance(a, b) / 2];
}
