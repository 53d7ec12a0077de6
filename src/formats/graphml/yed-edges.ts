import { centerOf, pointBetween, type Box, type Point } from '../../core/geometry/box.js';
import {
  strategyName,
  type LabelPlace,
  type LabelRecord,
  type NodeRecord,
  type Strategy,
} from '../../core/model/records.js';
import { themed } from '../common/colors.js';
import { controlsThrough, CURVED, pointsOnCurve } from '../common/curves.js';
import type { DraftEdge } from '../common/draft.js';
import { exactRoute, type LineEnd } from '../common/exact-route.js';
import { labelPlaceOf } from '../common/label-place.js';
import { lookUp, plus, pointOf } from '../common/loose.js';
import type { XmlElement } from '../common/xml.js';
import { childAt, childrenNamed, nameOf, numberIn } from './document.js';
import { fontOf, labelsOf, strokeIn, type Label } from './yed-labels.js';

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

function routeOf(realizer: XmlElement, { ends, shift }: Surroundings, edge: DraftEdge): [DraftEdge, drawn: Point[]] {
  const path = childAt(realizer, 'Path');
  const offsets = ['s', 't'].map((end) => ({ x: numberIn(path, `${end}x`) ?? 0, y: numberIn(path, `${end}y`) ?? 0 }));
  const [first, last] = ends.map((node, index) => plus(centerOf(node), offsets[index]!)) as [Point, Point];
  const bends = childrenNamed(path, 'Point').flatMap(({ attributes }) => pointOf(attributes) ?? []);
  const given = [first, ...bends.map((bend) => plus(bend, shift)), last];
  const kind = nameOf(realizer);
  const aimed = /^(Spline|Arc)/.test(kind) ? controlsThrough(given) : given;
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
  return isCurve ? [{ ...route, connector: CURVED }, pointsOnCurve(points)] : [route, points];
}

function placeOf({ element, box }: Label, points: readonly Point[]): LabelPlace | undefined {
  if (box && points[0]) return labelPlaceOf(points, plus(points[0], centerOf(box)));
  const distance = lookUp(NAMED_PLACES, /^([st])(head|tail|center)$/.exec(element.attributes.modelPosition ?? '')?.[1]);
  return distance ? { distance } : undefined;
}

function lookOfLabel(label: Label): LabelRecord {
  const { fontSize, fontFamily = '', fontWeight, fontStyle = 'normal', textColor = '' } = fontOf(label);
  return {
    plain: true,
    fontSize,
    fontFamily,
    fontWeight,
    fontStyle,
    textColor,
    fill: themed(label.element.attributes.backgroundColor) ?? '',
  };
}

/** The first label's look is the default of the others, which say only where they differ. */
function labelFieldsOf(realizer: XmlElement, points: readonly Point[]): DraftEdge {
  const [first, ...others] = labelsOf(realizer, 'EdgeLabel');
  if (!first) return {};
  const usual = lookOfLabel(first);
  const lookWhere = (look: LabelRecord, isKept: (name: string) => boolean): LabelRecord =>
    Object.fromEntries(Object.entries(look).filter(([name]) => isKept(name)));
  const labels = others.map((label) => {
    const look = lookOfLabel(label);
    return { text: label.text, ...placeOf(label, points), ...lookWhere(look, (name) => look[name] !== usual[name]) };
  });
  const labelDefaults = lookWhere(usual, (name) => !!usual[name] && usual[name] !== 'normal');
  return { label: first.text, labelAt: placeOf(first, points), labelDefaults, labels };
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
  return { ...edge, ...route, ...labelFieldsOf(realizer, points) };
}
