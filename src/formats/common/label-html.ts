import { loadPart } from '../../core/model/load-part.js';

// Labels in Mermaid and DOT are HTML, but few have more of it than a line break. A parser for the rest, with its table
// of entities, weighs more than either reader, and so is fetched only for a file that may need it.

type HtmlText = typeof import('./html-text.js');

const BREAK = /<br *\/?>/gi;
/** A reference to a sign of ASCII by its number. */
const SIGN = /&#(3[3-9]|[4-9]\d|1[01]\d|12[0-6]);/g;
/** What may begin a tag or an entity, also once Markdown is taken out. Mermaid writes an entity as `#name;`. */
const MARKUP = /<(?!br *\/?>|=?[\s\d]|[-.|])|&(?!\s)|#\w+;/i;
/** In these, `#333;` is a colour. */
const STYLE_STATEMENT = /^[ \t]*(style|classDef|linkStyle) [^;\n"[({<&]*;/gm;

let htmlText: HtmlText | undefined;

/** Must be awaited before the labels of `source` are read. */
export async function loadHtmlFor(source: string): Promise<void> {
  if (!htmlText && MARKUP.test(source.replace(STYLE_STATEMENT, '')))
    htmlText = await loadPart('HTML in labels', () => import('./html-text.js'));
}

/** For a label that has tags. */
export const htmlParser = (): HtmlText['Parser'] => htmlText!.Parser;

/** The text that a label shows, with its line breaks. */
export function textOfLabel(html: string): string {
  if (htmlText && /[<&]/.test(html.replace(BREAK, ' ').replace(SIGN, ' '))) return htmlText.textOfHtml(html);
  return html
    .split(BREAK)
    .map((line) => line.replace(SIGN, (_, code: string) => String.fromCharCode(Number(code))))
    .map((line) => line.replace(/\s+/g, ' ').trim())
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
}
