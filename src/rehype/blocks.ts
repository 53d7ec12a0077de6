import type { Element, ElementContent, Nodes } from 'hast';
import { toText } from '../core/model/fields.js';
import { at } from '../formats/common/loose.js';
import { attributesOf, parseMarkup } from './hast.js';

/** A code block that holds a diagram. */
export interface Block {
  format: 'mermaid' | 'dot';
  text: string;
  /** Its `data-flow-*` attributes, by the rest of their names. */
  settings: Record<string, string>;
  id: string | undefined;
  /** The line of the file on which its text begins, unless a plugin before this one has lost that. */
  firstLine: number | undefined;
}

const FORMATS = new Map<string | undefined, Block['format']>([
  ['mermaid', 'mermaid'],
  ['dot', 'dot'],
  ['graphviz', 'dot'],
]);
/** What the words after a fence's language may set. Other words there are for other plugins. */
const IN_META = ['label', 'theme', 'layout', 'direction', 'line', 'height', 'view', 'widgets', 'compare'];
const SETTING = /([\w-]+)=(?:"([^"]*)"|'([^']*)'|([^\s,}]+))/g;
const CLOSED_TAG = /^(b|i|u|s|em|strong|code|sub|sup|small|span)$/;

/** Shiki names the language in an attribute, and Markdown's own renderers in a class. */
function formatIn(attributes: Record<string, string>): Block['format'] | undefined {
  const classes = attributes.class?.split(' ') ?? [];
  const names = [...classes.map((name) => /^lang(?:uage)?-(.*)/.exec(name)?.[1]), attributes['data-language']];
  return classes.includes('mermaid') ? 'mermaid' : names.map((name) => FORMATS.get(name?.toLowerCase())).find(Boolean);
}

/** In code, tags are a highlighter's. In Mermaid's own `<pre class="mermaid">` they are part of a label. */
function textOf(node: ElementContent, isCode: boolean): string {
  if (node.type !== 'element') return node.type === 'text' ? node.value : '';
  const { tagName, children } = node;
  const inside = children.map((child) => textOf(child, isCode)).join('');
  if (isCode) return tagName === 'br' ? '\n' : inside;
  // A parser takes `<<interface>>` for a tag that is never closed.
  return `<${tagName}>${inside}${CLOSED_TAG.test(tagName) ? `</${tagName}>` : ''}`;
}

function settingsIn(meta: string): Record<string, string> {
  const given = new Map(
    [...meta.matchAll(SETTING)].map(([, name, ...values]) => [name!.replace(/^data-flow-/, ''), values.join('')]),
  );
  if (given.has('title') && !given.has('label')) given.set('label', given.get('title')!);
  return Object.fromEntries([...given].filter(([name]) => IN_META.includes(name)));
}

/** HTML in Markdown is still text, unless `rehype-raw` has run. */
function preOf(node: Nodes | { type: 'raw'; value: string }): Element | undefined {
  const isHtml = node.type === 'raw' && /^\s*<pre[\s>]/i.test(node.value);
  const [only, ...others] = isHtml ? parseMarkup(node.value.trim(), 'html') : [node];
  return only?.type === 'element' && only.tagName === 'pre' && !others.length ? only : undefined;
}

function firstLineOf({ position: whole }: Nodes, code: Element | undefined, text: string): number | undefined {
  const { start, end } = code?.position ?? whole ?? {};
  // Only a fence gives two elements that start in one place.
  if (code?.position && start?.line === whole?.start.line && start?.column === whole?.start.column)
    return start!.line + 1;
  // An HTML parser may have dropped a first line break.
  return end && end.line - text.split(/\r\n?|\n/).length + 1;
}

export function blockOf(node: Nodes): Block | undefined {
  const pre = preOf(node);
  if (!pre) return undefined;
  const code = pre.children.find((child): child is Element => child.type === 'element' && child.tagName === 'code');
  const attributes = [attributesOf(pre), code ? attributesOf(code) : {}] as const;
  const format = formatIn(attributes[1]) ?? formatIn(attributes[0]);
  if (!format) return undefined;
  const isCode = !!code || !attributes[0].class?.split(' ').includes('mermaid');
  const text = (code ?? pre).children.map((child) => textOf(child, isCode)).join('');
  // `rehype-raw` drops a node's data, so Docusaurus and others keep the meta in an attribute.
  const meta = toText(at(code?.data, 'meta')) ?? attributes[1].metastring ?? '';
  const own = attributes
    .flatMap((each) => Object.entries(each))
    .flatMap(([name, value]) =>
      name.startsWith('data-flow-') ? [[name.slice('data-flow-'.length), value] as const] : [],
    );
  return {
    format,
    text,
    settings: { ...settingsIn(meta), ...Object.fromEntries(own) },
    id: attributes[0].id,
    firstLine: firstLineOf(node, code, text),
  };
}
