import { layoutHintOf } from '../../../core/model/layout-hint.js';
import { loadPart } from '../../../core/model/load-part.js';
import type { Diagram } from '../../../core/model/records.js';
import { loadHtmlFor } from '../../common/label-html.js';
import type { Notes } from '../../common/notes.js';
import { takeTitle } from '../../common/title.js';
import type { Kind } from '../shared/kinds.js';
import { openSource } from '../shared/source.js';
import { keptBy, withoutHidden, type KindWriter } from '../write.js';
import { patchHeadings } from './text/headings.js';
import type { Patcher } from './text/patcher.js';

const PATCHERS: Readonly<Record<Kind, () => Promise<{ open(text: string): Patcher }>>> = {
  flowchart: () => import('./flowchart/patch.js'),
  mindmap: () => import('./mindmap/patch.js'),
  state: () => import('./models/state.js'),
  class: () => import('./models/class.js'),
  er: () => import('./models/er.js'),
};

/** Places are no part of the meaning, so the direction is never told from them. */
function meaningOf(diagram: Diagram, before: Diagram): Diagram {
  const direction = [diagram, before].map(({ meta = {} }) => layoutHintOf(meta)?.direction).find(Boolean);
  return {
    ...diagram,
    nodes: diagram.nodes.map((node) => ({ ...node, x: undefined, y: undefined })),
    meta: { ...diagram.meta, mermaid: before.meta?.mermaid, layout: { algorithm: 'flow', direction } },
  };
}

function titleIdOf(diagram: Diagram): string | undefined {
  const [, { nodes }] = takeTitle(diagram);
  return diagram.nodes.find((node, index) => node !== nodes[index])?.id;
}

/**
 * A writer that makes `text` say the diagram, and fills `ids` anew. The text has only line feeds.
 * @throws {FlowError} If the text cannot be read.
 */
export async function patchingWriterFor(text: string, diagram: Diagram, ids: Map<string, string>): Promise<KindWriter> {
  const load = PATCHERS[openSource(text).kind];
  await loadHtmlFor(text);
  const patcher = (await loadPart('writing this format', load)).open(text);
  const { sheet } = patcher;
  const [, before] = takeTitle(sheet.diagram);
  const write = (whole: Diagram, notes: Notes, title?: string): string => {
    const wanted = meaningOf(withoutHidden(whole, notes), before);
    const names = patcher.patch({ before, wanted, known: ids, notes });
    patchHeadings(sheet, before, wanted, title);
    if (title) names.set(titleIdOf(diagram)!, titleIdOf(sheet.diagram) ?? 'title');
    ids.clear();
    for (const [id, name] of names) ids.set(id, name);
    return sheet.text;
  };
  return { KEPT: keptBy(patcher.kept), write };
}
