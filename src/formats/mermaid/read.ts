import { loadPart } from '../../core/model/load-part.js';
import type { Draft } from '../common/draft.js';
import { addTitle } from '../common/title.js';
import type { Kind } from './shared/kinds.js';
import { openSource, type Source } from './shared/source.js';

const READERS: Readonly<Record<Kind, () => Promise<{ read(source: Source, draft: Draft): void }>>> = {
  flowchart: () => import('./flowchart/read.js'),
  mindmap: () => import('./mindmap/read.js'),
  state: () => import('./state/read.js'),
  class: () => import('./class/read.js'),
  er: () => import('./er/read.js'),
};

export async function read(text: string, draft: Draft): Promise<void> {
  const source = openSource(text);
  (await loadPart('reading this format', READERS[source.kind])).read(source, draft);
  draft.meta.mermaid = source.kind;
  addTitle(draft, source.title);
}
