import { EDGE_ENDS, type EdgeRecord, type EndFields, type NodeRecord } from './records.js';
import type { Store } from './store.js';
import { isDefinition } from './structure.js';
import { isSocket, subgraphIn } from './subgraph-parts.js';
import { isDot } from './wires.js';

// The border of a subgraph cuts a wire into two edges: one on its port, and one on that port's socket.

/** Shared subgraphs inside each other multiply the ways through them, so a search stops after this many edges. */
const MOST_STEPS = 10_000;
const [SOURCE, TARGET] = EDGE_ENDS;

interface Step {
  edge: EdgeRecord;
  /** The subgraphs and instances that the search has gone into, outermost first. It must leave by the same. */
  entered: readonly NodeRecord[];
  /** The instance by which it has left the definition that it started in. */
  leftBy?: string;
}

/** The steps after one, toward an end of its edge. There is no list if that end is a real one. */
function stepsAfter(store: Store, { edge, entered, leftBy }: Step, end: EndFields): Step[] | undefined {
  const find = (id: string): NodeRecord | undefined => store.nodes.get(id);
  const node = find(edge[end.node]!);
  if (!node) return undefined;
  const [back, inward] = end === TARGET ? [SOURCE, 'in'] : [TARGET, 'out'];
  const onward = (id: string, port?: string): EdgeRecord[] =>
    store.edgesOf(id).filter((next) => next[back.node] === id && (port === undefined || next[back.port] === port));
  if (isDot(store, node.id)) return onward(node.id).map((next) => ({ edge: next, entered, leftBy }));

  if (isSocket(node, find)) {
    const [name, subgraph] = [node.ports?.[0]?.name, find(node.parent!)!];
    if (name === undefined || node.socket === inward) return undefined;
    const isForAll = !entered.length && isDefinition(subgraph);
    const holders = isForAll ? store.instancesOf(subgraph.id) : [entered.at(-1) ?? subgraph];
    return holders.flatMap(({ id }) =>
      onward(id, name).map((next) => ({
        edge: next,
        entered: entered.slice(0, -1),
        leftBy: leftBy ?? (isForAll ? id : undefined),
      })),
    );
  }

  const subgraph = edge[end.port] === undefined ? undefined : subgraphIn(node, find);
  const sockets = [...(subgraph ? store.childIdsOf(subgraph.id) : [])].filter(
    (id) => find(id)!.socket === inward && find(id)!.ports?.[0]?.name === edge[end.port],
  );
  if (!sockets.length || entered.includes(node)) return undefined;
  return sockets.flatMap((id) => onward(id)).map((next) => ({ edge: next, entered: [...entered, node], leftBy }));
}

function realEndsOf(store: Store, edge: EdgeRecord, end: EndFields): Step[] {
  const steps: Step[] = [{ edge, entered: [] }];
  const seen = new Set<string>();
  const ends: Step[] = [];
  // The list grows as it is read.
  for (const step of steps) {
    const next = stepsAfter(store, step, end);
    if (!next) ends.push(step);
    for (const each of next ?? []) {
      const key = JSON.stringify([each.edge.id, each.leftBy, each.entered.map(({ id }) => id)]);
      if (each.edge.id !== edge.id && seen.size < MOST_STEPS && seen.size < seen.add(key).size) steps.push(each);
    }
  }
  return ends;
}

/**
 * The first and the last edge of each way from a node to a node that an edge is a part of, through reroute dots and the
 * borders of subgraphs. There is none while one side leads nowhere.
 */
export function waysThrough(store: Store, edge: EdgeRecord): [first: EdgeRecord, last: EdgeRecord][] {
  const lasts = realEndsOf(store, edge, TARGET);
  return realEndsOf(store, edge, SOURCE).flatMap((first) =>
    lasts
      .filter(({ leftBy }) => leftBy === undefined || (first.leftBy ?? leftBy) === leftBy)
      .map((last): [EdgeRecord, EdgeRecord] => [first.edge, last.edge]),
  );
}
