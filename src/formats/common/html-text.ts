import { Parser } from 'htmlparser2';
import { FlowError } from '../../core/model/errors.js';

export { Parser };

/** Labels often leave tags open, so this is generous. The parser takes longer for each tag that is open. */
const MOST_OPEN_TAGS = 1000;
const BLOCK = /^(p|div|h[1-6]|li|tr|table|ul|ol|hr|pre|blockquote|section|header|footer)$/;
const LIST = /^[uo]l$/;
const UNSEEN = /^(script|style|template|select|textarea|svg|title)$/;

function linesOfHtml(html: string): string[] {
  const pieces: string[] = [];
  /** The lists that are open, each with its next number if it is numbered. */
  const lists: (number | undefined)[] = [];
  let [unseen, openTags, isLineEmpty] = [0, 0, true];
  const breakLine = (): void => {
    pieces.push('\n');
    isLineEmpty = true;
  };
  const atTag = (name: string, depth: number): void => {
    if ((openTags += depth) > MOST_OPEN_TAGS)
      throw new FlowError('too-deep', `The HTML in a label is nested more than ${MOST_OPEN_TAGS} deep.`);
    if (UNSEEN.test(name)) unseen += depth;
    else if (name === 'br' ? depth > 0 : BLOCK.test(name) && !isLineEmpty) breakLine();
    else if (name === 'td' || name === 'th') pieces.push(' ');
  };
  new Parser(
    {
      onopentagname(name) {
        atTag(name, 1);
        if (LIST.test(name)) lists.push(name === 'ol' ? 1 : undefined);
        if (name === 'li' && !unseen) pieces.push(lists.at(-1) ? `${lists[lists.length - 1]!++}. ` : '• ');
      },
      onclosetag(name) {
        atTag(name, -1);
        if (LIST.test(name)) lists.pop();
      },
      ontext(text) {
        if (unseen) return;
        pieces.push(text.replace(/\s+/g, ' '));
        isLineEmpty &&= !text.trim();
      },
    },
    { recognizeSelfClosing: true },
  ).end(html);
  return pieces
    .join('')
    .split('\n')
    .map((line) => line.replace(/ +/g, ' ').trim());
}

/** How many empty lines some HTML shows before its text and after it. People add them to move the text. */
export function blankLinesAround(html: string): { before: number; after: number } {
  const lines = linesOfHtml(html);
  const last = lines.findLastIndex(Boolean);
  // A break at the very end starts no line.
  return last < 0
    ? { before: 0, after: 0 }
    : { before: lines.findIndex(Boolean), after: Math.max(lines.length - last - 2, 0) };
}

/** The text that some HTML shows, with its line breaks. */
export function textOfHtml(html: string): string {
  return linesOfHtml(html)
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
}

/** The first line as a label, and the others as a description. */
export function headed(text: string): { label?: string; description?: string } {
  const [label, ...rest] = text.split('\n');
  return { label: label || undefined, description: rest.join('\n').trim() || undefined };
}
