import { sharedStyleSheet } from '../../core/view/style-sheets.js';

export const SVG = 'http://www.w3.org/2000/svg';

export function create<Tag extends keyof HTMLElementTagNameMap>(
  page: Document,
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(page.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** A `<div>` whose content the page's styles do not reach. */
export function shadowHost(page: Document, styles: string, ...content: Node[]): HTMLElement {
  const host = page.createElement('div');
  const root = host.attachShadow({ mode: 'open' });
  root.adoptedStyleSheets = [sharedStyleSheet(page, styles)];
  root.append(...content);
  return host;
}

/** `path` is the data of a line drawing, 24 units square. */
export function iconOf(page: Document, path: string): SVGElement {
  const icon = page.createElementNS(SVG, 'svg');
  icon.setAttribute('viewBox', '0 0 24 24');
  icon.setAttribute('class', 'icon');
  icon.ariaHidden = 'true';
  icon.appendChild(page.createElementNS(SVG, 'path')).setAttribute('d', path);
  return icon;
}

export function iconButton(page: Document, name: string, path: string, onclick: () => void): HTMLButtonElement {
  return create(page, 'button', { type: 'button', ariaLabel: name, title: name, onclick }, iconOf(page, path));
}
