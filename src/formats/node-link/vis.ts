import { isObject, type Fields } from '../../core/model/json.js';
import type { NodeRecord, Strategy } from '../../core/model/records.js';
import { inkOf, tintOf } from '../common/colors.js';
import type { Draft, DraftEdge } from '../common/draft.js';
import { at, firstNumber, firstText, lookUp, objectOf } from '../common/loose.js';

/** These have their label inside. */
const SHAPES: Readonly<Record<string, Strategy>> = {
  box: 'rectangle',
  ellipse: 'ellipse',
  circle: 'circle',
  database: 'database',
  text: 'text',
};

/** These have it below, and a `size` that is half their width. */
const SYMBOLS: Readonly<Record<string, Strategy>> = {
  dot: 'circle',
  square: 'rectangle',
  diamond: 'decision',
  hexagon: 'hexagon',
  star: 'general.star',
  triangle: 'general.triangle',
  triangleDown: { name: 'general.triangle', flipY: true },
};

const HEADS: Readonly<Record<string, Strategy>> = {
  bar: 'one',
  circle: 'circle',
  diamond: 'diamond',
  crow: 'many',
  triangle: 'block',
  vee: 'arrow',
};

const USUAL_SIZE = 25;

export const VIS_FIELDS = { node: 'shape size hidden', edge: 'arrows dashes width hidden' };

/** Whether a record has something that only vis gives a meaning. */
export function hasVisLook(record: Fields): boolean {
  const hasShape = lookUp(SHAPES, record.shape) ?? lookUp(SYMBOLS, record.shape);
  return !!hasShape || ['arrows', 'dashes', 'physics', 'font', 'smooth'].some((name) => name in record);
}

/** `options` are those of the whole network, which have defaults for all nodes and for each group. */
export function visNode(id: string, given: Fields, options: Fields, draft: Draft): Partial<NodeRecord> {
  const ofGroup = at(options, 'groups', firstText(given.group) ?? '');
  const value = (name: string): unknown => given[name] ?? at(ofGroup, name) ?? at(options, 'nodes', name);
  const [name, color, src] = [firstText(value('shape')), value('color'), firstText(value('image'))];
  const isPicture = /image$/i.test(name ?? '');
  const symbol = isPicture && src?.startsWith('data:image/') ? { name: 'image', src } : lookUp(SYMBOLS, name);
  const shape = symbol ?? lookUp(SHAPES, name);
  if (name && !shape)
    draft.lose(isPicture ? 'a picture that is in another file' : `the shape ${name}, which is drawn as a box`, id);
  const side = Math.abs(firstNumber(value('size')) ?? USUAL_SIZE) * 2;
  return {
    // Its title is a tooltip, and no label.
    label: firstText(given.label) ? undefined : id,
    shape: shape === 'rectangle' ? undefined : shape,
    ...(symbol && { width: side, height: side, labelPosition: 'bottom' }),
    color: isObject(color) ? tintOf(color.background, color.border) : tintOf(color),
    hidden: given.hidden === true,
  };
}

/** `arrows` is text such as `to, from`, or has each end as a flag or an object. */
function headOf(arrows: unknown, end: string): Strategy | undefined {
  if (typeof arrows === 'string') return arrows.toLowerCase().includes(end) ? 'classic' : undefined;
  const head = objectOf(arrows)[end];
  return head && at(head, 'enabled') !== false ? (lookUp(HEADS, at(head, 'type')) ?? 'classic') : undefined;
}

/** An edge with no head is undirected. One with only a head in its middle gets it at its end. */
export function visEdge(given: Fields, options: Fields): DraftEdge & { markerEnd: Strategy | undefined } {
  const value = (name: string): unknown => given[name] ?? at(options, 'edges', name);
  const [arrows, color] = [value('arrows'), value('color')];
  const end = headOf(arrows, 'to') ?? headOf(arrows, 'middle') ?? 'none';
  return {
    markerStart: headOf(arrows, 'from'),
    markerEnd: end === 'classic' ? undefined : end,
    stroke: value('dashes') ? 'dashed' : undefined,
    width: firstNumber(value('width')),
    color: inkOf(isObject(color) ? color.color : color),
    hidden: given.hidden === true,
  };
}
