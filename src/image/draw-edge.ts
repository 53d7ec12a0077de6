import { element, rounded } from '../formats/common/markup.js';
import { boxAround, rotatedBounds } from '../core/geometry/box.js';
import { toPathData } from '../core/geometry/path-data.js';
import { quote } from '../core/model/errors.js';
import { fullDrawingOf } from '../core/scene/edges/edge-drawing.js';
import type { DrawnLabel, DrawnMarker, FullRoute } from '../core/scene/routing.js';
import type { Route, SceneEdge } from '../core/scene/items.js';
import { edgeLabelDrawingOf } from '../core/scene/label-drawing.js';
import { coveredEnds, dashesOf } from '../core/scene/routes.js';
import { drawParts } from './draw-parts.js';
import { hex, painted, type Color } from './paints.js';
import { turned, type SvgPicture } from './svg-picture.js';

const MARKER_REACH = 10;

function drawMarker(
  { paints }: SvgPicture,
  { x, y, angle, d, hollow, color, fill }: DrawnMarker,
  usual: Color,
): string {
  const own = paints.resolve(color) ?? usual;
  const inside = fill ? paints.resolve(fill) : hollow ? undefined : own;
  const transform = `translate(${rounded(x)} ${rounded(y)}) rotate(${rounded(angle)})`;
  return d ? element('path', { d, transform, ...painted('stroke', own), ...painted('fill', inside) }) : '';
}

function drawLabel(picture: SvgPicture, edge: SceneEdge, label: DrawnLabel): string {
  const drawing = edgeLabelDrawingOf(label, picture.scene.environment);
  const { box, pivot, angle } = drawing;
  picture.cover(rotatedBounds(box, angle), 1);
  // Text with no pill has a rim of the background, which keeps it clear of what it crosses.
  const rim = { ...painted('stroke', picture.paints.background), 'stroke-width': 3, 'paint-order': 'stroke' };
  return element(
    'g',
    { class: 'label', ...picture.dataOfLabel?.(edge), transform: turned(angle, pivot) },
    drawParts(picture, drawing, label.look ? undefined : (label.baseline ?? label.corner) && rim),
  );
}

function drawGradient(
  { paints }: SvgPicture,
  id: string,
  colors: readonly string[],
  { source, target }: Route,
): string {
  const stops = colors
    .map((color) => paints.resolve(color) ?? paints.edge)
    .map((color, index) =>
      element('stop', {
        offset: index / (colors.length - 1 || 1),
        'stop-color': typeof color === 'string' ? color : hex(color),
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
  const onScreen: FullRoute = scene.routeOf(edge, false);
  const route = picture.isPartial ? { ...onScreen, covered: undefined } : onScreen;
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
    ...drawing.markers.map((marker) => (marker.isCovered ? '' : drawMarker(picture, marker, usual))),
  ];
  const attributes = {
    class: picture.classOf(edge),
    ...picture.dataOf(edge),
    'stroke-width': drawing.strokes.at(-1)!.width,
  };
  const labels = drawing.labels.filter(({ text }) => text).map((label) => drawLabel(picture, edge, label));
  return [element('g', attributes, parts.join('')), picture.likenessOf(edge).content ?? labels.join('')];
}
