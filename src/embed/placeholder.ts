export const PLACEHOLDER = '[data-flow-src], [data-flow-diagram]';
/** A second copy of the script leaves alone what the first has seen. */
export const SEEN = Symbol.for('flow-elements.embed');

/** How Markdown renderers and highlighters mark a code block's language. */
const marksOf = (name: string): string =>
  `.${name}, .language-${name}, .lang-${name}, [lang=${name}], [data-lang=${name}], [data-language=${name}]`;
const MERMAID = marksOf('mermaid');
const DOT = `${marksOf('dot')}, ${marksOf('graphviz')}`;

/** What may be a code block with a diagram's text. */
export const FENCE = 'pre, div.mermaid';

const STEPS = 'flow-walkthrough, :is(ol, ul):has(> li[data-flow-nodes])';

/** In pixels: the room for a diagram whose height is not known yet. */
const LIKELY_HEIGHT = 320;

/** The language is on the block, on the `<code>` in it, or on a highlighter's wrapper. */
export function languageOf(block: Element): 'mermaid' | 'dot' | undefined {
  const marked = [block, block.querySelector(':scope > code'), block.closest('.highlighter-rouge')];
  const isIn = (marks: string): boolean => marked.some((each) => each?.matches(marks));
  return isIn(MERMAID) ? 'mermaid' : isIn(DOT) ? 'dot' : undefined;
}

/** Whether an element is a code block that the site wants drawn, and that nothing has drawn yet. */
export function isFence(element: Element): boolean {
  return (
    element.matches(FENCE) &&
    !!languageOf(element) &&
    !element.closest(`${PLACEHOLDER}, [data-flow-replaced], [data-processed], [contenteditable]`) &&
    !element.querySelector('pre') &&
    !!element.ownerDocument.querySelector('script[data-flow-fences]')
  );
}

/** The walkthrough of an embed or a code block: in it, straight after it, or naming it. */
export function stepsOf(element: Element): HTMLElement | null {
  const { id, nextElementSibling: next, ownerDocument: page } = element;
  if (element.querySelector(STEPS)) return element.querySelector(STEPS);
  if (next?.matches(`:is(${STEPS}):not([for])`)) return next as HTMLElement;
  return id ? page.querySelector(`flow-walkthrough[for="${CSS.escape(id)}"]`) : null;
}

/** What was drawn when the site was built. */
export const builtPictureIn = (placeholder: Element): SVGSVGElement | null =>
  placeholder.querySelector(':scope > svg[data-smallest-text]');

/** Takes the room that the diagram will need, or is likely to, so that little moves when it comes. */
export function reserve(placeholder: HTMLElement): void {
  const { style, dataset } = placeholder;
  const height = Number(dataset.flowHeight);
  if (builtPictureIn(placeholder)) return;
  if (height > 0) Object.assign(style, { height: `${height}px`, boxSizing: 'border-box' });
  else style.minHeight = `${LIKELY_HEIGHT}px`;
}

/** Gives that room up. */
export function release({ style }: HTMLElement): void {
  Object.assign(style, { height: '', minHeight: '', overflow: '' });
}
