import type { Change, EdgeRecord, NodeRecord } from '../../extend.js';

/** An edge from a node to a node. */
export type Wire = Readonly<EdgeRecord> & { source: string; target: string };

/** An edge that led into what was deleted. */
export interface Entry {
  edge: Wire;
  /** Names the port that it ended on, if that takes one type of value. */
  input: string | undefined;
}

/** An edge that left what was deleted, and those that led to it through that, in the order of the ports that they ended on. */
export interface Gap {
  exit: Wire;
  entries: Entry[];
}

/** What finding the gaps must know of a node. */
export interface Nodes {
  /** The record of a deleted node that the flow is to go on through, with its type's ports. */
  passed(id: string): Readonly<NodeRecord> | undefined;
  /** Whether a node is still there, and is part of the flow. */
  stays(id: string): boolean;
}

/** Finds where an edit has cut a flow, by deleting nodes in its middle. It goes by the edges as they were before. */
export function gapsIn(changes: readonly Change[], nodes: Nodes): Gap[] {
  const into = new Map<string, Wire[]>();
  const exits: Wire[] = [];
  for (const { kind, before, after } of changes) {
    if (kind !== 'edge' || before?.source === undefined || before.target === undefined) continue;
    const edge = before as Wire;
    if (nodes.passed(edge.target)) void (into.get(edge.target)?.push(edge) ?? into.set(edge.target, [edge]));
    else if (!after && nodes.passed(edge.source) && nodes.stays(edge.target)) exits.push(edge);
  }
  const inOrderOfPorts = (id: string): Wire[] => {
    const { ports = [] } = nodes.passed(id)!;
    const rank = ({ targetPort }: Wire): number => ports.findIndex(({ name }) => name === targetPort);
    // An edit lists the edges that it removes from the last to the first.
    return (into.get(id) ?? []).toReversed().sort((a, b) => rank(a) - rank(b));
  };
  const known = new Map<string, Entry[]>();
  /** A long chain would be too deep for recursion. */
  const entriesTo = (last: string): Entry[] => {
    const entries: Entry[] = [];
    const seen = new Set([last]);
    const stack = inOrderOfPorts(last)
      .reverse()
      .map((edge): Entry => ({ edge, input: undefined }));
    for (let next = stack.pop(); next; next = stack.pop()) {
      const { edge } = next;
      const isTyped = nodes
        .passed(edge.target)!
        .ports?.some(({ name, dataType }) => name === edge.targetPort && dataType);
      const input = isTyped ? JSON.stringify([edge.target, edge.targetPort]) : next.input;
      if (nodes.stays(edge.source)) entries.push({ edge, input });
      if (!nodes.passed(edge.source) || seen.has(edge.source)) continue;
      seen.add(edge.source);
      for (const earlier of inOrderOfPorts(edge.source).reverse()) stack.push({ edge: earlier, input });
    }
    return entries;
  };
  return exits.reverse().flatMap((exit) => {
    if (!known.has(exit.source)) known.set(exit.source, entriesTo(exit.source));
    // A loop through what was deleted goes with that.
    const entries = known.get(exit.source)!.filter(({ edge }) => edge.source !== exit.target);
    return entries.length ? { exit, entries } : [];
  });
}
