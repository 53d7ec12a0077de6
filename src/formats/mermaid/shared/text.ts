import { textOfLabel } from '../../common/label-html.js';
import { textOfMarkdown } from '../../common/markdown.js';

/** Text that has none of these shows as it is written. */
const MARKUP = /[<&#\\\n\t`]| {2}/;

/** Whether text is a Markdown string: one between backticks. */
const isMarkdownString = (written: string): boolean => /^`[^]*`$/.test(written);

/**
 * The text that a label shows, from what is written between its brackets or quotes. `isMarkdown` is for the places
 * where Mermaid reads Markdown with no backticks round it.
 */
export function textOf(written: string, isMarkdown = false): string {
  if (!isMarkdown && !MARKUP.test(written)) return written.trim();
  const [hasTicks, lines] = [isMarkdownString(written), written.replaceAll('\\n', '\n')];
  const plain = hasTicks || isMarkdown ? textOfMarkdown(hasTicks ? lines.slice(1, -1) : lines) : lines;
  const html = plain
    .replaceAll('\n', '<br>')
    .replace(/&?#(\w{1,32});/g, (whole, name: string) =>
      whole.startsWith('&') ? whole : /^\d+$/.test(name) ? `&#${name};` : `&${name};`,
    );
  return textOfLabel(html);
}

/** What Mermaid would read as syntax, HTML, an entity, Markdown, maths or an icon. */
const SIGNS = new RegExp(
  [
    /["<>`\\*~¶]/,
    /#(?=\w{1,32};)|^#|&(?=#|\w[\w;])|&(?=\w?[^\w\s])|(?<=ﬂ)°/,
    /(?<![a-z\d])_|_(?![a-z\d])|\](?=[(\]:])|^[-+]|(?<=^\d{1,9})[.)](?= )|=(?==)/,
    /\$(?=\$)|(?<=\$)\$|%(?=%)|(?<=%)%/,
    /(?<=direction)[^\S\n]|(?<=fa\w?):/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gim',
);

const entityOf = (sign: string): string => `#${sign.codePointAt(0)};`;

/** Text on one line that Mermaid shows as it is. `more` has further characters that may not stand where it goes. */
export function escaped(text: string, more = ''): string {
  const lines = text.replace(/\r\n?|[\u2028\u2029]/g, '\n').replace(/[^\P{Cc}\n]/gu, ' ');
  const places = new Set([...lines.matchAll(SIGNS)].map(({ index }) => index));
  const signs = lines
    .split('')
    .map((sign, index) => (places.has(index) || more.includes(sign) ? entityOf(sign) : sign));
  // On a line with the word "style", Mermaid takes a colon and a later hash for a colour, and drops the last semicolon.
  return signs
    .join('')
    .replaceAll('\n', '<br>')
    .replace(/\S+/g, (word) => (word.includes('#') ? word.replaceAll(':', entityOf(':')) : word));
}

/** As `escaped`, in double quotes. Mermaid takes no empty string. */
export function quoted(text: string, more = ''): string {
  return `"${escaped(text, more) || ' '}"`;
}
