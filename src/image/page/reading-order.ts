import type { Diagram, EdgeRecord, NodeRecord } from '../../core/model/records.js';
import { isNeverDrawn, isSubgraph } from '../../core/model/structure.js';

/** The nodes that a picture of the first page shows, in the document's order. */
function shownNodesOf({ nodes }: Diagram): NodeRecord[] {
  const children = new Map<string | undefined, NodeRecord[]>([[undefined, []]]);
  for (const { id } of nodes) children.set(id, []);
  for (const node of nodes) (children.get(node.parent) ?? children.get(undefined)!).push(node);
  const shown = new Set<NodeRecord>();
  const showInside = (id: string | undefined): void => {
    for (const node of children.get(id)!) if (!node.hidden && !isNeverDrawn(node)) shown.add(node);
  };
  showInside(undefined);
  for (const node of shown) if (!node.collapsed && !isSubgraph(node)) showInside(node.id);
  return nodes.filter((node) => shown.has(node));
}

/** The edges that show, with an end in a closed group moved to that group. Each has a node on show at both ends. */
export function shownEdgesOf(
  diagram: Diagram,
  nodes: readonly NodeRecord[],
): (EdgeRecord & { source: string; target: string })[] {
  const shown = new Set(nodes);
  const byId = new Map<string | undefined, NodeRecord>(diagram.nodes.map((node) => [node.id, node]));
  const endAt = (id: string | undefined): string | undefined => {
    let node = byId.get(id);
    for (let left = byId.size; node && !node.hidden && !shown.has(node) && left; left--) node = byId.get(node.parent);
    return node && shown.has(node) ? node.id : undefined;
  };
  return diagram.edges.flatMap((edge) => {
    const [source, target] = [endAt(edge.source), endAt(edge.target)];
    const isInside = source === target && edge.source !== source;
    return edge.hidden || source === undefined || target === undefined || isInside ? [] : { ...edge, source, target };
  });
}

/**
 * The nodes on show, as a reader follows them: each branch to its end, a node after all that lead to it, and a group
 * just before its first node. A loop is entered at the node that the document has first.
 */
export function readingOrderOf(diagram: Diagram): NodeRecord[] {
  const nodes = shownNodesOf(diagram);
  const byId = new Map<string | undefined, NodeRecord>(nodes.map((node) => [node.id, node]));
  const next = new Map(nodes.map((node): [NodeRecord, NodeRecord[]] => [node, []]));
  const reached = new Set<string | undefined>();
  for (const { source, target } of shownEdgesOf(diagram, nodes)) {
    next.get(byId.get(source)!)!.push(byId.get(target)!);
    if (source !== target) reached.add(target);
  }
  // An edge to a group leads on to what is in it.
  for (const node of nodes)
    if (reached.has(node.parent) && !reached.has(node.id)) next.get(byId.get(node.parent)!)?.unshift(node);
  const parents = new Set(nodes.map(({ parent }) => parent));
  const isStart = (node: NodeRecord): boolean =>
    !reached.has(node.id) && !reached.has(node.parent) && (!parents.has(node.id) || next.get(node)!.length > 0);
  const isFirst = (node: NodeRecord): boolean => node.annotation === true && node.class === 'diagram-title';
  const isJoined = (node: NodeRecord): boolean => next.get(node)!.length > 0;
  const roots = [
    ...nodes.filter(isFirst),
    ...nodes.filter((node) => isStart(node) && isJoined(node)),
    ...nodes.filter(isJoined),
    ...nodes,
  ];

  // The first walk finds the edges that close a loop, and counts the others.
  const onward = new Map<NodeRecord, NodeRecord[]>();
  const waiting = new Map<NodeRecord, number>();
  for (const root of roots) {
    if (onward.has(root)) continue;
    const open = new Set([root]);
    const path = [{ node: root, targets: next.get(root)!.values() }];
    onward.set(root, []);
    while (path.length) {
      const { node, targets } = path.at(-1)!;
      const target = targets.next().value;
      if (!target) open.delete(path.pop()!.node);
      if (!target || open.has(target)) continue;
      onward.get(node)!.push(target);
      waiting.set(target, (waiting.get(target) ?? 0) + 1);
      if (onward.has(target)) continue;
      onward.set(target, []);
      open.add(target);
      path.push({ node: target, targets: next.get(target)!.values() });
    }
  }

  const order = new Set<NodeRecord>();
  const add = (node: NodeRecord | undefined): void => {
    if (!node || order.has(node)) return;
    add(byId.get(node.parent));
    order.add(node);
  };
  const ready = [...onward.keys()].filter((node) => !waiting.has(node)).reverse();
  for (let node = ready.pop(); node; node = ready.pop()) {
    add(node);
    for (const target of onward.get(node)!.toReversed())
      if (waiting.set(target, waiting.get(target)! - 1).get(target) === 0) ready.push(target);
  }
  return [...order];
}

/** The id of the node at which a reader begins. */
export function startOf(diagram: Diagram): string | undefined {
  const order = readingOrderOf(diagram);
  const parents = new Set(order.map(({ parent }) => parent));
  return (order.find(({ id, annotation }) => annotation !== true && !parents.has(id)) ?? order[0])?.id;
}
