import { isDefinition, isNeverDrawn, rowsOf, textOf, toText, type FlowCanvas } from '../../extend.js';
import { contextOf } from '../base/canvas-state.js';
import { plain } from '../base/matching.js';
import { pagesOf } from '../base/pages.js';
import { nameOfSubgraph } from '../base/scope-names.js';
import { say } from '../base/words.js';

/** A node, an edge or a page. */
export interface Findable {
  /** A page has none. */
  id?: string;
  scope: string | undefined;
  /** Where it is: the name of its page, if there are several, and those of the subgraphs around it. */
  page?: string;
  title: string;
  detail: string;
  /** The text of each row of a table. */
  rows?: readonly string[];
  /** All of its text, `plain`. */
  text: string;
}

function wordsIn(data: unknown): string[] {
  if (typeof data === 'object' && data) return Object.values(data).flatMap(wordsIn);
  return typeof data === 'string' || typeof data === 'number' ? [String(data)] : [];
}

/** A node that is culled has no content to read, but it has its record. */
function nodesToFind(canvas: FlowCanvas): Findable[] {
  const written = new Map(
    [...canvas.querySelectorAll('flow-node')].map((element) => [element.nodeId ?? element.id, element]),
  );
  return canvas.graph.nodes.flatMap((node) => {
    const { id, description, data, hidden, type, group, instanceOf } = node;
    if (hidden || isNeverDrawn(node)) return [];
    const { label } = instanceOf === undefined ? node : contextOf(canvas).doc.recordWithDefaults(id)!;
    const content = type === undefined && !group ? textOf(written.get(id)) : '';
    const [title = id, ...rest] = [label, content, description, ...wordsIn(data)].filter((each) => !!each) as string[];
    const detail = rest.join(' · ');
    const rows = rowsOf(node)?.map(({ cells }) => wordsIn(cells).join(' ').trim());
    const text = plain(`${title} ${detail} ${rows?.join(' ') ?? ''}`);
    return { id, scope: canvas.graph.scopeOf(id), title, detail, rows, text };
  });
}

/** An edge is found by its labels, and is told apart by the names of its ends. */
function edgesToFind(canvas: FlowCanvas, nodes: readonly Findable[]): Findable[] {
  const titles = new Map(nodes.map(({ id, title }) => [id, title]));
  const written = new Map(
    [...canvas.querySelectorAll('flow-edge')].map((element) => [element.edgeId ?? element.id, element]),
  );
  return canvas.graph.edges.flatMap((edge) => {
    const { id, label, reverseLabel, sourceLabel, targetLabel, labels = [], source, target, hidden } = edge;
    const texts = [
      label,
      reverseLabel,
      sourceLabel,
      targetLabel,
      ...labels.map(({ text }) => toText(text)),
      textOf(written.get(id)),
    ];
    const title = [...new Set(texts.filter((each) => !!each))].join(' · ');
    const ends = [source, target].filter((end) => end !== undefined);
    if (hidden || !title || ends.some((end) => canvas.graph.getNode(end)?.hidden)) return [];
    const detail = [source, target].map((end) => titles.get(end) ?? '…').join(' → ');
    return { id, scope: canvas.graph.scopeOf(id), title, detail, text: plain(`${title} `) };
  });
}

export function indexOf(canvas: FlowCanvas): Findable[] {
  const nodes = nodesToFind(canvas);
  const items = [...nodes, ...edgesToFind(canvas, nodes)];
  const pages = pagesOf(canvas);
  const named = pages.length > 1 ? pages : [];
  const names = new Map<string | undefined, string | undefined>(named.map(({ scope, name }) => [scope, name]));
  const nameOf = (scope: string | undefined): string | undefined => {
    if (scope === undefined || names.has(scope)) return names.get(scope);
    const around = isDefinition(canvas.graph.getNode(scope)!) ? undefined : nameOf(canvas.graph.scopeOf(scope));
    return names.set(scope, (around ? `${around} › ` : '') + nameOfSubgraph(canvas, scope)).get(scope);
  };
  return [
    ...items.map((item) => ({ ...item, page: nameOf(item.scope) })),
    ...named.map(({ scope, name }) => ({
      scope,
      title: name,
      detail: say(canvas, 'page-result'),
      text: plain(`${name} `),
    })),
  ];
}
