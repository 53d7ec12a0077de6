import { loadPart } from '../core/model/load-part.js';
import type { Diagram } from '../core/model/records.js';
import { isReroute, isSubgraph } from '../core/model/structure.js';
import { noteLostFields, type Kept } from './common/losses.js';
import { Notes } from './common/notes.js';
import { withPortLabelsOnEdges } from './common/port-labels.js';
import type { FormatContext } from './common/registry.js';
import { takeTitle } from './common/title.js';

/** The module that writes one of the kit's own formats. */
export interface Writer {
  KEPT: Kept;
  write(diagram: Diagram, notes: Notes, title?: string): string | Promise<string>;
}

/** Gives a writer the diagram in terms that its format has, and warns of what is left out. */
export async function runWriter(writer: Writer, given: Diagram, context: FormatContext): Promise<string> {
  const notes = new Notes();
  const kept = writer.KEPT.nodes.split(' ');
  const [title, untitled] = writer.KEPT.hasTitle ? takeTitle(given) : [undefined, given];
  let diagram = untitled;
  if (!kept.includes('nested') && given.nodes.some((node) => isSubgraph(node) || isReroute(node))) {
    const { openSubgraphs } = await loadPart('writing this format', () => import('./subgraphs/open-subgraphs.js'));
    diagram = await openSubgraphs(untitled, notes, kept.includes('x'));
  }
  if (!kept.includes('ports')) diagram = withPortLabelsOnEdges(diagram);
  const text = await writer.write(diagram, notes, title);
  noteLostFields(diagram, writer.KEPT, notes);
  const records = { nodes: [...given.nodes, ...diagram.nodes], edges: [...given.edges, ...diagram.edges] };
  for (const warning of notes.list(records)) context.warn(warning);
  return text;
}
