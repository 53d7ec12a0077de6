import { toText } from '../../core/model/fields.js';
import type { NodeRecord } from '../../core/model/records.js';
import { at } from '../common/loose.js';
import { markdownOf, textOfMarkdown } from '../common/markdown.js';
import type { Notes } from '../common/notes.js';
import { linesOfRows, withRows } from '../common/tables.js';

// A card's text is Markdown. A node shows its words, and keeps the Markdown in `data.text` if that says more.

type Words = Pick<NodeRecord, 'label' | 'description'>;

/** A heading, or else the first paragraph, and the rest. */
function partsOf(markdown: string): [head: string, body: string] {
  const text = markdown.trim().replaceAll('\r', '');
  const end = text.indexOf(/^#{1,6} /.test(text) ? '\n' : '\n\n');
  return end < 0 ? [text, ''] : [text.slice(0, end), text.slice(end).replace(/^\n+/, '')];
}

export function wordsIn(markdown: string): Words {
  const [label, description] = partsOf(markdown).map((part) => textOfMarkdown(part) || undefined);
  return { label, description };
}

const paragraphs = (...texts: (string | undefined)[]): string => texts.filter(Boolean).join('\n\n');

export const plainMarkdownOf = ({ label, description }: Words): string => markdownOf(paragraphs(label, description));

/** A node's Markdown: as it was read, but for the lines whose words have been changed since. */
export function markdownFor(node: NodeRecord, notes: Notes): string {
  const { id, label, description } = node;
  const given = toText(at(node.data, 'text'));
  if (given === undefined || linesOfRows(node).length)
    return markdownOf(withRows(paragraphs(label, description), node));
  const was = wordsIn(given);
  if (was.label === label && was.description === description) return given;

  const [head, body] = partsOf(given);
  const lineWith = new Map(body.split('\n').map((line) => [textOfMarkdown(line), line]));
  const rewritten = (line: string): string =>
    (line.trim() && lineWith.get(line.trim())) || markdownOf(line).replace(/^( *)• /, '$1- ');
  const heading = /^#{1,6} /.exec(head)?.[0] ?? '';
  const text = paragraphs(
    was.label === label ? head : label && heading + markdownOf(label),
    was.description === description ? body : description?.split('\n').map(rewritten).join('\n'),
  );
  const isLost = (line: string): boolean =>
    !text.includes(line) && line.replace(/^(#{1,6}| *[-*+]) /, '') !== textOfMarkdown(line).replace(/^• /, '');
  if (`${head}\n${body}`.split('\n').some(isLost))
    notes.add('Not written: the links and emphasis of a line that was changed', id);
  return text;
}
