import { centerOf, pointBetween, type Box, type Point } from '../../core/geometry/box.js';
import { strategyName, type LabelRecord, type NodeRecord, type Strategy } from '../../core/model/records.js';
import { isBlack, themed } from '../common/colors.js';
import type { DraftEdge } from '../common/draft.js';
import { exactRoute, type LineEnd } from '../common/exact-route.js';
import { labelPlaceOf } from '../common/label-place.js';
import { lookUp, plus, pointOf } from '../common/loose.js';
import type { XmlElement } from '../common/xml.js';
import { childAt, childrenNamed, nameOf, numberIn } from './document.js';
import { labelsOf, strokeIn, type Label } from './yed-labels.js';

const HOLLOW_CIRCLE = { name: 'circle', hollow: true };
const HEADS: Readonly<Record<string, Strategy>> = {
  none: 'none',
  delta: 'block',
  white_delta: 'hollowTriangle',
  diamond: 'filledDiamond',
  white_diamond: 'hollowDiamond',
  plain: 'arrow',
  convex: 'arrow',
  concave: 'many',
  circle: 'circle',
  transparent_circle: HOLLOW_CIRCLE,
  dash: 'one',
  skewed_dash: 'one',
  t_shape: 'one',
  crows_foot_one: 'one',
  crows_foot_one_mandatory: 'one',
  crows_foot_one_optional: 'zeroOrOne',
  crows_foot_many: 'many',
  crows_foot_many_mandatory: 'oneOrMany',
  crows_foot_many_optional: 'zeroOrMany',
  crows_foot_optional: HOLLOW_CIRCLE,
};

/** Where a label with no box is, by the name of its place: at the source, or at the target. */
const NAMED_PLACES = { s: 0.15, t: 0.85 };

/** Where an edge's nodes are, in diagram coordinates, and how far its bends have moved with a closed group. */
export interface Surroundings {
  ends: readonly [source: NodeRecord & Box, target: NodeRecord & Box];
  shift: Point;
}

function isInside(node: NodeRecord & Box, { x, y }: Point): boolean {
  const middle = centerOf(node);
  const [across, down] = [Math.abs(x - middle.x) / node.width, Math.abs(y - middle.y) / node.height];
  const shape = strategyName(node.shape);
  if (shape === 'decision') return across + down <= 0.5;
  return (shape === 'ellipse' || shape === 'circle' ? Math.hypot(across, down) : Math.max(across, down)) <= 0.5;
}

/** Where the line from a port to the next point leaves its node. */
function exitOf(node: NodeRecord & Box, port: Point, next: Point): Point {
  if (!isInside(node, port) || isInside(node, next)) return port;
  let share = 0;
  for (let step = 0.5; step > 1e-5; step /= 2)
    if (isInside(node, pointBetween(port, next, share + step))) share += step;
  return pointBetween(port, next, share);
}

/** These curves are drawn towards their points, and ours through them. */
function pulledOnto(points: readonly Point[]): Point[] {
  return points.map((point, index) => {
    const [before, after] = [points[index - 1], points[index + 1]];
    return before && after
      ? pointBetween(point, pointBetween(before, after, 0.5), points.length > 3 ? 1 / 3 : 0.5)
      : point;
  });
}

function routeOf(realizer: XmlElement, { ends, shift }: Surroundings, edge: DraftEdge): [DraftEdge, drawn: Point[]] {
  const path = childAt(realizer, 'Path');
  const offsets = ['s', 't'].map((end) => ({ x: numberIn(path, `${end}x`) ?? 0, y: numberIn(path, `${end}y`) ?? 0 }));
  const [first, last] = ends.map((node, index) => plus(centerOf(node), offsets[index]!)) as [Point, Point];
  const bends = childrenNamed(path, 'Point').flatMap(({ attributes }) => pointOf(attributes) ?? []);
  const given = [first, ...bends.map((bend) => plus(bend, shift)), last];
  const kind = nameOf(realizer);
  const aimed = /^(Bezier|QuadCurve)/.test(kind) ? pulledOnto(given) : given;
  const points = [exitOf(ends[0], first, aimed[1]!), ...aimed.slice(1, -1), exitOf(ends[1], last, aimed.at(-2)!)];
  if (ends[0] === ends[1] && !bends.length) return [{}, []];
  const [source, target] = ends.map(({ x, y, width, height, group }, index): LineEnd => {
    const isFloating = !offsets[index]!.x && !offsets[index]!.y;
    return { box: { x, y, width, height }, isGroup: group, isFloating };
  });
  const isCurve = bends.length > 0 && /^(Bezier|QuadCurve|Spline|Arc)/.test(kind);
  const isRounded = childAt(realizer, 'BendStyle')?.attributes.smoothed === 'true';
  const isSquare = bends.length && !isCurve ? undefined : false;
  const route = exactRoute({ points, source, target, isRounded, isSquare }, edge);
  return [isCurve ? { ...route, line: 'bezier', connector: undefined } : route, points];
}

function labelOf({ element, text, box }: Label, points: readonly Point[]): LabelRecord {
  const { textColor, modelPosition = '' } = element.attributes;
  const named = lookUp(NAMED_PLACES, /^([st])(head|tail|center)$/.exec(modelPosition)?.[1]);
  const place = box && points[0] ? labelPlaceOf(points, plus(points[0], centerOf(box))) : named && { distance: named };
  return { text, ...place, ...(textColor && !isBlack(textColor) && { color: themed(textColor) }) };
}

/** An edge as yEd draws it. With no `surroundings`, its route is left to the kit. */
export function yedEdgeOf(realizer: XmlElement, surroundings: Surroundings | undefined): DraftEdge {
  const [style, arrows] = [childAt(realizer, 'LineStyle'), childAt(realizer, 'Arrows')?.attributes];
  const headOf = (name: string | undefined): Strategy | undefined => name && (lookUp(HEADS, name) ?? 'classic');
  const [start, end] = [headOf(arrows?.source), headOf(arrows?.target)];
  const edge: DraftEdge = {
    markerStart: start === 'none' ? undefined : start,
    ...(end && { markerEnd: end === 'classic' ? undefined : end }),
    color: style?.attributes.hasColor === 'false' ? 'transparent' : themed(style?.attributes.color),
    width: style && Math.abs(numberIn(style, 'width') ?? 1),
    stroke: strokeIn(style),
  };
  const [route, points] = surroundings ? routeOf(realizer, surroundings, edge) : [{}, []];
  const labels = labelsOf(realizer, 'EdgeLabel').map((label) => labelOf(label, points));
  const main = labels.find(({ color }) => !color);
  const { text, ...place } = main ?? {};
  const labelAt = Object.keys(place).length ? place : undefined;
  return { ...edge, ...route, label: text, labelAt, labels: labels.filter((label) => label !== main) };
}
