import { storedText, textFrom, type Attributes } from './attributes.js';
import { createBlock } from './wordpress.js';

const CODE = 'core/code';

/** A Code block holds HTML. From WordPress 6.5 that is an object, which gives the HTML as its string. */
function textOfCode(content: { toString(): string } = ''): string {
  const { body } = new DOMParser().parseFromString(`<pre>\n${content.toString()}</pre>`, 'text/html');
  for (const lineBreak of body.querySelectorAll('br')) lineBreak.replaceWith('\n');
  return body.textContent.replaceAll('\u00a0', ' ');
}

const codeOf = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** Between a Code block and a block of this name. */
export const transformsFor = (name: string): object => ({
  from: [
    {
      type: 'block',
      blocks: [CODE],
      transform: ({ content }: { content?: string }) =>
        createBlock(name, { text: storedText(textOfCode(content)), height: 0 }),
    },
  ],
  to: [
    {
      type: 'block',
      blocks: [CODE],
      isMatch: ({ diagram }: Attributes) => !diagram,
      transform: ({ text }: Attributes) => createBlock(CODE, { content: codeOf(textFrom(text)) }),
    },
  ],
});
