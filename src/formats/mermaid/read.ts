import { loadPart } from '../../core/model/load-part.js';
import type { Draft } from '../common/draft.js';
import { broken } from '../common/loose.js';
import { addTitle } from '../common/title.js';
import type { Kind } from './shared/kinds.js';
import { openSource, type Source } from './shared/source.js';

const READERS: Readonly<Partial<Record<Kind, () => Promise<{ read(source: Source, draft: Draft): void }>>>> = {
  flowchart: () => import('./flowchart/read.js'),
  mindmap: () => import('./mindmap/read.js'),
};

export async function read(text: string, draft: Draft): Promise<void> {
  const source = openSource(text);
  const load = READERS[source.kind];
  if (!load) throw broken(`A Mermaid ${source.keyword} cannot be opened here.`);
  (await loadPart('reading this format', load)).read(source, draft);
  draft.meta.mermaid = source.kind;
  addTitle(draft, source.title);
}
