// What another tab's edit does to this tab's edges and subgraphs. Nothing was deleted, so nothing else tells.
import {
  EDGE_ENDS,
  isSubgraph,
  quote,
  type Diagram,
  type EdgeRecord,
  type NodeRecord,
  type Problem,
} from '../../extend.js';

type Nodes = ReadonlyMap<string | undefined, NodeRecord>;

const nodesOf = ({ nodes }: Diagram): Nodes => new Map(nodes.map((node) => [node.id, node]));

function nameIn(nodes: Nodes, id: string | undefined): string {
  const node = nodes.get(id);
  return node ? quote(node.label ?? nodes.get(node.instanceOf)?.label ?? id) : 'a point';
}

function hasPort(nodes: Nodes, id: string | undefined, port: string | undefined): boolean {
  const node = nodes.get(id);
  const { ports = [] } = nodes.get(node?.instanceOf) ?? node ?? {};
  return !!node && (port === undefined || ports.some(({ name }) => name === port));
}

/** Whether an edge has lost a node, or a port that a record lists. A tab that knew of the edge would have removed it. */
function hasLostEnd(edge: EdgeRecord, was: Nodes, is: Nodes): boolean {
  return EDGE_ENDS.some(({ node, port }) =>
    [undefined, edge[port]].some((name) => hasPort(was, edge[node], name) && !hasPort(is, edge[node], name)),
  );
}

/** Whether a node goes from a subgraph that stays to a new one beside that. */
function isPackedTwice({ id, parent }: NodeRecord, was: Nodes, is: Nodes): boolean {
  const earlier = was.get(id)?.parent;
  if (was.has(parent) || ![earlier, parent].every((each) => isSubgraph(is.get(each) ?? { id }))) return false;
  const above = new Set([parent]);
  for (const each of above) above.add(is.get(each)?.parent);
  return !above.has(earlier);
}

/** The problems to report when a merge makes `merged` of a tab's document. */
export function clashesBetween(current: Diagram, merged: Diagram): Problem[] {
  const [was, is] = [nodesOf(current), nodesOf(merged)];
  const problems: Problem[] = [];
  const [lost, ...more] = merged.edges.filter((edge) => hasLostEnd(edge, was, is));
  if (lost) {
    const others = more.length ? ` So ${more.length > 1 ? 'are' : 'is'} ${more.length} more.` : '';
    const message = `Your edge from ${nameIn(was, lost.source)} to ${nameIn(was, lost.target)} is gone: another tab removed what it ended on.${others}`;
    problems.push({ code: 'edge-lost', message, isLoss: true });
  }
  const taken = merged.nodes.find((node) => isPackedTwice(node, was, is));
  if (taken) {
    const message = `Another tab packed ${nameIn(was, taken.id)} at the same time, so it is in that subgraph and not in your ${nameIn(was, was.get(taken.id)!.parent)}. Undo takes yours back.`;
    problems.push({ code: 'nest-overlap', message, isLoss: true });
  }
  return problems;
}
