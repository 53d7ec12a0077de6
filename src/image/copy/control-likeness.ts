import { element } from '../../formats/common/markup.js';
import { isFirefox } from '../../core/view/browser.js';
import type { PagePaints } from '../page-paints.js';
import { drawControl } from '../trace/controls.js';
import type { CopiedStyles } from './styles.js';

/** Within a picture, Firefox draws these without their state, or not at all. */
const LOST_IN_FIREFOX =
  'progress, meter, select:not([multiple], [size]), input:is([type=checkbox], [type=radio], [type=range], [type=date], [type=time], [type=datetime-local])';
const FIREFOX_PARTS = ['range-thumb', 'range-track', 'progress-bar', 'meter-bar'];

/** For a control whose copy would not show its state: the classes that paint a likeness in its place. */
export function likenessClassesOf(
  part: Element,
  style: CSSStyleDeclaration,
  paints: PagePaints,
  styles: CopiedStyles,
): string {
  if (!/^(input|select|progress|meter)$/.test(part.localName) || style.appearance === 'none') return '';
  // Markup cannot say that a box is half ticked.
  if (!part.matches('[type=checkbox]:indeterminate') && !(isFirefox() && part.matches(LOST_IN_FIREFOX))) return '';
  const { offsetWidth: width, offsetHeight: height } = part as HTMLElement;
  const box = { x: 0, y: 0, width, height };
  const drawing = drawControl(part, { box, style, paints, newId: () => 'clip' }, () => box);
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    fill: 'none',
    'font-family': paints.fontFamily,
  };
  const url = `data:image/svg+xml,${encodeURIComponent(element('svg', attributes, drawing))}`;
  const look = [
    'appearance:none',
    'color:#0000',
    'border-color:#0000',
    `background:url("${url}") 0 0/100% 100% border-box`,
  ];
  const hidden = isFirefox() ? FIREFOX_PARTS.map((name) => styles.classFor('visibility:hidden', `::-moz-${name}`)) : [];
  return [styles.classFor(look.map((each) => `${each}!important`).join(';')), ...hidden].join(' ');
}
