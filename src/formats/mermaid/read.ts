import { loadPart } from '../../core/model/load-part.js';
import type { Draft } from '../common/draft.js';
import { addTitle } from '../common/title.js';
import * as flowchart from './flowchart/read.js';
import type { Kind } from './shared/kinds.js';
import { openSource, type Source } from './shared/source.js';

/** Most texts are flowcharts, whose reader is not among these, so that it takes no further request. */
const READERS: Readonly<
  Record<Exclude<Kind, 'flowchart'>, () => Promise<{ read(source: Source, draft: Draft): void }>>
> = {
  mindmap: () => import('./mindmap/read.js'),
  state: () => import('./state/read.js'),
  class: () => import('./class/read.js'),
  er: () => import('./er/read.js'),
};

export async function read(text: string, draft: Draft): Promise<void> {
  const source = openSource(text);
  const reader = source.kind === 'flowchart' ? flowchart : await loadPart('reading this format', READERS[source.kind]);
  reader.read(source, draft);
  draft.meta.mermaid = source.kind;
  addTitle(draft, source.title);
}
