import { isSafeLink } from '../../core/model/links.js';
import { shownValueOf } from '../fields.js';

/** Those that bear on how an element looks, or that a `stylesheet` may select it by. None can run or fetch anything. */
const KEPT = new RegExp(
  `^(data-[\\w-]+|${[
    'id part node-id edge-id lang dir title alt role aria-label',
    'type size rows cols wrap multiple disabled readonly placeholder label min max step low high optimum',
    'start reversed open colspan rowspan span align valign border cellpadding cellspacing bgcolor nowrap face',
    'display mathvariant stretchy linethickness accent',
  ]
    .join(' ')
    .replaceAll(' ', '|')})$`,
);

const flag = (isOn: boolean): string | undefined => (isOn ? '' : undefined);

/** What people have typed and chosen is in properties, and markup can hold it only as attributes. */
function stateOf(part: Element, style: CSSStyleDeclaration): Record<string, string | undefined> {
  switch (part.localName) {
    case 'input': {
      const input = part as HTMLInputElement;
      const value = shownValueOf(input, style);
      if (/^(checkbox|radio)$/.test(input.type)) return { checked: flag(input.checked) };
      // Markup cannot choose a file, so a text field shows the names.
      if (input.type === 'file') return value ? { type: 'text', value } : {};
      return { value: value || undefined };
    }
    case 'option':
      return { selected: flag((part as HTMLOptionElement).selected) };
    case 'li':
    case 'meter':
    case 'progress':
      return { value: part.getAttribute('value') ?? undefined };
    case 'a': {
      const href = part.getAttribute('href');
      return { href: href !== null && isSafeLink(href) ? href : undefined };
    }
    default:
      return {};
  }
}

/** The attributes for a copy of an HTML element. */
export function copiedAttributesOf(part: Element, style: CSSStyleDeclaration): Record<string, string | undefined> {
  const attributes: Record<string, string> = {};
  for (const name of part.getAttributeNames()) if (KEPT.test(name)) attributes[name] = part.getAttribute(name)!;
  return { ...attributes, ...stateOf(part, style) };
}
