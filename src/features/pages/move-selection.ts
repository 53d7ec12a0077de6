import {
  clamp,
  EDGE_ENDS,
  encloses,
  FlowError,
  hasFreeEnds,
  inflate,
  isPlaced,
  nearestFree,
  originOf,
  overlaps,
  pageOf,
  isSocket,
  randomId,
  sceneOf,
  shifted,
  shiftedEdge,
  unionOf,
  type Box,
  type DrawnItem,
  type DrawnNode,
  type EdgeRecord,
  type ExtensionContext,
  type PageInfo,
  type Point,
} from '../../extend.js';
import { editPages, stagePage } from './add.js';
import { recordsOn } from './contents.js';

/** Between what arrives and what is on the page, in diagram units. */
const GAP = 40;
/** What would lie further than this from the rest of its new page is brought nearer. */
const REACH = 400;

/** The selected nodes without those that go along with another, and the selected edges that end on nothing. */
export function itemsToMove({ input, graph }: ExtensionContext): DrawnItem[] {
  // A socket belongs to its subgraph.
  const selected = new Set(input.selected.filter(({ record }) => !isSocket(record, (id) => graph.getNode(id))));
  return [...selected].filter((item) =>
    item.kind === 'node' ? !item.hasAncestor((above) => selected.has(above)) : hasFreeEnds(item.record),
  );
}

/** How far a box must go to lie clear of all that is on a page, and not far from it. */
function shiftOnto({ graph, doc, input }: ExtensionContext, box: Box, scope: string | undefined): Point {
  const nodes = recordsOn(graph, scope).nodes.map(({ id }) => {
    const record = doc.recordWithDefaults(id)!;
    return record.parent === scope ? { ...record, parent: undefined } : record;
  });
  const boxes = [...sceneOf({ nodes }).nodes.values()].flatMap(({ hidden, bounds }) => (hidden ? [] : bounds));
  const all = unionOf(boxes);
  if (!all) return { x: 0, y: 0 };
  const near = overlaps(inflate(all, REACH), box)
    ? box
    : {
        ...box,
        x: clamp(box.x, all.x - box.width - GAP, all.x + all.width + GAP),
        y: clamp(box.y, all.y - box.height - GAP, all.y + all.height + GAP),
      };
  const { x, y } = nearestFree(near, GAP, (area) => boxes.filter((each) => overlaps(each, area)));
  return input.onGrid({ x: x - box.x, y: y - box.y });
}

/** The edges that go along with some items, and those that would be left between two pages. */
function edgesOf(
  { graph }: ExtensionContext,
  items: readonly DrawnItem[],
  scope: string | undefined,
): { inner: EdgeRecord[]; cut: EdgeRecord[] } {
  const moving = new Set(
    items.flatMap(({ id }) => [id, ...graph.childrenOf(id, { deep: true }).map((node) => node.id)]),
  );
  const arrives = (end: string | undefined): boolean =>
    end === undefined || moving.has(end) || (!!graph.getNode(end) && pageOf(graph, end) === scope);
  const touched = new Set<EdgeRecord>();
  for (const id of moving)
    for (const edge of graph.edgesOf(id)) {
      touched.add(edge);
      if (EDGE_ENDS.every((end) => arrives(edge[end.node]))) moving.add(edge.id);
    }
  return {
    inner: [...moving].flatMap((id) => graph.getEdge(id) ?? []),
    cut: [...touched].filter(({ id }) => !moving.has(id)),
  };
}

function checkAllowed(context: ExtensionContext, nodes: readonly DrawnNode[], cut: readonly EdgeRecord[]): void {
  const { doc, input, message } = context;
  // A lock has a refusal of its own, which names the node.
  if (nodes.some((node) => !node.record.locked && !input.allows('drag', node)))
    throw new FlowError('refused', message('cannot-edit'));
  if (cut.some(({ id }) => !input.allows('delete', { record: doc.recordWithDefaults(id)! })))
    throw new FlowError('refused', message('edge-stays'));
}

/** Moves the selection to a page, or to a new one, and goes along. Edges to what stays behind are removed, with a note. */
export function moveSelection(context: ExtensionContext, page: PageInfo | undefined): void {
  const { canvas, graph, input, message, scene } = context;
  const scope = page ? page.scope : randomId('node');
  const items = itemsToMove(context);
  const ids = items.map(({ id }) => id);
  const nodes = items.filter((item) => item.kind === 'node');
  const { inner, cut } = edgesOf(context, items, scope);
  const box = unionOf(items.map(({ bounds }) => bounds))!;
  const by = shiftOnto(context, box, scope);
  editPages(context, 'move-to-page', {
    edit() {
      checkAllowed(context, nodes, cut);
      if (!page) stagePage(context, scope!);
      for (const node of nodes) {
        // A tree or a layout places such a node on its new page too.
        const isLeftOpen = !node.parent && !isPlaced(graph.getNode(node.id)!);
        graph.updateNode(node.id, { parent: scope, ...(!isLeftOpen && shifted(originOf(node), by)) });
      }
      // What is in a subgraph has places of its own.
      for (const edge of inner.filter(({ id }) => scene.edges.has(id)))
        graph.updateEdge(edge.id, { ...shiftedEdge(edge, by), ...(hasFreeEnds(edge) && { parent: scope }) });
      graph.remove(cut.map(({ id }) => id));
    },
    isApplied: () => graph.scopeOf(ids[0]!) === scope,
    after() {
      canvas.scope = scope;
      input.select(ids);
      void canvas.settled.then(() => canvas.scope === scope && bringIntoView(context, ids));
      // An editor says so itself, and offers to undo it.
      if (cut.length && !canvas.closest('flow-editor'))
        input.showReason(message(cut.length > 1 ? 'edges-left-behind' : 'edge-left-behind', { count: cut.length }));
    },
  });
}

function bringIntoView({ canvas, graph, view }: ExtensionContext, ids: readonly string[]): void {
  const box = graph.boundsOf(ids);
  if (box && !encloses(view.visibleArea, box)) void canvas.fitView({ box, maxZoom: view.viewport.zoom });
}
