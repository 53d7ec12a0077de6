// Mermaid's own parser, to check the readers and writers against.
import DOMPurify from 'dompurify';
import { DomUtils, parseDocument } from 'htmlparser2';
import { existsSync, readFileSync } from 'node:fs';

const EXAMPLES = '../shared/data/mermaid';

// Mermaid cleans each label with DOMPurify, which needs a DOM. Nothing is drawn here, so labels can stay as they are.
Object.assign(DOMPurify, { addHook() {}, sanitize: (text) => text });
const { default: mermaid } = await import('mermaid');

/** What Mermaid has understood of a text. `getData()` gives its nodes and edges. It rejects if Mermaid does. */
export async function mermaidDb(text) {
  await mermaid.parse(text);
  return (await mermaid.mermaidAPI.getDiagramFromText(text)).db;
}

/** The words that Mermaid shows for a label that its parser has given. */
export function shownBy(label = '', labelType = 'text') {
  const plain = labelType === 'markdown' ? label.replace(/(\*\*|\*|\b_)(\S.*?)(\*\*|\*|_\b)/g, '$2') : label;
  const html = plain.replace(/\bfa[bklrs]?:fa-[\w-]+/g, '').replace(/<br ?\/?>|\\n/g, '\n');
  const entities = html.replace(/ﬂ°°/g, '&#').replace(/ﬂ°/g, '&').replace(/¶ß/g, ';');
  return tidy(DomUtils.textContent(parseDocument(entities)));
}

/** Text as HTML shows it: with no runs of blanks, and none at the ends of its lines. */
export const tidy = (text = '') =>
  text
    .replace(/[^\S\n]+/g, ' ')
    .replace(/ ?\n ?/g, '\n')
    .trim();

/** Options for a test of the examples in Mermaid's manual, which say why it is skipped where they are missing. */
export const needingExamples = { skip: !existsSync(EXAMPLES) && "the examples from Mermaid's manual are not here" };

export const examplesOf = (kind): string[] => JSON.parse(readFileSync(`${EXAMPLES}/${kind}.json`, 'utf8'));
