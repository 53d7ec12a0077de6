import { isDefinition, listPages, type ExtensionContext } from '../../extend.js';

/** A page or a node of this document. */
export interface Destination {
  scope: string | undefined;
  node?: string;
  /** What people call it. */
  name: string;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // A percent sign may stand for itself.
    return text;
  }
}

/** What an `href` of `#ID` leads to, if a page or a node has that id. */
export function destinationOf({ graph, message }: ExtensionContext, href: string): Destination | undefined {
  if (!href.startsWith('#')) return undefined;
  const pages = listPages(graph, (number) => message('page-name', { number }));
  for (const id of [href.slice(1), decoded(href.slice(1))]) {
    const page = pages.find((each) => each.id === id);
    const node = graph.getNode(id);
    if (page) return page;
    if (node && isDefinition(node)) return { scope: id, name: node.label ?? id };
    if (node) return { scope: graph.scopeOf(id), node: id, name: node.label ?? id };
  }
  return undefined;
}

/** Shows a page, or shows and selects a node. For a node that is hidden, the group that it is in stands in. */
export function goTo({ canvas, graph, input, message }: ExtensionContext, { scope, node, name }: Destination): void {
  const duration = scope === canvas.scope ? 300 : 0;
  canvas.scope = scope;
  // The link that had the focus may be gone.
  canvas.focus({ preventScroll: true });
  if (node === undefined) return;
  input.announce(message('at-scope', { name }));
  const shown = [node, ...graph.ancestorsOf(node).map(({ id }) => id)].find((id) => canvas.boundsOf(id));
  if (shown === undefined) return;
  input.select([shown]);
  void canvas.centerOn(shown, { zoom: Math.max(canvas.viewport.zoom, 1), duration });
}
