import type { DrawnLabel, DrawnMarker, DrawnStroke, EdgeDrawing } from '../routing.js';
import { numberIn, sizeIn } from '../../geometry/args.js';
import { RADIANS, type Size } from '../../geometry/box.js';
import type { End } from '../../geometry/lines.js';
import { markers } from '../../geometry/marker-shapes.js';
import { markerPlace, squarePlace } from '../../geometry/markers.js';
import { Path } from '../../geometry/path.js';
import { boundsOfPaths, readPathData } from '../../geometry/path-data.js';
import { withoutGaps } from '../../geometry/routing/connectors.js';
import { offsetLine } from '../../geometry/routing/polylines.js';
import { markerRegistry, type MarkerShape } from '../../geometry/strategies.js';
import { messageOf } from '../../model/errors.js';
import { toText } from '../../model/fields.js';
import { strategyArgs, type EdgeRecord, type LabelPlace, type Strategy } from '../../model/records.js';
import { StrategyErrors } from '../strategy-errors.js';
import { DEFAULT_EDGE_WIDTH, isPlainMarker } from '../routes.js';
import type { FullRoute } from '../routing.js';
import { endLabelsOf } from './end-labels.js';
import { plainLookOf } from './label-look.js';
import { placeOfSpot } from './laid-out.js';
import { besideLane, besideShortLine, labelRecordOf, labelPoseOn, onOwnStretch, staggered } from './labels.js';
import type { LabelKey, LabelPose } from '../routing.js';
import { laneOffsetOf } from '../edge-style.js';

// All that an edge shows, worked out once for both the element and the painter. A colour that is absent is the edge's.

const DRAWING_FIELDS = [
  'markerMid',
  'sourceLabel',
  'targetLabel',
  'labelAt',
  'labelDefaults',
  'labels',
  'layers',
  'gradient',
  'stubs',
  'animated',
  'bidirectional',
] as const;
/** The length of a marker that does not say, for choosing its direction and keeping the line straight under it. */
const USUAL_MARKER = 12;
/** From the line to the middle of text that runs along it. */
const TEXT_LIFT = 9;

/** An end whose port is missing shows this in place of its own marker: an open ring that stands off the node. */
export const STRAY_MARKER: Strategy = { name: 'circle', hollow: true, r: 3.5, offset: 4 };

function shapeOf(
  marker: Strategy,
  lineWidth: number,
  faults: StrategyErrors,
): (MarkerShape & { offset: number }) | undefined {
  return faults.run(markerRegistry, markers, marker, (draw, args) => {
    const shape = draw({ ...args, lineWidth });
    if (typeof shape !== 'object' || !shape) throw new Error('it did not give a shape');
    return { ...shape, inset: sizeIn({ inset: shape.inset }, 'inset', 0), offset: numberIn(args, 'offset', 0) };
  });
}

/** How far a line must run straight to carry a marker. Zero for the usual arrowhead, which follows a curve. */
export function markerLength(marker: Strategy | undefined, lineWidth = DEFAULT_EDGE_WIDTH): number {
  return isPlainMarker(marker)
    ? 0
    : Math.max(shapeOf(marker!, lineWidth, new StrategyErrors())?.inset ?? 0, USUAL_MARKER) + 2;
}

/** The stretches that `stubs` leaves out. */
function stubGaps({ stubs, stubsReversed }: EdgeRecord, length: number): [number, number][] {
  if (!stubs) return [];
  const stub = Math.min(stubs > 0 ? stubs : Math.max((length + stubs) / 2, 0), length / 2);
  return stubsReversed
    ? [
        [0, stub],
        [length - stub, length],
      ]
    : [[stub, length - stub]];
}

/** Where `label` lies unless it says, if that is not on the middle of the line. */
function usualPlace({ label }: EdgeRecord, route: FullRoute): LabelPlace | undefined {
  return besideShortLine(route, label) ?? staggered(route) ?? onOwnStretch(route);
}

class FigureMaker {
  readonly drawing: EdgeDrawing = { strokes: [], markers: [], labels: [], breadth: 0, faults: new StrategyErrors() };
  private readonly width: number;
  /** The path data of the markers at its source and its target. */
  private readonly endMarkers: (string | undefined)[] = [];

  constructor(
    private readonly record: EdgeRecord,
    private readonly route: FullRoute,
    private readonly covered: readonly End[],
  ) {
    const { path, source, target, points } = route;
    this.drawing.breadth = this.width = record.width ?? DEFAULT_EDGE_WIDTH;
    if (record.bidirectional) {
      const apart = laneOffsetOf(record);
      const { points: line } = path.flatten();
      const [out, back] = [line, line.toReversed()].map((each) =>
        path.flatten().length ? Path.through(offsetLine(each, apart)) : path,
      ) as [Path, Path];
      this.drawing.breadth += apart * 2;
      this.lane(out, 'path', [source, target]);
      this.lane(back, 'reverse-path', [target, source], toText(record.reverseColor));
      this.label('label', path, record.labelAt ? {} : this.beside(path, record.label, apart), record.color);
      if (record.reverseLabel)
        this.label(
          'reverseLabel',
          record.reverseLabelAt ? path : back,
          record.reverseLabelAt ? {} : this.beside(back, record.reverseLabel, 0),
          record.reverseColor ?? record.color,
        );
    } else {
      this.lane(path, 'path', [source, target]);
      this.label('label', path, record.labelAt ? (staggered(route) ?? onOwnStretch(route)) : usualPlace(record, route));
    }
    record.labels?.forEach((_, index) => this.label(index, path));
    for (const corner of record.markerMid ? (points?.slice(1, -1) ?? []) : []) {
      this.ornament(
        record.markerMid!,
        labelPoseOn(path.flatten(), { distance: `${path.flatten().nearest(corner).distance}px` }),
        true,
      );
    }
    if (record.sourceLabel === undefined && record.targetLabel === undefined) return;
    const breadths = [0, 1].map((index) => this.drawing.breadth + sizeOf(this.endMarkers[index]).height);
    const look = plainLookOf(record.labelDefaults && { ...record.labelDefaults, fill: 'none' });
    this.drawing.labels.push(...endLabelsOf(record, route, breadths).map((label) => ({ ...label, look })));
  }

  private beside(path: Path, text: string | undefined, further: number): LabelPlace {
    return { offset: (besideLane(path.flatten(), text ?? '').offset as number) + further };
  }

  /** A line with its markers and the layers under it. */
  private lane(path: Path, role: DrawnStroke['role'], ends: [End, End], color?: string): void {
    const { record, drawing, width } = this;
    const line = path.flatten();
    const shared = this.route.covered ?? [];
    const [from, short] = (['start', 'end'] as const).map((end, index) => {
      const isStray = this.route.strays?.[role === 'path' ? index : 1 - index];
      const marker = isStray ? STRAY_MARKER : index ? (record.markerEnd ?? 'classic') : (record.markerStart ?? 'none');
      const shape =
        shapeOf(marker, width, drawing.faults) ?? shapeOf(index ? 'classic' : 'none', width, drawing.faults);
      const rim = ends[index]!.radius + width / 2;
      const bare = this.covered.includes(ends[index]!) ? rim : 0;
      if (!shape?.d && !shape?.content) return bare;
      this.endMarkers[role === 'path' ? index : 1 - index] ??= shape.d;
      const setback = rim + shape.offset;
      const isCovered = shared.some((stretch) => (index ? stretch[0] > 0 : !stretch[0]));
      const { x, y, angle } = this.route.isOrthogonal
        ? squarePlace(line, end, setback)
        : markerPlace(line, end, Math.min(shape.inset || USUAL_MARKER, line.length), setback);
      drawing.markers.push({
        ...shape,
        x,
        y,
        angle: angle / RADIANS,
        isCovered,
        ...this.colorsOf(marker, color ?? record.gradient?.at(-index)),
      });
      return shape.inset ? setback + shape.inset : bare;
    }) as [number, number];
    const hops = record.bidirectional ? [] : (this.route.gaps ?? []);
    const gaps = [...hops, ...shared, ...stubGaps(record, line.length)].sort((a, b) => a[0] - b[0]);
    const paths = withoutGaps(path, from, line.length - short, gaps);
    const covered = shared.flatMap(([start, end]) =>
      withoutGaps(path, Math.max(start, from), Math.min(end, line.length - short), hops),
    );
    for (const layer of record.layers ?? []) {
      const own = this.guard('layers', () => sizeIn({ width: layer.width }, 'width', width + 4));
      if (own === undefined) continue;
      drawing.strokes.push({
        role: 'layer',
        paths,
        width: own,
        stroke: layer.stroke,
        color: toText(layer.color) ?? color,
      });
      drawing.breadth = Math.max(drawing.breadth, own);
    }
    drawing.strokes.push({
      role,
      paths,
      covered,
      width,
      stroke: record.stroke ?? (record.animated || this.route.strays ? 'dashed' : undefined),
      color,
    });
  }

  private label(key: LabelKey, path: Path, usual?: LabelPlace, tint?: string): void {
    const line = path.flatten();
    const own = labelRecordOf(this.record, key);
    const spot = own.distance === undefined ? this.route.labelSpots?.find((each) => each.label === key) : undefined;
    const label = { ...usual, ...(spot && placeOfSpot(line, spot)), ...own };
    const field = typeof key === 'number' ? `labels[${key}]` : key === 'label' ? 'label-at' : 'reverse-label-at';
    const pose = this.guard(field, () => labelPoseOn(line, label)) ?? labelPoseOn(line, {});
    if (label.name !== undefined && typeof key === 'number') return;
    const text = toText(label.text) ?? '';
    if (label.marker && (text || key !== 'label')) this.ornament(label.marker, pose, label.keepGradient !== false);
    // The place of `label` is needed even with no text, for the edge's own content.
    if (!text && key !== 'label') return;
    const placed: DrawnLabel = { ...pose, key, text, color: toText(label.color) ?? tint };
    if (!label.along) placed.look = plainLookOf(label);
    if (label.along && text && line.length) {
      const isUpsideDown = Math.cos(pose.heading * RADIANS) < 0 && label.ensureLegibility !== false;
      const lift = typeof label.offset === 'number' ? label.offset * (isUpsideDown ? -1 : 1) : -TEXT_LIFT;
      placed.baseline = Path.through(offsetLine(isUpsideDown ? line.points.toReversed() : line.points, lift));
      placed.along = placed.baseline.flatten().nearest(line.pointAt(pose.along)).distance;
    }
    this.drawing.labels.push(placed);
  }

  /** A marker on the line, with its middle at a point. */
  private ornament(marker: Strategy, { x, y, heading }: LabelPose, turns: boolean): void {
    const shape = shapeOf(marker, this.width, this.drawing.faults);
    if (!shape) return;
    const half = (shape.inset || sizeOf(shape.d).width) / 2;
    const angle = turns ? heading + 180 : 180;
    const tip = { x: x - Math.cos(angle * RADIANS) * half, y: y - Math.sin(angle * RADIANS) * half };
    this.drawing.markers.push({ ...shape, ...tip, angle, ...this.colorsOf(marker) });
  }

  private colorsOf(marker: Strategy, byDefault?: string): Pick<DrawnMarker, 'color' | 'fill'> {
    const { fill, stroke } = strategyArgs(marker);
    return { color: toText(stroke) ?? toText(fill) ?? byDefault, fill: toText(fill) };
  }

  private guard<Result>(field: string, read: () => Result): Result | undefined {
    try {
      return read();
    } catch (error) {
      return this.drawing.faults.note('invalid-field', `in ${field}, ${messageOf(error)}.`);
    }
  }
}

function sizeOf(data: string | undefined): Size {
  try {
    return boundsOfPaths(readPathData(data ?? ''));
  } catch {
    return { width: 0, height: 0 };
  }
}

/** The line stops at the rim of the port at each `covered` end. */
export function fullDrawingOf(record: EdgeRecord, route: FullRoute, covered: readonly End[] = []): EdgeDrawing {
  return new FigureMaker(record, route, covered).drawing;
}

/** Gives nothing for an edge that the main script can draw by itself. */
export function drawingOf(record: EdgeRecord, route: FullRoute): EdgeDrawing | undefined {
  const isPlain =
    DRAWING_FIELDS.every((name) => record[name] === undefined) &&
    isPlainMarker(record.markerStart) &&
    isPlainMarker(record.markerEnd) &&
    !markerRegistry.get('classic') &&
    !route.gaps?.length &&
    !route.covered?.length &&
    !route.own &&
    !route.labelSpots?.length &&
    !route.strays &&
    !(record.label && usualPlace(record, route));
  return isPlain ? undefined : fullDrawingOf(record, route);
}
