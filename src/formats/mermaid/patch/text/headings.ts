import type { Diagram } from '../../../../core/model/records.js';
import { firstText } from '../../../common/loose.js';
import { Scanner } from '../../../common/scanner.js';
import type { Keyword } from '../../shared/command-syntax.js';
import { BLANK, FRONT_MATTER, openSource } from '../../shared/source.js';
import { escaped } from '../../shared/text.js';
import { frontMatterFor } from '../../write.js';
import type { Edits } from './edits.js';
import type { Sheet } from './sheet.js';

/** Changes the commands with this keyword, or with no text removes them. Gives whether there were any. */
function setCommand(sheet: Sheet, edits: Edits, keyword: Keyword, text: string | undefined): boolean {
  const own = sheet.parts.entries.filter(({ command }) => command?.keyword === keyword);
  for (const entry of own)
    edits.rewrite(entry, text ? [`${keyword}${keyword === 'title' ? '' : ':'} ${escaped(text)}`] : []);
  return own.length > 0;
}

function setTitle(sheet: Sheet, edits: Edits, title: string | undefined): void {
  const scanner = new Scanner(sheet.text);
  while (scanner.skip(BLANK));
  const { offset } = scanner;
  const settings = scanner.take(FRONT_MATTER)?.[1];
  const [hasCommand, lines] = [setCommand(sheet, edits, 'title', title), frontMatterFor(title)];
  if (settings === undefined) return hasCommand || !title ? undefined : edits.insert(0, `${lines.join('\n')}\n`);

  const start = sheet.text.indexOf('\n', offset) + 1;
  const indent = /^[ \t]*(?=\w)/m.exec(settings)?.[0] ?? '';
  // A value goes on over the lines that are indented further.
  const pattern = `^${indent}title[ \\t]*:(?:[ \\t]*(?:"(?:[^"\\\\\\n]|\\\\.)*"|'.*')|.*?)( +#.*| *)\\n(?:${indent}[ \\t]+[^\\s#].*\\n)*`;
  const match = new RegExp(pattern, 'm').exec(settings);
  const [[old = '', comment = ''], index] = [match ?? [], match?.index ?? 0];
  const line = title ? lines[1] + comment : comment.trim();
  if (!line && old === settings) edits.remove({ start: offset, end: scanner.offset });
  else if (old || !hasCommand)
    edits.replace({ start: start + index, end: start + index + old.length }, line && `${indent}${line}\n`);
}

/**
 * Brings the title and the description up to date. `accTitle` is left alone: a document keeps its name when its title
 * is deleted, and that name must not come back there, or take the place of the author's.
 */
export function patchHeadings(sheet: Sheet, before: Diagram, wanted: Diagram, title: string | undefined): void {
  sheet.edit((edits) => {
    if ((title || undefined) !== openSource(sheet.text).title) setTitle(sheet, edits, title);
  });
  const [old, text] = [before, wanted].map(({ meta }) => firstText(meta?.description)?.trim());
  if (!text || text === old) return;
  sheet.edit((edits) => {
    // In a mind map, Mermaid would take the command for a topic.
    if (!setCommand(sheet, edits, 'accDescr', text) && before.meta?.mermaid !== 'mindmap')
      sheet.prepend(edits, undefined, [`accDescr: ${escaped(text)}`]);
  });
}
