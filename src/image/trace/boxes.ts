import { element, rounded, type Attributes } from '../../formats/common/markup.js';
import { copyBox, inflate, type Box } from '../../core/geometry/box.js';
import { painted, type Paints } from '../paints.js';

const SIDES = ['Top', 'Right', 'Bottom', 'Left'] as const;
const CORNERS = ['TopLeft', 'TopRight', 'BottomRight', 'BottomLeft'] as const;
const COLOR = String.raw`(?:rgba?|color|oklab|oklch|lab|lch)\([^)]*\)`;
const SHADOW = new RegExp(String.raw`(${COLOR}) (\S+)px (\S+)px (\S+)px (\S+)px( inset)?`, 'g');

type Four = [number, number, number, number];

/** A box with the radius of each corner, clockwise from the top left. */
export interface RoundedBox extends Box {
  radii: Four;
}

export interface Tracing {
  paints: Paints;
  /** An id that nothing else in the picture has. */
  newId: () => string;
}

export function roundedBoxOf(box: Box, style: CSSStyleDeclaration): RoundedBox {
  const radii = CORNERS.map((corner) => {
    const radius = style[`border${corner}Radius`];
    const pixels = (parseFloat(radius) || 0) * (radius.endsWith('%') ? box.width / 100 : 1);
    return Math.min(pixels, box.width / 2, box.height / 2);
  }) as Four;
  return { ...copyBox(box), radii };
}

/** What is left of a box within its border, and then also within its padding. */
export function insideOf(box: Box, style: CSSStyleDeclaration, isPadded = false): Box {
  const [top, right, bottom, left] = SIDES.map(
    (side) => parseFloat(style[`border${side}Width`]) + ((isPadded && parseFloat(style[`padding${side}`])) || 0),
  ) as Four;
  const [width, height] = [Math.max(box.width - left - right, 0), Math.max(box.height - top - bottom, 0)];
  return { x: box.x + left, y: box.y + top, width, height };
}

function grown(box: RoundedBox, by: number): RoundedBox {
  return { ...inflate(box, by), radii: box.radii.map((radius) => radius && Math.max(radius + by, 0)) as Four };
}

function pathOf({ x, y, width, height, radii: [a, b, c, d] }: RoundedBox): string {
  const [right, bottom] = [x + width, y + height];
  const arc = (radius: number, toX: number, toY: number): (string | number)[] =>
    radius ? ['A', radius, radius, 0, 0, 1, toX, toY] : [];
  // prettier-ignore
  return [
    'M', x + a, y, 'H', right - b, ...arc(b, right, y + b), 'V', bottom - c, ...arc(c, right - c, bottom),
    'H', x + d, ...arc(d, x, bottom - d), 'V', y + a, ...arc(a, x + a, y), 'Z',
  ].map((each) => (typeof each === 'number' ? rounded(each) : each)).join(' ');
}

export function shapeOf(box: RoundedBox, look: Attributes): string {
  if (box.width <= 0 || box.height <= 0) return '';
  return new Set(box.radii).size === 1
    ? element('rect', { ...copyBox(box), rx: box.radii[0] || undefined, ...look })
    : element('path', { d: pathOf(box), ...look });
}

/** Shows only what is within a box. `transform` is the box's own. */
export function clipped(markup: string, box: RoundedBox, { newId }: Tracing, transform?: string): string {
  if (!markup) return '';
  const id = newId();
  return (
    element('clipPath', { id }, shapeOf(box, { transform })) + element('g', { 'clip-path': `url(#${id})` }, markup)
  );
}

export function borderOf(box: RoundedBox, style: CSSStyleDeclaration, tracing: Tracing): string {
  const sides = SIDES.map((side) => {
    const [width, kind] = [parseFloat(style[`border${side}Width`]), style[`border${side}Style`]];
    const dashes = kind === 'dashed' ? [width * 3, width * 2] : kind === 'dotted' ? [0, width * 2] : [];
    const look = {
      ...painted('stroke', width ? tracing.paints.resolve(style[`border${side}Color`]) : undefined),
      'stroke-width': width,
      'stroke-dasharray': dashes.join(' ') || undefined,
      'stroke-linecap': kind === 'dotted' ? 'round' : 'butt',
      'stroke-linejoin': 'miter',
    };
    return width && (look as Attributes).stroke !== 'none' ? { width, look } : undefined;
  });
  if (new Set(sides.map((side) => JSON.stringify(side))).size === 1)
    return sides[0] ? shapeOf(grown(box, -sides[0].width / 2), sides[0].look) : '';
  const lines = sides.map((side, index) => {
    if (!side) return '';
    const middle = inflate(box, -side.width / 2);
    const [x, y] = [
      index === 1 ? middle.x + middle.width : middle.x,
      index === 2 ? middle.y + middle.height : middle.y,
    ];
    const ends =
      index % 2
        ? { x1: x, y1: box.y, x2: x, y2: box.y + box.height }
        : { x1: box.x, y1: y, x2: box.x + box.width, y2: y };
    return element('line', { ...ends, ...side.look });
  });
  return box.radii.some(Boolean) ? clipped(lines.join(''), box, tracing) : lines.join('');
}

/** The shadows with no blur, which pages use as rings and as bars along one side. */
export function shadowsOf(box: RoundedBox, style: CSSStyleDeclaration, tracing: Tracing, isInset: boolean): string {
  const shadows = [...style.boxShadow.matchAll(SHADOW)].reverse().map(([, color, x, y, blur, spread, inset]) => {
    const fill = painted('fill', tracing.paints.resolve(color));
    if (Number(blur) || !!inset !== isInset || fill.fill === 'none') return '';
    const other = grown({ ...box, x: box.x + Number(x), y: box.y + Number(y) }, Number(spread) * (isInset ? -1 : 1));
    const around = isInset ? grown(box, Math.abs(Number(x)) + Math.abs(Number(y)) + 1) : box;
    return element('path', { d: pathOf(around) + pathOf(other), 'fill-rule': 'evenodd', ...fill });
  });
  return isInset ? clipped(shadows.join(''), box, tracing) : shadows.join('');
}

/** An element's background and border. A gradient has its first colour all over. */
export function groundOf(box: RoundedBox, style: CSSStyleDeclaration, tracing: Tracing): string {
  const isGraded = /^linear-gradient/.test(style.backgroundImage) && style.backgroundClip !== 'text';
  const fills = [style.backgroundColor, isGraded ? new RegExp(COLOR).exec(style.backgroundImage)?.[0] : undefined]
    .map(tracing.paints.resolve)
    .map((color) => (color?.[3] ? shapeOf(box, painted('fill', color)) : ''));
  return [
    shadowsOf(box, style, tracing, false),
    ...fills,
    shadowsOf(box, style, tracing, true),
    borderOf(box, style, tracing),
  ].join('');
}
