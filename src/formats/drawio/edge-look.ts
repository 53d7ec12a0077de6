import { clamp } from '../../core/geometry/box.js';
import type { Strategy } from '../../core/model/records.js';
import { themed } from '../common/colors.js';
import type { Draft, DraftEdge } from '../common/draft.js';
import { lookUp, restOf } from '../common/loose.js';
import type { Cell } from './cell.js';
import { MARKERS, UML_MARKERS } from './names.js';

type End = 'start' | 'end';

/** The sizes of draw.io's markers: the usual one, and the range of those in its class diagrams. */
const SIZE = { usual: 6, leastUml: 10, mostUml: 18 };
/** No line or marker is wider than this many pixels. */
const LARGEST = 1000;
const CORNER_RADIUS = 10;
const JUMP_SIZE = 6;

/** Markers that the kit has no name for, as paths of this length. Those with an inside take `hollow`. */
const PATHS: Readonly<Record<string, (size: number, isFilled: boolean) => { d: string; hollow?: boolean }>> = {
  box: (size, isFilled) => ({ d: `M0 0H${size}V${size}H0Z`, ...(!isFilled && { hollow: true }) }),
  baseDash: (size) => ({ d: `M0 0V${size * 2}` }),
  halfCircle: (size) => ({ d: `M0 0A${size} ${size} 0 0 1 0 ${size * 2}`, hollow: true }),
  doubleBlock: (size, isFilled) => ({
    d: [0, size].map((tip) => `M${tip} ${size / 2}L${tip + size} 0V${size}Z`).join(''),
    ...(!isFilled && { hollow: true }),
  }),
};

const widthOf = (cell: Cell): number => clamp(cell.number('strokeWidth') ?? 1, 0, LARGEST);
const sizeOf = (cell: Cell, end: End): number => clamp(cell.number(`${end}Size`) ?? SIZE.usual, 0, LARGEST);
const arrowOf = ({ style }: Cell, end: End): string =>
  (style.get(`${end}Arrow`) ?? (end === 'end' ? 'classic' : '')) || 'none';

/** One of a cell's colours for either theme, unless it is left to draw.io. */
export function colorOf(cell: Cell, name: string, opacity?: number): string | undefined {
  const color = cell.color(name);
  return color === 'none' ? 'transparent' : themed(color, opacity);
}

/** The arguments that give one of our markers the size of draw.io's. */
function measuresOf(name: string, given: string, size: number, lineWidth: number): object | undefined {
  const length = size + lineWidth;
  if (given.endsWith('Thin'))
    return { width: length, height: Math.round(length * (name === 'diamond' ? 6 : 6.7)) / 10 };
  if (given === 'ERone') return { single: true };
  if (size === SIZE.usual && lineWidth === 1) return undefined;
  if (name.startsWith('circle')) return { r: given === 'oval' ? size / 2 : length };
  // Crow's feet have one size.
  return given.startsWith('ER') ? undefined : { size: length };
}

function markerOf(cell: Cell, end: End, draft: Draft): Strategy {
  const [given, size, lineWidth] = [arrowOf(cell, end), sizeOf(cell, end), widthOf(cell)];
  if (given === 'none') return given;
  const isFilled = cell.style.get(`${end}Fill`) !== '0';
  const [uml] =
    Object.entries(UML_MARKERS).find(([, each]) => each.arrow === given && each.isFilled === isFilled) ?? [];
  if (uml && size >= SIZE.leastUml) return size > SIZE.mostUml ? { name: uml, size } : uml;
  const path = lookUp(PATHS, given)?.(size + lineWidth + 1, isFilled);
  if (path) return { name: 'path', ...path };
  const name = lookUp(MARKERS, given.replace(/Thin$/, ''));
  if (!name) draft.lose(`the arrowhead ${given}, which is drawn as a plain one`, cell.id);
  const isHollow = given === 'circle' || (!isFilled && /^(classic|block|circle|diamond|async)$/.test(name ?? ''));
  const args = restOf({
    ...(name && measuresOf(name, given, size, lineWidth)),
    open: given === 'openAsync' || undefined,
    hollow: (isHollow && given !== 'openAsync') || undefined,
    fill: isFilled ? colorOf(cell, `${end}FillColor`) : undefined,
  });
  return args ? { name: name ?? 'classic', ...args } : (name ?? 'classic');
}

/** An edge that is a band with a border: a wide arrow, a double line or a pipe. Two layers under a thin line draw that. */
function bandOf(cell: Cell, shape: string, ink: string | undefined): DraftEdge | undefined {
  const border = widthOf(cell);
  const usual = lookUp({ flexArrow: 10, arrow: 30, link: 4, pipe: 4, filledEdge: Math.max(border - 2, 1) }, shape);
  if (usual === undefined) return undefined;
  const [inner, rim] = [clamp(cell.number('width') ?? usual, 1, LARGEST), shape === 'filledEdge' ? 1 : border];
  const given = colorOf(cell, 'fillColor');
  const [stroke, fill] = [ink, given && given !== 'transparent' ? given : themed('white')];
  const head = (end: End): Strategy | undefined => {
    if (!/arrow/i.test(shape) || arrowOf(cell, end) === 'none') return end === 'end' ? 'none' : undefined;
    const [width, beyond] = shape === 'arrow' ? [30, 40] : [sizeOf(cell, end) * 3, cell.number(`${end}Width`) ?? 20];
    return { name: 'block', width, height: inner + clamp(beyond, 0, LARGEST), hollow: true, fill, stroke };
  };
  return {
    color: fill,
    width: Math.min(rim, inner),
    stroke: undefined,
    layers: [
      { color: stroke, width: inner + rim, ...(cell.stroke && { stroke: cell.stroke }) },
      { color: fill, width: Math.max(inner - rim, 1) },
    ],
    ...(!/pipe|filled/.test(shape) && { markerStart: head('start'), markerEnd: head('end') }),
  };
}

/** How an edge's corners and crossings are drawn, where its `line` does not say. */
export function connectorOf(cell: Cell): Strategy | undefined {
  if (cell.has('curved')) return { name: 'rounded', curved: true };
  const [jump, size] = [cell.style.get('jumpStyle') ?? '', cell.number('jumpSize') ?? JUMP_SIZE];
  const radius = cell.has('rounded') ? Math.max((cell.number('arcSize') ?? CORNER_RADIUS * 2) / 2, 0) : undefined;
  if (!/^(arc|gap|sharp|line)$/.test(jump))
    return radius === undefined || radius === CORNER_RADIUS ? undefined : { name: 'rounded', radius };
  const args = restOf({
    type: /gap|line/.test(jump) ? 'gap' : undefined,
    size: size > JUMP_SIZE ? size / 2 + widthOf(cell) - 1 : undefined,
    radius,
  });
  return args ? { name: 'jumpover', ...args } : 'jumpover';
}

/** The colour, width, dashes and markers of an edge. */
export function edgeLookOf(cell: Cell, draft: Draft): DraftEdge {
  const opacity = ((cell.number('opacity') ?? 100) * (cell.number('strokeOpacity') ?? 100)) / 1e4;
  const color = colorOf(cell, 'strokeColor', opacity) ?? themed('black', opacity);
  const [start, end] = [markerOf(cell, 'start', draft), markerOf(cell, 'end', draft)];
  const shape = cell.style.get('shape') ?? 'connector';
  const band = bandOf(cell, shape, color);
  if (!band && shape !== 'connector')
    draft.lose(
      `the edge shape "${shape.split('.').at(-1)!.replaceAll('_', ' ')}", which is drawn as a plain line`,
      cell.id,
    );
  return {
    markerStart: start === 'none' ? undefined : start,
    markerEnd: end === 'classic' ? undefined : end,
    color,
    stroke: cell.stroke,
    width: widthOf(cell),
    animated: cell.has('flowAnimation'),
    ...band,
  };
}
