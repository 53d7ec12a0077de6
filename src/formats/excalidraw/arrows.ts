import { centerOf, distance, pointBetween, rotatedBounds, type Box, type Point } from '../../core/geometry/box.js';
import type { NodeRecord, Strategy } from '../../core/model/records.js';
import { themed } from '../common/colors.js';
import { controlsThrough, CURVED } from '../common/curves.js';
import type { DraftEdge } from '../common/draft.js';
import { exactRoute, type LineEnd } from '../common/exact-route.js';
import { labelPlaceOf } from '../common/label-place.js';
import { listOf, lookUp } from '../common/loose.js';
import { rounded } from '../common/markup.js';
import type { Element } from './element.js';
import { opacityOf, strokeOf, wordsOf } from './look.js';
import { dataOf, type Scene } from './nodes.js';

const HEADS: Readonly<Record<string, Strategy>> = {
  arrow: 'arrow',
  bar: 'one',
  dot: 'circle',
  circle: 'circle',
  circle_outline: { name: 'circle', hollow: true },
  triangle: 'block',
  triangle_outline: 'hollowTriangle',
  diamond: 'filledDiamond',
  diamond_outline: 'hollowDiamond',
  one: 'one',
  exactly_one: 'one',
  many: 'many',
  one_or_many: 'oneOrMany',
  zero_or_one: 'zeroOrOne',
  zero_or_many: 'zeroOrMany',
};

/** An end that is aimed within this many pixels of its node's middle has no place of its own. */
const AIM = 3;

/** An arrow that does not say has a head at its end. */
export function headOf({ type, fields }: Element, end: 'start' | 'end'): Strategy | undefined {
  const name = fields[`${end}Arrowhead`];
  if (name === undefined) return type === 'arrow' && end === 'end' ? HEADS.arrow : undefined;
  return typeof name === 'string'
    ? (lookUp(HEADS, name.replace(/^(crowfoot|cardinality)_/, '')) ?? 'arrow')
    : undefined;
}

export function boundsOf({ x = 0, y = 0, width = 0, height = 0, rotation = 0 }: NodeRecord): Box {
  return rotatedBounds({ x, y, width, height }, rotation);
}

function endOn(node: NodeRecord | undefined, point: Point, next: Point): LineEnd | undefined {
  if (!node) return undefined;
  const box = boundsOf(node);
  const middle = centerOf(box);
  const area = (point.x - next.x) * (middle.y - next.y) - (point.y - next.y) * (middle.x - next.x);
  const isFloating = Math.abs(area) <= AIM * distance(point, next);
  return { box, isGroup: node.group, isRotated: !!node.rotation, isFloating, isExact: !isFloating };
}

/** Where an arrow's text is: on its middle point or piece. The place that the text itself has is often out of date. */
function middleOf(points: readonly Point[]): Point {
  const half = (points.length - 1) / 2;
  return pointBetween(points[Math.floor(half)]!, points[Math.ceil(half)]!, 0.5);
}

/** `source` and `target` are what it is bound to, with their places still the scene's. */
export function edgeOf(element: Element, [source, target]: (NodeRecord | undefined)[], { looks }: Scene): DraftEdge {
  const { id, fields, text } = element;
  const points = element.points.length > 1 ? element.points : [...element.points, ...element.points];
  const loose = ({ x, y }: Point): Point => ({ x: rounded(x), y: rounded(y) });
  const edge: DraftEdge = {
    id,
    ...(source ? { source: source.id } : { sourcePoint: loose(points[0]!) }),
    ...(target ? { target: target.id } : { targetPoint: loose(points.at(-1)!) }),
    markerStart: headOf(element, 'start'),
    markerEnd: headOf(element, 'end') ?? 'none',
    color: themed(looks.ink(element), opacityOf(element)) ?? 'transparent',
    width: Math.abs(element.number('strokeWidth') ?? 1),
    stroke: strokeOf(element),
    label: text && wordsOf(text),
    labelAt: text && labelPlaceOf(points, middleOf(points)),
    labelDefaults: text && looks.ofLabel(text),
    locked: fields.locked === true,
    data: dataOf(element),
  };
  const isElbow = fields.elbowed === true;
  const isCurve = element.isRound && !isElbow && points.length > 2;
  const route = isCurve ? controlsThrough(points) : points;
  const line = {
    points: route,
    source: endOn(source, route[0]!, route[1]!),
    target: endOn(target, route.at(-1)!, route.at(-2)!),
    isSquare: isElbow,
    isRounded: isElbow,
    isComputed: isElbow && !listOf(fields.fixedSegments).length,
  };
  return { ...edge, ...exactRoute(line, edge), ...(isCurve && { connector: CURVED }) };
}
