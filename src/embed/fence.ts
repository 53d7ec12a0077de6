import { languageOf } from './placeholder.js';

/** What highlighters put round a code block. It may have a border and a Copy button. */
const WRAPPER = 'div:is(.highlight, .highlighter-rouge, .sourceCode, .code-toolbar, [class*="language-"])';

/** In `<code>` a `<br>` ends a line. In Mermaid's own `<pre class="mermaid">`, tags are part of a label. */
function textOf(node: Node, isCode: boolean): string {
  if (node.nodeType === node.TEXT_NODE) return node.textContent!;
  if (node.nodeType !== node.ELEMENT_NODE) return '';
  const { localName, childNodes } = node as Element;
  const inside = [...childNodes].map((child) => textOf(child, isCode)).join('');
  if (localName === 'br') return isCode ? '\n' : '<br>';
  if (isCode) return localName === 'div' && !inside.endsWith('\n') ? `${inside}\n` : inside;
  // The parser has taken `<<interface>>` for a tag between two signs, and put the rest of the text in it.
  const isClosed = /^(b|i|u|s|em|strong|code|sub|sup|small|span)$/.test(localName);
  return `<${localName}>${inside}${isClosed ? `</${localName}>` : ''}`;
}

/** A code block with all that wraps it alone. */
export function wholeBlockOf(block: HTMLElement): HTMLElement {
  const wrapper = block.parentElement;
  const isAlone = wrapper?.matches(WRAPPER) && wrapper.querySelectorAll('pre').length === 1;
  return wrapper && isAlone && !wrapper.querySelector('p') ? wholeBlockOf(wrapper) : block;
}

/** An embed of a code block's text, with the block's own `data-flow-*` attributes. */
export function embedFor(block: HTMLElement): HTMLElement {
  const code = block.querySelector(':scope > code');
  const isCode = !!code || !block.matches('.mermaid');
  const text = [...(code ?? block).childNodes].map((child) => textOf(child, isCode)).join('');
  const embed = block.ownerDocument.createElement('div');
  for (const { name, value } of [wholeBlockOf(block), block, code].flatMap((each) => [...(each?.attributes ?? [])]))
    if (name.startsWith('data-flow-')) embed.setAttribute(name, value);
  // Editors of rich text turn the spaces of an indent into ones that do not break.
  const flowDiagram = text.replace(/^[ \u00a0]+/gm, (indent) => ' '.repeat(indent.length));
  Object.assign(embed.dataset, { flowDiagram, flowFormat: languageOf(block) });
  return embed;
}

/** The block is hidden and not removed, since a framework may own it. Its id goes to the embed, for links to it. */
export function replaceBlock(block: HTMLElement, embed: HTMLElement): void {
  const { marginTop, marginBottom } = block.ownerDocument.defaultView!.getComputedStyle(block);
  Object.assign(embed.style, { marginTop: `max(1em, ${marginTop})`, marginBottom: `max(1em, ${marginBottom})` });
  block.style.setProperty('display', 'none', 'important');
  block.dataset.flowReplaced = '';
  if (!block.id) return;
  embed.id = block.id;
  block.removeAttribute('id');
}
