import { element } from '../formats/common/markup.js';
import type { Point } from '../core/geometry/box.js';
import type { SceneItem } from '../core/scene/items.js';
import { MARK, markDrawingOf } from '../core/view/marks.js';
import { painted, type Color } from './paints.js';
import type { SvgPicture } from './svg-picture.js';

/** The status and the badge of an item that is decorated. */
export function drawMarks(picture: SvgPicture, item: SceneItem): string {
  const { paints, scene } = picture;
  const { status, badge } = markDrawingOf(scene, item) ?? {};
  const { radius, ring, fontSize: size, fontWeight: weight } = MARK;
  const height = radius * 2;
  const pill = ({ x, y }: Point, width: number, fill: Color | undefined): string => {
    const box = { x: x + radius - width, y: y - radius, width, height };
    const border = { ...painted('stroke', paints.background), 'stroke-width': ring * 2, 'paint-order': 'stroke' };
    picture.cover(box, ring);
    return element('rect', { ...box, rx: radius, ...painted('fill', fill), ...border });
  };
  let marks = '';
  if (status) {
    const sign = { d: status.sign, transform: `translate(${status.x} ${status.y})`, 'stroke-width': MARK.line };
    const disc = pill(status, height, paints.resolve(status.color));
    marks = element('g', { class: 'status' }, disc + element('path', { ...sign, ...painted('stroke', paints.node) }));
  }
  if (badge) {
    const line = {
      text: badge.text,
      size,
      weight,
      height,
      width: picture.scene.environment.measure(badge.text, size, weight),
    };
    const width = Math.max(line.width + MARK.padding * 2, height);
    const words = picture.line(line, { x: badge.x + radius - width / 2, y: badge.y - radius }, 'middle', paints.node);
    marks = element('g', { class: 'badge' }, pill(badge, width, paints.text) + words) + marks;
  }
  return marks;
}
