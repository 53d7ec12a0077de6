import { pageOnShow, toText, type FlowCanvas } from '../../extend.js';
import { contextOf } from './canvas-state.js';
import { pagesOf } from './pages.js';

/** What people call a subgraph or an instance. */
export function nameOfSubgraph(canvas: FlowCanvas, id: string): string {
  const { doc, message } = contextOf(canvas);
  return doc.recordWithDefaults(id)?.label?.trim() || message('subgraph');
}

/** The name of the page on show, or of a diagram with one page, and then those of the subgraphs that were entered. */
export function namesAlongPath(canvas: FlowCanvas): string[] {
  const { graph, scene } = contextOf(canvas);
  const pages = pagesOf(canvas);
  const top =
    pages.length > 1 || graph.firstPage.label
      ? pages.find(({ scope }) => scope === pageOnShow(canvas))?.name
      : toText(scene.records.meta.title);
  return [top || canvas.messages.diagram || 'Diagram', ...canvas.scopePath.map((id) => nameOfSubgraph(canvas, id))];
}
