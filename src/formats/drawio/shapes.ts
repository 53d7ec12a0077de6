import type { Size } from '../../core/geometry/box.js';
import { sameJson } from '../../core/model/json.js';
import { strategyArgs, strategyName, type NodeRecord, type Strategy } from '../../core/model/records.js';
import type { Draft } from '../common/draft.js';
import { bpmnShapeOf, bpmnStyleOf } from './bpmn-shapes.js';
import type { Cell } from './cell.js';
import { captionOfPicture, captionOfShape } from './placeholders.js';
import type { StyleMap } from './shape-lengths.js';
import { PAIRINGS, type Pairing } from './shape-table.js';

// Between the style of a cell and the shape of a node, in both directions.

type Shape = Exclude<Strategy, string>;

const PLACEHOLDER = 'general.placeholder';
/** By quarter turns clockwise. */
const DIRECTIONS = ['east', 'south', 'west', 'north'];
/** The bare names that stand for a shape. Any other is a set of colours. */
const BARE_NAMES = new Map([
  ...'ellipse rhombus triangle line text image label'.split(' ').map((name) => [name, name] as const),
  ...Object.entries({ edgeLabel: 'text', icon: 'label', roundImage: 'image', rhombusImage: 'image' }),
]);
/** These look the same however they lie. */
const SYMMETRIC = /^(rectangle|pill|text|ellipse|circle|decision|general\.double\w+|uml\.(start|end))$/;
/** draw.io keeps the text of these in a part of the shape, as it does for any with `boundedLbl`. */
const WITH_ROOM =
  /^(uml\.(frame|lifeline)|flowchart\.subroutine|bpmn\.store|general\.(callout|placeholder|personCard))$/;

function parse(text: string): Map<string, string> {
  return new Map(
    text.split(';').map((part) => (part.includes('=') ? part.split('=', 2) : ['base', part]) as [string, string]),
  );
}

const nameIn = (style: StyleMap): string => style.get('shape') || (BARE_NAMES.get(style.get('base') ?? '') ?? '');
const turned = ({ width, height }: Size, quarters: number): Size =>
  quarters % 2 ? { width: height, height: width } : { width, height };

/** The pairings that are read, by draw.io's name, with those that have a condition first. */
const BY_NAME = new Map<string, Pairing[]>();
for (const pairing of PAIRINGS.filter(({ isWrittenOnly }) => !isWrittenOnly)) {
  const name = nameIn(parse(pairing.style));
  const known = BY_NAME.get(name) ?? [];
  BY_NAME.set(name, pairing.when ? [pairing, ...known] : [...known, pairing]);
}

/** The keys of a style that say what its shape is. */
export const SHAPE_KEYS: readonly string[] = [
  ...new Set([
    ...'shape direction flipH flipV image resIcon prIcon grIcon'.split(' '),
    ...'outline symbol background gwType taskMarker rectStyle bpmnShapeType bpmnTransferType bpmnConversationType'.split(
      ' ',
    ),
    ...'isCollection isLoopSub isLoopStandard isLoopMultiParallel isLoopMultiSeq isLoopComp isAdHoc'.split(' '),
    ...PAIRINGS.flatMap(({ style, when, args = {} }) => [
      ...parse(style).keys(),
      ...(when ? [when[0]] : []),
      ...Object.values(args).flatMap(({ keys }) => keys),
    ]),
  ]),
].filter((key) => key !== 'base' && key !== 'fillColor');

/** Arguments that are as in our shape's usual style are left out, so that what we wrote is read as it was. */
function readPairing({ ours, style: usual, args = {}, fixed }: Pairing, style: StyleMap, size: Size): Shape {
  const shape: Shape = { name: ours, ...fixed };
  // In a smaller node our usual lengths shrink, and draw.io's do not.
  const isRoomy = size.width >= 110 && size.height >= 48;
  for (const [name, argument] of Object.entries(args)) {
    const [value, usualStyle] = [argument.read(style, size), parse(usual)];
    const isUsual =
      argument.keys.some((key) => usualStyle.has(key)) && sameJson(value, argument.read(usualStyle, size));
    if (value !== undefined && !(isUsual && (isRoomy || name === 'radius'))) shape[name] = value;
  }
  const isPill = ours === 'rectangle' && Number(shape.radius) * 2 >= Math.min(size.width, size.height) - 0.02;
  return isPill && shape.radius && !/^(swimlane|table)$/.test(style.get('shape') ?? style.get('base') ?? '')
    ? { name: 'pill' }
    : shape;
}

/** Our shape for a style, if we draw it. */
export function shapeFor(given: StyleMap, size: Size): Strategy | undefined {
  // The style sheet rounds these.
  const style = /^(label|icon)$/.test(given.get('base') ?? '') ? new Map([['rounded', '1'], ...given]) : given;
  const quarters = Math.max(DIRECTIONS.indexOf(style.get('direction') ?? ''), 0);
  const bpmn = bpmnShapeOf(Object.fromEntries(style));
  const pairings = bpmn ? undefined : BY_NAME.get(nameIn(style));
  const pairing = pairings?.find(({ when }) => !when || style.get(when[0]) === when[1]);
  const shape: Shape | undefined = bpmn
    ? { ...strategyArgs(bpmn), name: strategyName(bpmn)! }
    : pairing && readPairing(pairing, style, turned(size, quarters));
  if (!shape) return undefined;
  if (!SYMMETRIC.test(shape.name)) {
    const turn = (quarters * 90 + (pairing?.turn ?? 0)) % 360;
    if (turn) shape.turn = turn;
    if (style.get('flipH') === '1') shape.flipX = true;
    if (style.get('flipV') === '1') shape.flipY = true;
  }
  return Object.keys(shape).length > 1 ? shape : shape.name;
}

/** Of the pairings for a shape, the one that says most of its arguments and none that it does not have. */
function pairingFor(name: string, args: Readonly<Record<string, unknown>>): Pairing | undefined {
  const score = ({ fixed = {}, args: known = {} }: Pairing): number =>
    Object.entries(fixed).reduce(
      (sum, [key, value]) => sum + (key === 'radius' ? 0 : args[key] === value ? 1 : -1),
      0,
    ) + Object.keys(known).filter((key) => args[key] !== undefined).length;
  const [first, ...others] = PAIRINGS.filter(({ ours }) => ours === name);
  return first && others.reduce((best, each) => (score(each) > score(best) ? each : best), first);
}

/** The part of a style that draws a shape at this size. There is none if draw.io has no such shape. */
export function styleFor(shape: Strategy | undefined, size: Size): string | undefined {
  const [name = 'rectangle', args] = [strategyName(shape), strategyArgs(shape)];
  // A semicolon would end the style, so draw.io leaves out ";base64".
  const src = name === 'image' && typeof args.src === 'string' && args.src.replace(';base64,', ',');
  if (src) return `shape=image;imageAspect=0;image=${src.replaceAll(';', '%3B')}`;
  const [pairing, bpmn] = [pairingFor(name, args), bpmnStyleOf({ ...args, name })];
  if (!pairing && !bpmn) return undefined;
  const turn = typeof args.turn === 'number' && args.turn % 90 === 0 ? args.turn : 0;
  const quarters = ((((turn - (pairing?.turn ?? 0)) / 90) % 4) + 4) % 4;
  const style = pairing ? parse(pairing.style) : new Map(Object.entries(bpmn!));
  for (const [key, argument] of Object.entries(pairing?.args ?? {})) {
    if (args[key] === undefined) continue;
    for (const [each, value] of Object.entries(argument.write(args[key], turned(size, quarters))))
      style.set(each, String(value));
  }
  if (style.get('rounded') === '0') for (const key of ['arcSize', 'absoluteArcSize']) style.delete(key);
  if (quarters) style.set('direction', DIRECTIONS[quarters]!);
  if (args.flipX === true) style.set('flipH', '1');
  if (args.flipY === true) style.set('flipV', '1');
  return [...style].map(([key, value]) => (key === 'base' ? value : `${key}=${value}`)).join(';');
}

function placeholder(caption: string, cell: Cell, draft: Draft): Strategy {
  draft.lose(`the icon "${caption}", for which a placeholder stands`, cell.id);
  return { name: PLACEHOLDER, caption };
}

function pictureOf(address: string, cell: Cell, draft: Draft): Strategy {
  const src = address.replace(/^(data:image\/[\w+.-]+),(?=[A-Za-z\d+/=]+$)/, '$1;base64,');
  if (src.startsWith('data:image/')) return { name: 'image', src };
  draft.lose('a picture that is in another file, for which a placeholder stands', cell.id);
  return { name: PLACEHOLDER, caption: src.startsWith('data:') ? 'picture' : captionOfPicture(src) };
}

/** A cell's shape. There is none for our usual card. What we do not draw becomes a placeholder, with a warning. */
export function shapeOf(cell: Cell, draft: Draft): Strategy | undefined {
  const { style, box, id } = cell;
  const [name, picture] = [nameIn(style), style.get('image')];
  if (name === 'image') return pictureOf(picture ?? '', cell, draft);
  if (picture && name === 'label') draft.lose('a picture beside a label', id);
  if (name === 'ext' && style.has('symbol0')) draft.lose('the small symbols on a box', id);
  // A maker's frame round other shapes is a box with an icon in its corner.
  if (style.has('grIcon')) {
    draft.lose(`the icon "${captionOfShape(name, style)}" in the corner of a group`, id);
    return { name: 'rectangle', radius: 0 };
  }
  const shape = shapeFor(style, box) ?? placeholder(captionOfShape(name, style), cell, draft);
  return shape === 'rectangle' ? undefined : shape;
}

/** The fields of a node's look that its shape overrules. */
export function fieldsForShape(shape: Strategy | undefined, { style }: Cell): Partial<NodeRecord> {
  const name = strategyName(shape) ?? '';
  const isInside =
    /^(center)?$/.test(style.get('labelPosition') ?? '') &&
    /^(middle)?$/.test(style.get('verticalLabelPosition') ?? '');
  const hasRoom = WITH_ROOM.test(name) || (name !== '' && name !== 'rectangle' && style.get('boundedLbl') === '1');
  return {
    ...(isInside && hasRoom && { textPadding: undefined }),
    // draw.io's own C4 library misspells the key that wraps a person's text.
    ...(name === 'general.personCard' && { textWrap: 'words' as const }),
    // An icon's colours are those of a picture that is not there.
    ...(name === PLACEHOLDER && { fill: undefined, borderColor: undefined, borderWidth: undefined, stroke: undefined }),
    ...(name === PLACEHOLDER && isInside && { textColor: undefined }),
  };
}
