import { loadPart } from '../../core/model/load-part.js';
import { strategyName, type Diagram } from '../../core/model/records.js';
import { firstText } from '../common/loose.js';
import type { Kept } from '../common/losses.js';
import type { Notes } from '../common/notes.js';
import { indented, outlineOf, type Branch } from '../common/outline.js';
import { fittingKind } from './fitting-kind.js';
import type { Kind } from './shared/kinds.js';
import { escaped } from './shared/text.js';

export interface KindWriter {
  KEPT: Kept;
  write(diagram: Diagram, notes: Notes, title?: string): string;
}

interface PlainWriter {
  KEPT: Kept;
  /** Gives the text from the keyword on. */
  write(diagram: Diagram, notes: Notes): string;
}

const WRITERS = {
  flowchart: () => import('./flowchart/write.js'),
  state: () => import('./state/write.js'),
  class: () => import('./class/write.js'),
  er: () => import('./er/write.js'),
} satisfies Partial<Record<Kind, () => Promise<PlainWriter>>>;

/** A document that was read from Mermaid stays the kind that it was. */
function kindFor(diagram: Diagram): keyof typeof WRITERS {
  const read = diagram.meta?.mermaid;
  if (typeof read === 'string' && Object.hasOwn(WRITERS, read)) return read as keyof typeof WRITERS;
  return fittingKind(diagram) ?? 'flowchart';
}

/** Mermaid can neither hide a node nor draw ink. Such a node is left out, with what is in it and the edges on them. */
export function withoutHidden(diagram: Diagram, notes: Notes): Diagram {
  const hidden = new Set<string | undefined>();
  const visit = ({ node, children }: Branch, isInHidden: boolean): void => {
    if (node.hidden) notes.add('Not written: a hidden node, and its edges', node.id);
    const isInk = strategyName(node.shape) === 'ink';
    if (isInk) notes.add('Not written: ink');
    if (node.hidden || isInk || isInHidden) hidden.add(node.id);
    for (const child of children) visit(child, hidden.has(node.id));
  };
  for (const branch of outlineOf(diagram)) visit(branch, false);
  const edges = diagram.edges.filter(({ source, target }) => !hidden.has(source) && !hidden.has(target));
  return { ...diagram, nodes: diagram.nodes.filter(({ id }) => !hidden.has(id)), edges };
}

/** The lines before the keyword. JSON's strings are YAML's too. */
export function frontMatterFor(title: string | undefined): string[] {
  if (!title) return [];
  const isPlain = /^\p{L}[\p{L}\d ,.()/?!-]*$/u.test(title) && !/^(true|false|null)$| $/i.test(title);
  // Mermaid rewrites what looks like a tag or a directive before it reads the front matter.
  const asCode = (sign: string): string => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return [
    '---',
    `title: ${isPlain ? title : JSON.stringify(title).replace(/[<%\x7F-\x9F\u2028\u2029]/g, asCode)}`,
    '---',
  ];
}

/** A document's name and description, which Mermaid gives to screen readers. A title that shows is its name already. */
function accessibleLines({ meta = {} }: Diagram, title: string | undefined): string[] {
  const texts = { accTitle: title ? undefined : meta.title, accDescr: meta.description };
  return Object.entries(texts).flatMap(([keyword, text]) =>
    firstText(text) ? `${keyword}: ${escaped(firstText(text)!.trim())}` : [],
  );
}

/** With what is seen to for every kind. */
export const keptBy = (kind: Kept): Kept => ({ ...kind, nodes: `${kind.nodes} hidden`, hasTitle: true });

/** Loads the writer of the kind that suits a diagram. */
export async function writerFor(diagram: Diagram): Promise<KindWriter> {
  const kind = await loadPart<PlainWriter>('writing this format', WRITERS[kindFor(diagram)]);
  const write = (whole: Diagram, notes: Notes, title?: string): string => {
    const [header, ...body] = kind.write(withoutHidden(whole, notes), notes).split('\n');
    return [...frontMatterFor(title), header, ...indented(accessibleLines(whole, title)), ...body].join('\n');
  };
  return { KEPT: keptBy(kind.KEPT), write };
}
