import {
  applyChanges,
  isPage,
  parseDiagram,
  sceneOf,
  type Change,
  type Diagram,
  type DiagramInput,
  type DrawnScene,
  type LayoutOptions,
  type Line,
} from '../../extend.js';
import { Graph } from '../../model.js';
import { layoutInputFor } from './layout-input.js';
import { settingsFor } from './options.js';
import { changeFor, patcherFor } from './patches.js';
import { run } from './run.js';

/**
 * The changes that would lay out a scene, such as one from `sceneOf`. It does not make them.
 * @throws {FlowError} If an option cannot be used.
 */
export async function layoutChanges(scene: DrawnScene, options: LayoutOptions = {}): Promise<Change[]> {
  const layoutInput = layoutInputFor(scene, options);
  const patchesFor = patcherFor(scene, layoutInput, options.routes !== false);
  const { nodes, edges } = patchesFor(await run(layoutInput, options));
  return [...nodes, ...edges].flatMap(([item, patch]) => changeFor(scene, item, patch) ?? []);
}

type Page = Pick<Diagram, 'nodes' | 'edges'>;

/** Each page by itself, with its own record, so that no page's scene has to read the whole document. */
function pagesOf(diagram: Diagram): Map<string | undefined, Page> {
  const pages = new Map<string | undefined, Page>([[undefined, diagram]]);
  if (!diagram.nodes.some(isPage)) return pages;
  const graph = new Graph(diagram);
  pages.set(undefined, { nodes: [], edges: [] });
  for (const page of graph.pages) pages.set(page.id, { nodes: [page], edges: [] });
  for (const node of diagram.nodes) if (!isPage(node)) pages.get(graph.scopeOf(node.id))!.nodes.push(node);
  for (const edge of diagram.edges) pages.get(graph.scopeOf(edge.id))!.edges.push(edge);
  return pages;
}

/**
 * A copy of a document with the nodes of each page laid out. It needs no DOM, so a node with no `width` and `height` gets the size
 * that a plain card with its text would have. `line` is that of the canvas that will show it.
 * @throws {FlowError} If the document cannot be read, or an option cannot be used.
 */
export async function layoutDiagram<N = unknown, E = unknown>(
  diagram: DiagramInput<N, E>,
  options: LayoutOptions & { line?: Line } = {},
): Promise<Diagram<N, E>> {
  const { direction } = settingsFor(options, 'right');
  const copy = parseDiagram(diagram);
  const line = options.line ?? undefined;
  const named = options.nodes?.map(String);
  const changes: Change[][] = [];
  const known = new Set(copy.nodes.map(({ id }) => id));
  for (const [scope, page] of pagesOf(copy)) {
    const scene = sceneOf(page, { direction, line, scope });
    // An unknown id stays in, to be complained of.
    const nodes = named?.filter((id) => scene.nodes.has(id) || !known.has(id));
    if (scope === undefined || (nodes?.length ?? scene.nodes.size))
      changes.push(await layoutChanges(scene, { ...options, nodes }));
  }
  return applyChanges(copy, changes.flat()) as Diagram<N, E>;
}
