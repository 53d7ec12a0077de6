import { lineAt } from '../../core/model/lines.js';
import { checkPageCount } from './budget.js';
import { Scanner } from './scanner.js';

/** Where a sign that was escaped waits, in Unicode's private use area, while the others are read. */
const SHELF = 0xe000;

/** The text that some Markdown shows. */
export function textOfMarkdown(markdown: string): string {
  return markdown
    .replace(/\\([!-/:-@[-`{-~])/g, (_, sign: string) => String.fromCharCode(SHELF + sign.charCodeAt(0)))
    .replace(/^ {0,3}(#{1,6} +|> ?|```.*\n?)/gm, '')
    .replace(/^( *)[-*+] +/gm, '$1• ')
    .replace(/!?\[\[(?:[^[\]|\n]*\|)?([^[\]|\n]*)\]\]/g, '$1')
    .replace(/!?\[([^[\]\n]*)\]\([^()\n]*\)/g, '$1')
    .replace(/(\*{1,3}|`|~~|==)(?=\S)([^*`~=\n]+)\1/g, '$2')
    .replace(/\b(_{1,2})([^_\n]+)\1\b/g, '$2')
    .replace(/<br ?\/?>/gi, '\n')
    .replace(/<\/?[a-z][^<>\n]*>/gi, '')
    .replace(/[\uE021-\uE07E]/g, (sign) => String.fromCharCode(sign.charCodeAt(0) - SHELF))
    .trim();
}

/** Markdown that shows exactly this text. */
export function markdownOf(text: string): string {
  return text.replace(/[\\`*_[\]<>#~=&$|]|(?<=^ *)[-+]/gm, '\\$&');
}

export interface Fence {
  language: string;
  /** With an empty line for each line before it, so that errors name the file's own lines. */
  text(): string;
}

export function fencesIn(markdown: string): Fence[] {
  const scanner = new Scanner(markdown);
  const fences: Fence[] = [];
  let [counted, line] = [0, 1];
  for (let opening; (opening = scanner.take(/^[^\S\n]*(```+|~~~+|:::)[^\S\n]*\{?([\w-]*).*\n?/gm));) {
    const start = scanner.offset;
    const [, mark, language] = opening;
    let closing;
    do closing = scanner.take(/^[^\S\n]*(```+|~~~+|:::).*/gm);
    while (closing && !closing[1]!.startsWith(mark!));
    const end = closing ? Math.max(closing.index - 1, start) : markdown.length;
    const linesBefore = (line += lineAt(markdown.slice(counted, start), Infinity) - 1) - 1;
    counted = start;
    const text = (): string => '\n'.repeat(linesBefore) + markdown.slice(start, end);
    checkPageCount(fences.push({ language: language!.toLowerCase(), text }));
    if (!closing) break;
  }
  return fences;
}
