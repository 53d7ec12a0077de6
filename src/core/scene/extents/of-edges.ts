import { boxAround, centerOf, distance, unionOf, type Box, type Point, type Size } from '../../geometry/box.js';
import { topLeftFor } from '../../geometry/flow.js';
import { arrowheadSize } from '../../geometry/markers.js';
import { Path } from '../../geometry/path.js';
import type { Side } from '../../geometry/sides.js';
import { toText } from '../../model/fields.js';
import { EDGE_ENDS, strategyArgs, type EdgeRecord, type LabelRecord } from '../../model/records.js';
import type { DrawnEdge, DrawnScene } from '../drawn.js';
import { styleOf } from '../edge-style.js';
import { fullDrawingOf, markerLength } from '../edges/edge-drawing.js';
import { EdgeEnd } from '../edges/edge-end.js';
import { plainLookOf } from '../edges/label-look.js';
import { labelRecordOf, namedLabelPlace } from '../edges/labels.js';
import { planLoop, pointsOf } from '../edges/plan.js';
import { routeInputFor } from '../edges/route-input.js';
import type { SceneEdge } from '../items.js';
import { edgeLabelDrawingOf } from '../label-drawing.js';
import { DEFAULT_EDGE_WIDTH } from '../routes.js';
import type { LabelKey } from '../routing.js';
import type { Scene } from '../scene.js';
import { StrategyErrors } from '../strategy-errors.js';

// The room that the parts of an edge take, wherever its line runs. Lengths are in pixels.

/** One of an edge's labels, with its size before it is turned. */
export interface LabelSize extends Size {
  /** A `<flow-edge-label>` has none. */
  key: LabelKey | undefined;
  /** Where it asks to be. That of a label at an end says nothing. */
  place: LabelRecord;
}

const ORIGIN: Point = { x: 0, y: 0 };
/** Further off than any node is large. */
const FAR = 1e6;

function keysOf({ labels = [], bidirectional }: EdgeRecord): LabelKey[] {
  const further = labels.flatMap(({ name }, index) => (name === undefined ? index : []));
  return ['label', ...(bidirectional ? (['reverseLabel'] as const) : []), 'sourceLabel', 'targetLabel', ...further];
}

/**
 * The labels that an edge shows, its type's content and its `<flow-edge-label>` elements among them. They are as
 * `view.measureAll` found them, or else as large as their text makes them.
 */
export function labelSizesOf(scene: DrawnScene, edge: DrawnEdge): LabelSize[] {
  const { record, measured } = edge as SceneEdge;
  const own = keysOf(record).flatMap((key): LabelSize | [] => {
    const place = labelRecordOf(record, key);
    const isAtEnd = key === 'sourceLabel' || key === 'targetLabel';
    const found = measured?.labels.find((label) => label.key === String(key));
    const isCurrent = measured && labelRecordOf(measured.record, key).text === place.text;
    if (found && isCurrent) return { key, place, width: found.width, height: found.height };
    const text = toText(place.text);
    if (!text) return [];
    const { box, lines } = edgeLabelDrawingOf(
      { ...ORIGIN, text, look: plainLookOf(place) },
      (scene as Scene).environment,
    );
    // A label at an end is bare text, with no padding.
    const width = isAtEnd ? lines.reduce((most, line) => Math.max(most, line.width), 0) : box.width;
    return { key, place, width: Math.ceil(width), height: box.height };
  });
  const elements = (measured?.labels ?? []).flatMap(({ width, height, own: fields }) => {
    const given = Object.entries(fields ?? {}).filter(([, value]) => value != null && value !== false);
    return fields
      ? { key: undefined, width, height, place: { ...namedLabelPlace(record, fields.name, Object.fromEntries(given)) } }
      : [];
  });
  return [...own, ...elements];
}

/** How much of an edge's line the marker at one end covers. */
export function markerRoomOf({ record }: DrawnEdge, end: 'source' | 'target'): number {
  const { markerStart = 'none', markerEnd = 'classic', width = DEFAULT_EDGE_WIDTH, bidirectional } = record;
  const markers = bidirectional ? [markerStart, markerEnd] : [end === 'source' ? markerStart : markerEnd];
  return Math.max(...markers.map((each) => (each === 'none' ? 0 : markerLength(each, width) || arrowheadSize(width))));
}

/** Where an end meets its node and the way that it leaves, if its own anchor holds it there wherever the other end is. */
export function fixedEndOf(
  scene: DrawnScene,
  edge: DrawnEdge,
  end: 'source' | 'target',
): (Point & { side: Side }) | undefined {
  const [anchor, node] = [edge.record[`${end}Anchor`], edge[end]];
  const { auto, imported, selector } = strategyArgs(anchor);
  if (!anchor || !node || auto === true || imported === true || selector !== undefined) return undefined;
  const terminal = (scene as Scene).terminalOf(edge as SceneEdge, EDGE_ENDS[end === 'source' ? 0 : 1]);
  const options = { end, anchor, markerLength: 0, innerBoxOf: () => undefined };
  const edgeEnd = new EdgeEnd(terminal, options, new StrategyErrors());
  const { x, y } = centerOf(node);
  const [one, other] = [FAR, -FAR].map((way) => edgeEnd.endFacing(boxAround({ x: x + way, y: y + way }), 'orthogonal'));
  return one!.side === other!.side && distance(one!, other!) < 1
    ? { x: one!.x, y: one!.y, side: one!.side }
    : undefined;
}

/** The boxes of the lines and the labels of a node's self loops, as they are drawn with no waypoints and nothing in their way. */
export function loopBoxesOf(drawnScene: DrawnScene, loops: readonly DrawnEdge[]): Box[] {
  const scene = drawnScene as Scene;
  return (loops as SceneEdge[]).flatMap((edge, index) => {
    const { record } = edge;
    const ends = EDGE_ENDS.map((end) => scene.terminalOf(edge, end));
    const fan = { index, count: loops.length, lane: index - (loops.length - 1) / 2 };
    const input = routeInputFor(record, ends, styleOf(record, scene.settings.line), () => undefined, {
      sideLane: () => index,
    });
    const plan = planLoop({ ...input, fan });
    const points = pointsOf(plan);
    const [source, target] = plan.ends;
    const { labels } = fullDrawingOf(record, { source, target, path: Path.through(points), fan, isOrthogonal: true });
    const middle = labels.find(({ key }) => key === 'label') ?? points[1]!;
    return [
      unionOf(points.map((point) => boxAround(point)))!,
      ...labelSizesOf(scene, edge).map(({ key, width, height }) => {
        const size = { width, height };
        return { ...size, ...topLeftFor(size, labels.find((label) => label.key === key) ?? middle) };
      }),
    ];
  });
}
