import { element, rounded } from '../formats/common/markup.js';
import { centerOf, type Box, type Point } from '../core/geometry/box.js';
import { toPathData } from '../core/geometry/path-data.js';
import { quote } from '../core/model/errors.js';
import { strategyArgs, strategyName, type NodeRecord } from '../core/model/records.js';
import { isSized } from '../core/scene/estimate.js';
import type { PlacedPort, SceneNode } from '../core/scene/items.js';
import { placePortLabel, PORT_RADIUS } from '../core/scene/ports.js';
import { dashesOf } from '../core/scene/routes.js';
import { CARD_PADDING, CORNER_INSET, extentOf, OUTSIDE, TIGHT, typeset, type TextLine } from '../core/scene/typeset.js';
import { blend, painted, type Rgba } from './paints.js';
import { turned, type SvgPicture, type TextAnchor } from './svg-picture.js';

// The measures and the mixes are those of the elements' styles. All is drawn from the node's top left.

const RADIUS = { card: 10, group: 14 };
const GROUP_LABEL = { x: 14, y: 8, size: 13 };
const PORT_LABEL = { size: 11, weight: 500, height: 14, isMuted: true };

type Block = [lines: TextLine[], at: Point, anchor: TextAnchor];

function fillOf(
  { paints }: SvgPicture,
  { group, collapsed }: NodeRecord,
  tint: Rgba | undefined,
  isContainer: boolean,
): Rgba {
  const faded = ([red, green, blue]: Rgba, opacity: number): Rgba => [red, green, blue, opacity];
  if (group && !collapsed) return faded(blend(tint ?? paints.muted, 12, paints.node), 0.55);
  const fill = blend(tint ?? paints.node, 11, paints.node);
  return isContainer && !collapsed ? faded(fill, 0.6) : fill;
}

function outsideBlock(picture: SvgPicture, { width, height }: SceneNode, record: NodeRecord): Block {
  const lines = typeset(record, OUTSIDE.width, picture.paints.measure);
  const { height: depth } = extentOf(lines);
  const { labelPosition: side } = record;
  if (side === 'top' || side === 'bottom')
    return [lines, { x: width / 2, y: side === 'top' ? -depth - OUTSIDE.gap : height + OUTSIDE.gap }, 'middle'];
  return [
    lines,
    { x: side === 'left' ? -OUTSIDE.gap : width + OUTSIDE.gap, y: (height - depth) / 2 },
    side === 'left' ? 'end' : 'start',
  ];
}

function blockOf(picture: SvgPicture, node: SceneNode, record: NodeRecord, isContainer: boolean): Block {
  const { outline, width, height } = node;
  const { measure } = picture.paints;
  if ((record.labelPosition ?? 'corner') !== 'corner') return outsideBlock(picture, node, record);
  if (record.group && !outline && !record.collapsed) {
    const line = (text: string | undefined): string | undefined => text?.replace(/\s+/g, ' ');
    const words = { ...record, label: line(record.label), description: line(record.description) };
    return [typeset(words, Infinity, measure, GROUP_LABEL.size), GROUP_LABEL, 'start'];
  }
  const share = outline?.room ?? { x: 0, y: 0, width: 1, height: 1 };
  const room: Box = {
    x: share.x * width,
    y: share.y * height,
    width: share.width * width,
    height: share.height * height,
  };
  const isTight = !!outline || (!!record.fontSize && isSized(record));
  const inset = record.labelPosition ? CORNER_INSET : isTight ? { x: TIGHT.padding, y: 0 } : CARD_PADDING;
  const lines = typeset(record, room.width - inset.x * 2, measure);
  const isAtTop = !!record.labelPosition || (isContainer && !record.collapsed);
  const y = isAtTop ? room.y + inset.y : centerOf(room).y - extentOf(lines).height / 2;
  const isCentered = !isAtTop && (!!outline || !record.description);
  return [lines, { x: isCentered ? centerOf(room).x : room.x + inset.x, y }, isCentered ? 'middle' : 'start'];
}

function cover(picture: SvgPicture, node: SceneNode, box: Box): void {
  for (const corner of [box, { x: box.x + box.width, y: box.y + box.height }])
    picture.cover({ ...node.toDiagram(corner), width: 0, height: 0 });
}

function drawPort(picture: SvgPicture, node: SceneNode, port: PlacedPort): string {
  const { paints } = picture;
  const ring = { ...painted('fill', paints.node), ...painted('stroke', paints.edge), 'stroke-width': 1.5 };
  const isDot = port.radius && !node.portBoxes?.get(port.record.name)?.wraps;
  const dot = isDot ? element('circle', { cx: port.x, cy: port.y, r: PORT_RADIUS - 0.75, ...ring }) : '';
  const { label: text } = port.record;
  if (!text) return dot;
  const { x, y, angle, textAnchor } = placePortLabel(port, node);
  const at = { x: port.x + x, y: port.y + y };
  const block: Block = [
    [{ ...PORT_LABEL, text, width: paints.measure(text, PORT_LABEL.size, PORT_LABEL.weight) }],
    { x: at.x, y: at.y - PORT_LABEL.height / 2 },
    textAnchor,
  ];
  cover(picture, node, picture.boxOf(...block));
  return dot + picture.text(...block, paints.text, { transform: turned(angle, at) });
}

/** Only a picture that is in the document itself. Any other would have to be fetched. */
function drawImage(picture: SvgPicture, { id, record, width, height }: SceneNode): string {
  const { src } = strategyArgs(record.shape);
  if (strategyName(record.shape) !== 'image' || typeof src !== 'string') return '';
  if (src.startsWith('data:image/'))
    return element('image', { width, height, preserveAspectRatio: 'xMidYMid slice', 'xlink:href': src });
  picture.warn(`The picture ${quote(src)} of ${quote(id)} is left out, since it is in another file.`);
  return '';
}

export function drawNode(picture: SvgPicture, node: SceneNode): string {
  const { scene, paints } = picture;
  const { record, outline, width, height } = node;
  const isContainer = scene.store.hasChildren(node.id);
  const tint = paints.resolve(record.color);
  const {
    fill = fillOf(picture, record, tint, isContainer),
    radius = RADIUS[record.group ? 'group' : 'card'],
    content,
    title = record.label,
  } = picture.likenessOf(node);
  const border = painted('stroke', blend(tint ?? paints.nodeBorder, 65, paints.nodeBorder));
  const lineWidth = outline?.lineWidth;
  const look = {
    ...(lineWidth === undefined
      ? { ...painted('fill', fill), ...border }
      : { ...painted('stroke', tint ?? paints.text), 'stroke-width': lineWidth }),
    'stroke-dasharray': dashesOf({ stroke: record.stroke, width: lineWidth }).join(' ') || undefined,
  };
  const shape = outline
    ? element('path', { d: outline.path.toSvg(), ...look })
    : element('rect', {
        x: -0.5,
        y: -0.5,
        width: width + 1,
        height: height + 1,
        rx: Math.min(radius, width / 2, height / 2),
        ...look,
      });
  const block = blockOf(picture, node, { ...record, label: title }, isContainer);
  picture.cover(node.bounds, scene.portsOf(node).length ? PORT_RADIUS : 1);
  if (lineWidth) picture.cover(node.bounds, lineWidth / 2);
  if (block[0].length) cover(picture, node, picture.boxOf(...block));
  const parts = [
    strategyName(record.shape) === 'text' ? '' : shape,
    outline?.details?.length ? element('path', { d: toPathData(outline.details), ...border }) : '',
    content === undefined ? drawImage(picture, node) + picture.text(...block) : content,
    ...scene.portsOf(node).map((port) => drawPort(picture, node, port)),
  ];
  const transform = [
    `translate(${rounded(node.x)} ${rounded(node.y)})`,
    turned(node.angle, { x: width / 2, y: height / 2 }),
  ];
  return element(
    'g',
    { class: picture.classOf(node), 'data-id': node.id, transform: transform.join(' ').trim() },
    parts.join(''),
  );
}
