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
  const lines = markdown.split('\n');
  const fences: Fence[] = [];
  for (let index = 0; index < lines.length; index++) {
    const [, mark, language] = /^\s*(`{3,}|~{3,}|:::)\s*\{?([\w-]*)/.exec(lines[index]!) ?? [];
    if (!mark) continue;
    const start = ++index;
    while (index < lines.length && !lines[index]!.trimStart().startsWith(mark)) index++;
    const end = index;
    fences.push({
      language: language!.toLowerCase(),
      text: () => '\n'.repeat(start) + lines.slice(start, end).join('\n'),
    });
  }
  return fences;
}
