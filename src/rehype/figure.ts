import type { Element } from 'hast';
import { readDiagram } from '../formats/read.js';
import { drawForPage } from '../image/page/draw.js';
import { readableWidth } from '../image/page/first-sight.js';
import { outlineOf } from '../image/page/outline.js';
import type { Block } from './blocks.js';
import { elementOf, parseMarkup, propertiesOf } from './hast.js';

// A page may have no stylesheet for any of this, so the little that it needs is in `style` attributes.

/** The column of an article on a phone, in pixels. */
const PHONE_WIDTH = 358;
const FRAME_STYLE = 'position:relative;overflow-x:auto;margin-block:1em';
const UNSEEN_STYLE =
  'position:absolute;top:0;width:1px;height:1px;margin:0;padding:0;overflow:hidden;clip-path:inset(50%);white-space:nowrap;user-select:none';

/** It shrinks with the page until its text would be too small, and from there on it scrolls. */
function styleOf({ properties }: Element): string {
  const width = Number(properties.width);
  const least = Math.ceil(readableWidth(width, Number(properties.dataSmallestText)));
  return `display:block;margin:0 auto;width:100%;height:auto;min-width:${least}px;max-width:${Math.max(width, least)}px`;
}

/**
 * What stands in a block's place: an embed's placeholder, with the picture and its outline in it.
 * @throws {FlowError} If the text cannot be read, or a setting cannot be used.
 */
export async function figureOf(block: Block, width: number, onWarning: (warning: string) => void): Promise<Element> {
  const { format, text, settings, id } = block;
  const { theme, layout, direction, line, label } = settings;
  const { diagram, warnings } = await readDiagram(text, { format });
  warnings.forEach((warning) => onWarning(warning));
  const { svg } = await drawForPage(diagram, {
    width,
    leastWidth: PHONE_WIDTH,
    theme,
    layout,
    direction,
    line,
    label,
    onWarning,
  });
  const picture = parseMarkup(svg, 'svg')[0] as Element;
  picture.properties.style = styleOf(picture);
  const steps = outlineOf(diagram).map((step) => elementOf('li', {}, [{ type: 'text', value: step.text }]));
  // Widgets need a canvas.
  const all = { ...(!settings.widgets && { view: 'picture' }), ...settings, diagram: text, format };
  const properties = {
    ...(id && { id }),
    ...propertiesOf(Object.fromEntries(Object.entries(all).map(([name, value]) => [`data-flow-${name}`, value]))),
    role: 'figure',
    // Safari gives the keyboard no other way to scroll it.
    tabIndex: 0,
    style: FRAME_STYLE,
  };
  return elementOf('div', properties, [picture, elementOf('ol', { dataFlowOutline: '', style: UNSEEN_STYLE }, steps)]);
}
