import { extentOf, typeset } from '../../core/scene/typeset.js';
import { element } from '../../formats/common/markup.js';
import { NO_EXTENT } from '../draw.js';
import type { Color } from '../paints.js';
import type { SvgPicture } from '../svg-picture.js';

const FONT = { size: 17, weight: 600, height: 24 };
/** In diagram pixels. A longer line is hard to read. */
const WIDEST = 560;
const GAP = 16;

/** A diagram's title, centred above all that has been drawn. It wraps, so as to ask for no more than `room`. */
export function drawHeading(picture: SvgPicture, title: string, room: number, color: Color): string {
  const below = picture.extent ?? NO_EXTENT;
  const column = Math.max(Math.min(room, WIDEST), FONT.size);
  const lines = typeset(title, FONT, column, picture.scene.environment.measure);
  const { width, height } = extentOf(lines);
  const [x, y] = [below.x + below.width / 2, below.y - GAP - height];
  picture.cover({ x: x - width / 2, y, width, height });
  const texts = lines.map((line, index) => picture.line(line, { x, y: y + index * line.height }, 'middle', color));
  return element('g', { class: 'diagram-title' }, texts.join(''));
}
