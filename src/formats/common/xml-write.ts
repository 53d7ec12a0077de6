import { attributesOf, escaped, rounded, type Attributes } from './markup.js';
import type { XmlElement } from './xml.js';

const LETTER = 'A-Za-z_\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u2C00-\\u2FEF\\u3001-\\uD7FF';
const NAME = new RegExp(`^[${LETTER}][\\u0300-\\u036F${LETTER}\\d.\\xB7-]*$`);

/** The addresses of the namespaces that are declared around an element, by their prefixes. */
type Namespaces = ReadonlyMap<string, string>;

const MOST_NAMESPACES = 50;
const BUILT_IN: Namespaces = new Map([['xml', '']]);

/** Whether XML takes it as a name with no prefix. */
export const isPlainName = (name: string): boolean => NAME.test(name) && name !== 'xmlns';

export function elementOf(name: string, given: Attributes = {}, children: XmlElement[] = []): XmlElement {
  const entries = Object.entries(given).flatMap(([key, value]) =>
    value === undefined ? [] : [[key, String(typeof value === 'number' ? rounded(value) : value)] as const],
  );
  return { name, attributes: Object.fromEntries(entries), children, text: '' };
}

export function copyOf({ name, attributes, children, text }: XmlElement): XmlElement {
  return { name, attributes: { ...attributes }, children: children.map(copyOf), text };
}

/** The web's own namespaces are left out, since a browser that shows the file would run scripts in them. */
function namespacesIn({ attributes }: XmlElement, around: Namespaces): Namespaces {
  let all = around;
  for (const [name, address] of Object.entries(attributes)) {
    const prefix = name.startsWith('xmlns:') ? name.slice('xmlns:'.length) : '';
    if (!isPlainName(prefix) || !/^[a-z]+:[\w./:#-]+$/i.test(address) || address.includes('w3.org')) continue;
    if (all.size < MOST_NAMESPACES && !all.has(prefix) && ![...all.values()].includes(address))
      all = new Map(all).set(prefix, address);
  }
  return all;
}

/**
 * An element as XML that any parser takes, whatever the element holds: what has no legal name is left out.
 * The children of an element that `isOpen` picks each get a line.
 */
export function xmlOf(
  element: XmlElement,
  isOpen: (element: XmlElement) => boolean = () => false,
  indent = '',
  around = BUILT_IN,
): string {
  const namespaces = namespacesIn(element, around);
  const isLegal = (name: string): boolean => {
    const parts = name.split(':');
    return parts.every(isPlainName) && (parts.length === 1 || (parts.length === 2 && namespaces.has(parts[0]!)));
  };
  const isDeclaration = (name: string, value: string): boolean =>
    name.startsWith('xmlns:') && !!value && namespaces.get(name.slice('xmlns:'.length)) === value;
  const { name, children, text } = element;
  if (!isLegal(name)) return '';
  const legal = Object.entries(element.attributes).filter(([key, value]) => isLegal(key) || isDeclaration(key, value));
  const [lineBreak, deeper] = isOpen(element) ? [`\n${indent}`, '  '] : ['', ''];
  const inner = children.map((child) => lineBreak + deeper + xmlOf(child, isOpen, indent + deeper, namespaces));
  const content = (text.trim() && escaped(text)) + inner.join('');
  return `<${name}${attributesOf(Object.fromEntries(legal))}${content ? `>${content}${lineBreak}</${name}>` : '/>'}`;
}
