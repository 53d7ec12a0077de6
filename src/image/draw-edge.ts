import { element, rounded } from '../formats/common/markup.js';
import { boxAround, boxBetween, RADIANS, type Point } from '../core/geometry/box.js';
import type { Path } from '../core/geometry/path.js';
import { toPathData } from '../core/geometry/path-data.js';
import { quote } from '../core/model/errors.js';
import { fullDrawingOf } from '../core/scene/edges/edge-drawing.js';
import type { DrawnLabel, DrawnMarker } from '../core/scene/routing.js';
import type { Route, SceneEdge } from '../core/scene/items.js';
import { coveredEnds, dashesOf } from '../core/scene/routes.js';
import { directionOf } from '../core/scene/text-direction.js';
import { extentOf, wrap } from '../core/scene/typeset.js';
import { blend, hex, painted, type Rgba } from './paints.js';
import { turned, type SvgPicture } from './svg-picture.js';

/** The measures of a label's styles. */
const LABEL = { size: 11.5, weight: 500, height: 16, widest: 206, padding: { x: 7, y: 1 }, radius: 9 };
const MARKER_REACH = 10;

function drawMarker({ paints }: SvgPicture, { x, y, angle, d, hollow, color, fill }: DrawnMarker, usual: Rgba): string {
  const own = paints.resolve(color) ?? usual;
  const inside = fill ? paints.resolve(fill) : hollow ? undefined : own;
  const transform = `translate(${rounded(x)} ${rounded(y)}) rotate(${rounded(angle)})`;
  return d ? element('path', { d, transform, ...painted('stroke', own), ...painted('fill', inside) }) : '';
}

/** Text that follows the line on the screen lies along it here, but straight, since few programs can bend it. */
function drawTextAlong(picture: SvgPicture, { text, color, along }: DrawnLabel, baseline: Path): string {
  const { paints } = picture;
  const { size, weight, height } = LABEL;
  const width = paints.measure(text, size, weight);
  const line = baseline.flatten();
  const [start, middle, end] = [-0.5, 0, 0.5].map((share) => line.pointAt(along + width * share)) as [
    Point,
    Point,
    Point,
  ];
  picture.cover(boxBetween(start, end), height);
  const angle = Math.atan2(end.y - start.y, end.x - start.x) / RADIANS;
  const words = picture.text(
    [{ text, size, weight, height, width }],
    { x: middle.x, y: middle.y - height / 2 },
    'middle',
    paints.resolve(color) ?? paints.muted,
    { ...painted('stroke', paints.background), 'stroke-width': 3, 'paint-order': 'stroke' },
  );
  return element('g', { class: 'label', transform: turned(angle, middle) }, words);
}

function drawLabel(picture: SvgPicture, label: DrawnLabel): string {
  if (label.baseline) return drawTextAlong(picture, label, label.baseline);
  const { paints } = picture;
  const { size, weight, height, padding } = LABEL;
  const widthOf = (text: string): number => paints.measure(text, size, weight);
  const lines = wrap(label.text, LABEL.widest, widthOf).map((text) => ({
    text,
    size,
    weight,
    height,
    width: widthOf(text),
    direction: directionOf(label.text),
  }));
  const extent = extentOf(lines);
  const top = { x: label.x, y: label.y - extent.height / 2 };
  const box = {
    x: label.x - extent.width / 2 - padding.x,
    y: top.y - padding.y,
    width: extent.width + padding.x * 2,
    height: extent.height + padding.y * 2,
  };
  const tint = paints.resolve(label.color);
  picture.cover(label.angle ? boxAround(label, box.width / 2) : box, 1);
  const pill = element('rect', {
    ...box,
    rx: LABEL.radius,
    ...painted('fill', paints.node),
    ...painted('stroke', paints.nodeBorder),
  });
  const text = picture.text(lines, top, 'middle', tint ? blend(tint, 70, paints.text) : paints.muted);
  return element('g', { class: 'label', transform: turned(label.angle, label) }, pill + text);
}

function drawGradient(
  { paints }: SvgPicture,
  id: string,
  colors: readonly string[],
  { source, target }: Route,
): string {
  const stops = colors.map((color, index) =>
    element('stop', {
      offset: index / (colors.length - 1 || 1),
      'stop-color': hex(paints.resolve(color) ?? paints.edge),
    }),
  );
  return element(
    'linearGradient',
    { id, gradientUnits: 'userSpaceOnUse', x1: source.x, y1: source.y, x2: target.x, y2: target.y },
    stops.join(''),
  );
}

/** An edge's line, and its labels, which lie a layer higher. */
export function drawEdge(picture: SvgPicture, edge: SceneEdge): [line: string, labels: string] {
  const { scene, paints } = picture;
  const { record } = edge;
  const route = scene.routeOf(edge, false);
  const drawing = fullDrawingOf(record, route, coveredEnds(edge, route));
  const usual = paints.resolve(record.color) ?? paints.edge;
  const gradient = record.gradient && picture.newId();
  for (const point of route.path.flatten().points) picture.cover(boxAround(point), drawing.breadth / 2);
  for (const marker of drawing.markers) picture.cover(boxAround(marker), MARKER_REACH);
  if (drawing.markers.some(({ content }) => content))
    picture.warn(`A marker of ${quote(edge.id)} is left out, since it is not a path.`);
  const strokes = drawing.strokes.map(({ role, paths, width, stroke, color }) =>
    element('path', {
      d: toPathData(paths),
      ...(gradient && role === 'path'
        ? { stroke: `url(#${gradient})` }
        : painted('stroke', paints.resolve(color) ?? usual)),
      'stroke-width': role === 'layer' ? width : undefined,
      'stroke-dasharray': dashesOf({ stroke, width }).join(' ') || undefined,
    }),
  );
  const parts = [
    gradient ? drawGradient(picture, gradient, record.gradient!, route) : '',
    ...strokes,
    ...drawing.markers.map((marker) => drawMarker(picture, marker, usual)),
  ];
  const attributes = {
    class: picture.classOf(edge),
    'data-id': edge.id,
    'stroke-width': drawing.strokes.at(-1)!.width,
  };
  const labels = drawing.labels.filter(({ text }) => text).map((label) => drawLabel(picture, label));
  return [element('g', attributes, parts.join('')), picture.likenessOf(edge).content ?? labels.join('')];
}
