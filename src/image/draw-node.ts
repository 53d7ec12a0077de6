import { element, escaped, rounded } from '../formats/common/markup.js';
import type { Box } from '../core/geometry/box.js';
import { quote } from '../core/model/errors.js';
import { isSafeLink } from '../core/model/links.js';
import type { PlacedPort, SceneNode } from '../core/scene/items.js';
import { portLabelDrawingOf } from '../core/scene/label-drawing.js';
import { drawingOf, type NodeDrawing } from '../core/scene/node-drawing.js';
import { inputOf } from '../core/scene/node-style.js';
import { textBoxOf } from '../core/scene/node-text.js';
import { dotsOf, PORT_RADIUS } from '../core/scene/ports.js';
import { drawParts, drawShape } from './draw-parts.js';
import { painted } from './paints.js';
import { turned, type SvgPicture } from './svg-picture.js';

// All is drawn from the node's top left.

function cover(picture: SvgPicture, node: SceneNode, box: Box): void {
  for (const corner of [box, { x: box.x + box.width, y: box.y + box.height }])
    picture.cover({ ...node.toDiagram(corner), width: 0, height: 0 });
}

function drawPort(picture: SvgPicture, node: SceneNode, port: PlacedPort): string {
  const { paints } = picture;
  const tint = paints.resolve(picture.scene.typeTints.colorOf(port.record.dataType));
  const ring = {
    ...painted('fill', tint ?? paints.node),
    ...painted('stroke', tint ?? paints.edge),
    'stroke-width': 1.5,
  };
  const isDot = port.radius && !node.portBoxes?.get(port.record.name)?.wraps;
  const dots = isDot ? dotsOf(port) : [];
  const dot = dots.map(({ x, y }) => element('circle', { cx: x, cy: y, r: PORT_RADIUS - 0.75, ...ring })).join('');
  if (!port.record.label) return dot;
  const label = portLabelDrawingOf(node, port, picture.scene.environment);
  cover(picture, node, label.box);
  return dot + drawParts(picture, label, { transform: turned(label.angle, label.pivot) });
}

/** Only a picture that is in the document itself. Any other would have to be fetched. */
function drawImage(picture: SvgPicture, { id, width, height }: SceneNode, { image, body }: NodeDrawing): string {
  if (image === undefined) return '';
  if (!image.startsWith('data:image/')) {
    picture.warn(`The picture ${quote(image)} of ${quote(id)} is left out, since it is in another file.`);
    return '';
  }
  const clip = picture.newId();
  const fit = { width, height, preserveAspectRatio: 'xMidYMid slice', 'clip-path': `url(#${clip})` };
  return (
    element('clipPath', { id: clip }, drawShape(picture, { form: body.form })) +
    element('image', { ...fit, [picture.linkAttribute]: image })
  );
}

function drawText(picture: SvgPicture, { text, textPivot }: NodeDrawing): string {
  const markup = drawParts(picture, text);
  return markup && textPivot ? element('g', { transform: turned(-90, textPivot) }, markup) : markup;
}

export function drawNode(picture: SvgPicture, node: SceneNode): string {
  const { scene } = picture;
  const { record, width, height } = node;
  const onScreen = picture.likenessOf(node);
  const { content, title } = onScreen;
  const drawing = drawingOf(scene, node, inputOf(scene, node, title === undefined ? undefined : { title }));
  const { body, layout, paint } = drawing;
  const isTraced = content !== undefined;
  // What is traced of a lane has its header, which would cover its lines and its arrow.
  const hasTracedHeader = isTraced && !!node.laneHeader;
  const lines = drawing.details.shapes.filter(({ stroke }) => stroke);
  picture.cover(node.bounds, Math.max(scene.portsOf(node).length ? PORT_RADIUS : 1, (body.stroke?.width ?? 0) / 2));
  for (const { form } of drawing.under) if ('box' in form) cover(picture, node, form.box);
  const textBox = drawing.textPivot ? textBoxOf(scene, node) : layout.box;
  if (textBox?.height && !node.laneHeader) cover(picture, node, textBox);
  const parts = [
    layout.isCut && !isTraced
      ? element('title', {}, escaped([title ?? record.label, record.description].filter(Boolean).join('\n')))
      : '',
    ...drawing.under.map((shape) => drawShape(picture, shape)),
    drawShape(picture, body, onScreen),
    isTraced ? '' : drawImage(picture, node, drawing),
    hasTracedHeader ? '' : drawParts(picture, drawing.details),
    isTraced ? content : drawText(picture, drawing),
    hasTracedHeader ? drawParts(picture, { ...drawing.details, shapes: lines }) : '',
    ...scene.portsOf(node).map((port) => drawPort(picture, node, port)),
  ];
  const transform = [
    `translate(${rounded(node.x)} ${rounded(node.y)})`,
    turned(node.angle, { x: width / 2, y: height / 2 }),
  ];
  const attributes = {
    class: picture.classOf(node),
    ...picture.dataOf(node),
    transform: transform.join(' ').trim(),
    opacity: paint.opacity < 1 ? paint.opacity : undefined,
  };
  const group = element('g', attributes, parts.join(''));
  return isSafeLink(record.href) ? element('a', { [picture.linkAttribute]: record.href }, group) : group;
}
