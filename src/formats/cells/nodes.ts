import { isSide } from '../../core/geometry/sides.js';
import { toText } from '../../core/model/fields.js';
import type { Fields } from '../../core/model/json.js';
import type { NodeRecord, PortRecord, Strategy } from '../../core/model/records.js';
import { strokeOf, tintOf } from '../common/colors.js';
import type { Draft } from '../common/draft.js';
import { at, firstNumber, firstText, listOf, objectOf, pointOf, restOf } from '../common/loose.js';
import { attrsOf, dataOf, textsIn } from './attrs.js';

const KNOWN =
  'id shape type x y position size width height angle z zIndex attrs markup label ports inPorts outPorts parent children embeds visible data tools points path imageUrl view portMarkup portLabelMarkup';
const STOCK = /^(standard\.|basic\.|devs\.|(rect|circle|ellipse|polygon|polyline|path|image|text-block)$)/;
/** The shapes of an app's own are in its code, so they are guessed from their names. */
const SHAPES: readonly [RegExp, string][] = [
  [/circle/i, 'circle'],
  [/ellipse|^(tm\.)?process$/i, 'ellipse'],
  [/cylinder|database|store/i, 'database'],
  [/rhombus|diamond|decision|gateway/i, 'decision'],
  [/(?<!standard\.)\btext/i, 'text'],
];
const PORT_LAYOUT = /^(absolute|line|ellipse|ellipseSpread)$/;

function shapeOf(kind: string, cell: Fields, body: Fields, draft: Draft): Strategy | undefined {
  const points = body.refPoints ?? body.points ?? cell.points;
  const d = firstText(body.refD, body.d, cell.path);
  const image = attrsOf(cell.attrs, 'image');
  const src = firstText(image.xlinkHref, image['xlink:href'], image.href, cell.imageUrl);
  if (src?.startsWith('data:image/')) return { name: 'image', src };
  if (src) draft.lose('a picture that is in another file', toText(cell.id));
  if (points && /poly/i.test(kind)) return { name: 'polygon', points };
  if (d && /path/i.test(kind)) return { name: 'path', d };
  return kind === 'text-block' ? undefined : SHAPES.find(([name]) => name.test(kind))?.[1];
}

function portOf(item: Fields, groups: unknown, index: number): PortRecord {
  const groupName = toText(item.group);
  const group = objectOf(at(groups, groupName ?? ''));
  const kind = /^(in|out)(puts?)?$/i.exec(groupName ?? '')?.[1]!.toLowerCase() as 'in' | 'out' | undefined;
  const given = Array.isArray(group.position) ? 'absolute' : firstText(group.position, at(group.position, 'name'));
  const layout = given ?? (groupName && isSide(groupName) ? groupName : kind === 'out' ? 'right' : 'left');
  const args = { ...pointOf(group.position), ...objectOf(at(group.position, 'args')), ...objectOf(item.args) };
  // A port on a side that has its own `x` may be anywhere.
  const isFree = 'x' in args && 'y' in args;
  const name = isFree ? 'absolute' : layout;
  return {
    name: toText(item.id) ?? `port-${index + 1}`,
    kind,
    ...(isSide(name) && !restOf(args)
      ? { side: name }
      : { group: groupName, layout: { ...args, name: isSide(name) || PORT_LAYOUT.test(name) ? name : 'left' } }),
    label: textsIn(item.attrs)[0],
  };
}

export function readNode(cell: Fields, index: number, draft: Draft): NodeRecord {
  const kind = firstText(cell.shape, cell.type) ?? 'rect';
  const body = attrsOf(cell.attrs, 'body', 'rect', 'circle', 'ellipse', 'polygon', 'path', '.body', '.outer');
  const [label, ...more] = textsIn(cell.attrs);
  const items = listOf(Array.isArray(cell.ports) ? cell.ports : at(cell.ports, 'items')).map(objectOf);
  const id = toText(cell.id) ?? `node-${index + 1}`;
  const isStock = STOCK.test(kind);
  if (!isStock) draft.lose("the look of a shape that the app's own code draws", kind);
  const place = cell.position ?? cell;
  draft.checkPosition(id, at(place, 'x'), at(place, 'y'));
  const hasLabelBelow = /image$/i.test(kind) && !!label;
  return draft.node({
    id,
    type: isStock ? undefined : kind,
    data: dataOf(cell.data, restOf(cell, KNOWN)),
    ...(pointOf(cell.position) ?? pointOf(cell)),
    width: firstNumber(at(cell.size, 'width'), cell.width),
    height: firstNumber(at(cell.size, 'height'), cell.height),
    rotation: firstNumber(cell.angle),
    parent: firstText(cell.parent),
    label: firstText(cell.label, label, ...['label', 'name', 'title'].map((name) => at(cell.data, name)), cell.name),
    description: more.join('\n') || undefined,
    shape: shapeOf(kind, cell, body, draft),
    color: tintOf(body.fill, body.stroke),
    stroke: strokeOf(body.strokeDasharray) ?? (/boundary/i.test(kind) ? 'dashed' : undefined),
    ...(hasLabelBelow && { labelPosition: 'bottom', fontSize: 12 }),
    hidden: cell.visible === false,
    ports: items.length ? items.map((item, place) => portOf(item, at(cell.ports, 'groups'), place)) : undefined,
  });
}
