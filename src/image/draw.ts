import { element, escaped, rounded, type Attributes } from '../formats/common/markup.js';
import type { Box } from '../core/geometry/box.js';
import { FlowError, quote } from '../core/model/errors.js';
import type { SceneItem } from '../core/scene/items.js';
import type { Scene } from '../core/scene/scene.js';
import { drawEdge } from './draw-edge.js';
import { drawMarks } from './draw-marks.js';
import { drawNode } from './draw-node.js';
import { framingOf, refuse, type Framing, type PictureOptions } from './options.js';
import { painted, type Paints, type Rgba } from './paints.js';
import type { SvgPicture } from './svg-picture.js';

export const NO_EXTENT: Box = { x: 0, y: 0, width: 0, height: 0 };

/** What is in a picture of these ids, or of all, from the bottom of the stack up. */
export function itemsIn(scene: Scene, ids: readonly string[] | undefined): SceneItem[] {
  const isList: boolean = Array.isArray(ids);
  if (ids && !isList) refuse('only', 'a list of ids, or for a canvas "selection"', ids);
  const missing = ids?.find((id) => !scene.get(String(id)));
  if (missing !== undefined)
    throw new FlowError('unknown-node', `There is no node or edge ${quote(missing)}.`, missing);
  const chosen = ids && scene.store.withDescendants(ids.map(String));
  const isIn = (item: SceneItem): boolean =>
    !chosen ||
    chosen.has(item.id) ||
    (item.kind === 'edge' && chosen.has(item.source?.id ?? '') && chosen.has(item.target?.id ?? ''));
  return [...scene.nodes.values(), ...scene.edges.values()]
    .filter((item) => !item.hidden && isIn(item))
    .sort(scene.byStacking);
}

/** Some markup, and how high in the stack it lies. */
export interface Layer {
  markup: string;
  layer: number;
}

export function layersOf(picture: SvgPicture, item: SceneItem): Layer[] {
  return (item.kind === 'node' ? [drawNode(picture, item)] : drawEdge(picture, item)).map(
    (markup, above, { length }) => ({
      markup: above === length - 1 ? markup + drawMarks(picture, item) : markup,
      layer: item.layer + above,
    }),
  );
}

/** From the bottom up. In one layer, the order that they come in stands. */
export function stacked(layers: Layer[]): string[] {
  return layers.sort((a, b) => a.layer - b.layer).flatMap(({ markup }) => markup || []);
}

export function backgroundOf(paints: Paints, { background }: PictureOptions): Rgba {
  if (background === undefined) return paints.background;
  return (
    paints.resolve(background === 'none' ? 'transparent' : background) ?? refuse('background', 'a colour', background)
  );
}

/** The size of a picture, and what all its parts inherit. */
export function rootAttributesOf({ paints }: SvgPicture, { area, width, height }: Framing): Attributes {
  return {
    width,
    height,
    viewBox: [area.x, area.y, area.width, area.height].map(rounded).join(' '),
    // A right-to-left page that holds the picture would otherwise turn every text anchor round.
    direction: 'ltr',
    fill: 'none',
    'stroke-linecap': 'round',
    'stroke-linejoin': 'round',
    'font-family': paints.fontFamily,
  };
}

/** A whole SVG file of these items. */
export function drawSvg(picture: SvgPicture<Rgba>, items: readonly SceneItem[], options: PictureOptions): string {
  picture.isPartial = !!options.only;
  return svgFile(picture, stacked(items.flatMap((item) => layersOf(picture, item))), options, 1);
}

/** A whole SVG file of what has been drawn, framed by the picture's extent. */
export function svgFile(
  picture: SvgPicture<Rgba>,
  body: readonly string[],
  options: PictureOptions,
  usualScale: number,
  background = backgroundOf(picture.paints, options),
): string {
  const framing = framingOf(picture.extent ?? NO_EXTENT, options, usualScale);
  const { title } = picture.scene.store.meta;
  const parts = [
    typeof title === 'string' ? element('title', {}, escaped(title)) : [],
    options.stylesheet ? element('style', {}, escaped(options.stylesheet)) : [],
    background[3] ? element('rect', { class: 'background', ...framing.area, ...painted('fill', background) }) : [],
    body,
  ];
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    ...rootAttributesOf(picture, framing),
  };
  return `${element('svg', attributes, `\n${parts.flat().join('\n')}\n`)}\n`;
}
