// A document keeps the Mermaid text that was typed for it. The records are what counts: the text is only where the
// comments, the order and the spelling come from when the records are written as Mermaid.
import { isObject, type Diagram, type Direction, type ExtensionContext, type Graph } from '../../extend.js';
import { DIRECTIONS } from './layout-fields.js';

/** What `mermaidSource` holds: in `meta` for the first page, and on the record of any other page or of a subgraph. */
export interface MermaidSource {
  /** The last text that could be read. */
  text: string;
  /** By the id of a node's record, its id in the text, where the two differ. */
  ids?: Record<string, string>;
  /** A later text, which has an error or was refused. */
  draft?: string;
  /** A layout has turned the diagram this way since. */
  direction?: Direction;
  /** A digest of the places, if a layout gave them all. */
  layout?: string;
  /** For each of its last writers, how many of their changes it has. By this, two people find that they typed at once. */
  seen?: Record<string, number>;
}

const textIn = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);

/** A file may have anything under that name. */
export function sourceOf(diagram: Diagram, scope: string | undefined): MermaidSource | undefined {
  const holder: object | undefined = scope === undefined ? diagram.meta : diagram.nodes.find(({ id }) => id === scope);
  const { mermaidSource: given } = (holder ?? {}) as { mermaidSource?: unknown };
  if (!isObject(given) || typeof given.text !== 'string') return undefined;
  const ids = Object.entries(isObject(given.ids) ? given.ids : {}).filter(([, id]) => typeof id === 'string');
  return {
    text: given.text,
    ids: ids.length ? (Object.fromEntries(ids) as Record<string, string>) : undefined,
    draft: textIn(given.draft),
    direction: DIRECTIONS.find((each) => each === given.direction),
    layout: textIn(given.layout),
    seen: isObject(given.seen) ? (given.seen as Record<string, number>) : undefined,
  };
}

/** It must run within an edit. */
export function stageSource(graph: Graph, scope: string | undefined, mermaidSource: MermaidSource): void {
  if (scope === undefined) graph.updateMeta({ mermaidSource });
  else graph.updateNode(scope, { mermaidSource } as object);
}

/** Within an edit, notes that a layout has turned the scope on show, if that has a text. */
export function stageDirection({ canvas, doc, graph }: ExtensionContext, direction: Direction): void {
  const diagram = doc.snapshot({ catchUp: false });
  const source = sourceOf(diagram, canvas.scope);
  if (source) stageSource(graph, canvas.scope, { ...source, direction });
}

/** The `ids` of a source, from those of all its nodes. */
export function idsToKeep(ids: ReadonlyMap<string, string>): MermaidSource['ids'] {
  const differing = [...ids].filter(([record, written]) => record !== written);
  return differing.length ? Object.fromEntries(differing) : undefined;
}
