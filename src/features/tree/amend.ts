import type { ExtensionContext, NodeRecord, PendingEdit } from '../../extend.js';
import type { TreeEdits } from './edits.js';
import { TreeDiff, TreeQueries } from './queries.js';

const COPYING = ['paste', 'duplicate'];

/** Makes a sound tree of an edit that knows nothing of trees. */
export function amendTree(context: ExtensionContext, edits: TreeEdits, edit: PendingEdit): void {
  const { changes, cause, byPerson, graph } = edit;
  // Each of these must give back exactly what the other took, and says its own `order`.
  if (cause === 'nest' || cause === 'unnest') return;
  const diff = new TreeDiff(context, changes);
  const { before: was, after: is } = diff;
  // Code says its own `order`, often in a later edit. Only the roots that it leaves behind get one, if two tie.
  if (!byPerson) {
    const orphans = diff.arrivals.filter((id) => was.isMember(id) && !is.linkOf(id));
    for (const scope of new Set(orphans.map((id) => graph.scopeOf(id)))) {
      const orders = is.childrenOf(undefined, scope).flatMap(({ order }) => order ?? []);
      const own = orphans.filter((id) => graph.scopeOf(id) === scope);
      if (new Set(orders).size < orders.length) rankSiblings(edit, diff, own);
    }
    return;
  }
  if (COPYING.includes(cause)) attachCopies(context, edits, edit, diff);
  const { arrivals } = diff;
  const arrived = new Set(arrivals);
  const reordered: string[] = [];
  for (const { kind, id, before, after } of changes) {
    if (kind !== 'node' || !after || !is.isMember(id)) continue;
    if (before?.order !== after.order) reordered.push(id);
    // A position that comes along with another change is dropped. A mere move is left for the check to refuse.
    if (!was.isMember(id)) graph.updateNode(id, { x: undefined, y: undefined });
    else if (arrived.has(id) || before!.width !== after.width || before!.height !== after.height)
      graph.updateNode(id, { x: before!.x, y: before!.y });
  }
  if (cause === 'attach') return;
  for (const parent of arrivals.map((id) => is.parentOf(id)))
    if (was.node(parent)?.folded) graph.updateNode(parent!, { folded: false });
  // The copies that have a parent have their order already.
  rankSiblings(edit, diff, COPYING.includes(cause) ? arrivals.filter((id) => !is.linkOf(id)) : arrivals, reordered);
}

/** A duplicate goes next to its original, and what is pasted goes under the selected node. */
function attachCopies(context: ExtensionContext, edits: TreeEdits, edit: PendingEdit, { arrivals }: TreeDiff): void {
  const { canvas, graph, doc } = context;
  const tree = new TreeQueries(context);
  // An edge that was copied without one of its nodes is left out.
  for (const { kind, id, after } of arrivals.length ? edit.changes : [])
    if (kind === 'edge' && tree.looseEndsOf(after)) graph.remove([id]);
  const selected = canvas.selection.nodes.filter((id) => tree.isMember(id));
  const inOrder = (ids: string[]): string[] => ids.toSorted((a, b) => doc.rankOf(a) - doc.rankOf(b));
  const [originals, copies] = [inOrder(selected), inOrder(arrivals)];
  const isPaste = edit.cause === 'paste';
  if (!isPaste && originals.length !== copies.length) return;
  copies.forEach((id, index) => {
    const parent = isPaste ? selected.at(-1) : tree.parentOf(originals[index]!);
    if (parent === undefined || tree.linkOf(id)) return;
    const siblings = tree.childrenOf(parent).map((each) => each.id);
    const slot = { parent, before: isPaste ? undefined : siblings[siblings.indexOf(originals[index]!) + 1] };
    const attach = (): void => edits.attach(graph.getNode(id)!, slot);
    // If the canvas's rules allow no such edge, the copy stays a root.
    if (!context.refusalOf('attach', attach)) attach();
  });
}

/**
 * Gives the siblings of these nodes a rising `order`, and changes as few as it can. An arrival goes last, or in the
 * place of the node whose edge it has taken over. A reordered node goes before one with the same `order`.
 */
function rankSiblings({ graph }: PendingEdit, diff: TreeDiff, arrivals: string[], reordered: string[] = []): void {
  const { before: was, after: is } = diff;
  const [arrived, moved] = [new Set(arrivals), new Set(reordered)];
  const heirs = new Map<string | undefined, NodeRecord>();
  for (const id of diff.touched) {
    const oldLink = was.linkOf(id);
    const { source, target } = (oldLink && graph.getEdge(oldLink.id)) ?? {};
    if (source === oldLink?.source && arrived.has(target!)) heirs.set(target, was.node(id)!);
  }
  // A node that is rejoined to its grandparent takes the place of the parent that was deleted.
  for (const id of arrivals) {
    const above = new Set([id]);
    for (const each of above) if (was.linkOf(each) && !is.node(was.parentOf(each))) above.add(was.parentOf(each)!);
    const top = [...above].at(-1)!;
    if (top !== id && is.linkOf(id) && was.parentOf(top) === is.parentOf(id)) heirs.set(id, was.node(top)!);
  }
  const placeOf = (node: NodeRecord): NodeRecord => heirs.get(node.id) ?? node;
  const goesLast = ({ id }: NodeRecord): boolean => arrived.has(id) && !heirs.has(id);
  const inOrder = (a: NodeRecord, b: NodeRecord): number =>
    Number(goesLast(a)) - Number(goesLast(b)) ||
    (a.order === b.order && Number(moved.has(b.id)) - Number(moved.has(a.id))) ||
    was.inOrder(placeOf(a), placeOf(b)) ||
    is.inOrder(a, b);
  // One node for each family. The roots of a page are one.
  const families = new Map([...arrivals, ...reordered].map((id) => [is.parentOf(id) ?? graph.scopeOf(id), id]));
  for (const id of families.values()) {
    let last: number | undefined;
    for (const node of is.childrenOf(is.parentOf(id), graph.scopeOf(id)).sort(inOrder)) {
      const own = goesLast(node) ? undefined : placeOf(node).order;
      last = own !== undefined && own > (last ?? -Infinity) ? own : Math.floor(last ?? -1) + 1;
      if (node.order !== last) graph.updateNode(node.id, { order: last });
    }
  }
}
