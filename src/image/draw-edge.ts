import { element, rounded } from '../formats/markup.js';
import { boxAround } from '../geometry/box.js';
import { toPathData } from '../geometry/path-data.js';
import { quote } from '../model/errors.js';
import { fullFigureOf, type FigureLabel, type FigureMarker } from '../scene/edges/figure.js';
import type { Route, SceneEdge } from '../scene/items.js';
import { dashesOf } from '../scene/routes.js';
import { extentOf, wrap } from '../scene/typeset.js';
import { blend, hex, painted, type Rgba } from './paints.js';
import { turned, type Sketch } from './sketch.js';

/** The measures of a label's styles. */
const LABEL = { size: 11.5, weight: 500, height: 16, widest: 206, padding: { x: 7, y: 1 }, radius: 9 };
const MARKER_REACH = 10;

function drawMarker({ paints }: Sketch, { x, y, angle, d, hollow, color, fill }: FigureMarker, usual: Rgba): string {
  const own = paints.resolve(color) ?? usual;
  const inside = fill ? paints.resolve(fill) : hollow ? undefined : own;
  const transform = `translate(${rounded(x)} ${rounded(y)}) rotate(${rounded(angle)})`;
  return d ? element('path', { d, transform, ...painted('stroke', own), ...painted('fill', inside) }) : '';
}

/** Text that follows the line on the screen is straight here, since few programs can bend it. */
function drawLabel(sketch: Sketch, label: FigureLabel): string {
  const { paints } = sketch;
  const { size, weight, height, padding } = LABEL;
  const widthOf = (text: string): number => paints.measure(text, size, weight);
  const lines = wrap(label.text, LABEL.widest, widthOf).map((text) => ({
    text,
    size,
    weight,
    height,
    width: widthOf(text),
    isMuted: false,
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
  sketch.cover(label.angle ? boxAround(label, box.width / 2) : box, 1);
  const pill = element('rect', {
    ...box,
    rx: LABEL.radius,
    ...painted('fill', paints.card),
    ...painted('stroke', paints.cardBorder),
  });
  const text = sketch.text(lines, top, 'middle', tint ? blend(tint, 70, paints.ink) : paints.mutedInk);
  return element('g', { class: 'label', transform: turned(label.angle, label) }, pill + text);
}

function drawGradient({ paints }: Sketch, id: string, colors: readonly string[], { source, target }: Route): string {
  const stops = colors.map((color, index) =>
    element('stop', {
      offset: index / (colors.length - 1 || 1),
      'stop-color': hex(paints.resolve(color) ?? paints.wire),
    }),
  );
  return element(
    'linearGradient',
    { id, gradientUnits: 'userSpaceOnUse', x1: source.x, y1: source.y, x2: target.x, y2: target.y },
    stops.join(''),
  );
}

/** An edge's line, and its labels, which lie a layer higher. */
export function drawEdge(sketch: Sketch, edge: SceneEdge): [line: string, labels: string] {
  const { scene, paints } = sketch;
  const { record } = edge;
  const route = scene.routeOf(edge, false);
  const figure = fullFigureOf(record, route);
  const usual = paints.resolve(record.color) ?? paints.wire;
  const gradient = record.gradient && sketch.newId();
  for (const point of route.path.flatten().points) sketch.cover(boxAround(point), figure.breadth / 2);
  for (const marker of figure.markers) sketch.cover(boxAround(marker), MARKER_REACH);
  if (figure.markers.some(({ content }) => content))
    sketch.warn(`A marker of ${quote(edge.id)} is left out, since it is not a path.`);
  const strokes = figure.strokes.map(({ role, paths, width, stroke, color }) =>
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
    gradient ? drawGradient(sketch, gradient, record.gradient!, route) : '',
    ...strokes,
    ...figure.markers.map((marker) => drawMarker(sketch, marker, usual)),
  ];
  const attributes = {
    class: ['edge', record.class].join(' ').trim(),
    'data-id': edge.id,
    'stroke-width': figure.strokes.at(-1)!.width,
  };
  const labels = figure.labels.filter(({ text }) => text).map((label) => drawLabel(sketch, label));
  return [element('g', attributes, parts.join('')), sketch.likenessOf(edge).content ?? labels.join('')];
}
