import { SVG } from '../common/dom.js';

const XLINK = 'http://www.w3.org/1999/xlink';
const TOKEN = /<(\/?)([\w:-]+)([^>]*?)(\/?)>|[^<]+/g;
const NAMED: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"' };

const unescaped = (text: string): string =>
  text.replace(/&(#?)(\w+);/g, (_, isCode: string, name: string) =>
    isCode ? String.fromCharCode(Number(name)) : NAMED[name]!,
  );

/**
 * The elements of the kit's own SVG, in which `element` has escaped every value. A page that demands Trusted Types
 * refuses all of the browser's parsers.
 */
export function svgElementOf(page: Document, markup: string): SVGSVGElement {
  const root = page.createDocumentFragment();
  let parent: ParentNode = root;
  for (const [token, isEnd, tag, attributes, isEmpty] of markup.matchAll(TOKEN)) {
    if (!tag) parent.append(unescaped(token));
    else if (isEnd) parent = parent.parentNode!;
    else {
      const element: SVGElement = parent.appendChild(page.createElementNS(SVG, tag));
      for (const [, name, value] of attributes!.matchAll(/([\w:-]+)="([^"]*)"/g))
        if (!name!.startsWith('xmlns'))
          element.setAttributeNS(name!.startsWith('xlink:') ? XLINK : null, name!, unescaped(value!));
      if (!isEmpty) parent = element;
    }
  }
  return root.firstElementChild as SVGSVGElement;
}
