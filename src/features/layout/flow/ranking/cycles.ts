import { type Graph, reverseArcs } from './graph.js';

/** How many loops within loops are taken apart one by one. Each level costs a pass over the graph. */
const MAX_NESTING = 8;
/** A strongly connected part that is entered at more vertices than this is a network, not a loop in a process. */
const MAX_ENTRIES = 3;

/** Names each vertex's strongly connected part by one of its vertices (Tarjan). Arcs marked in `skipped` do not count. */
export function strongParts({ count, from, to, start, incident }: Graph, skipped?: Uint8Array): Int32Array {
  const part = new Int32Array(count).fill(-1);
  const found = new Int32Array(count);
  const low = new Int32Array(count);
  const next = start.slice();
  const path: number[] = [];
  const open: number[] = [];
  let time = 0;
  for (let root = 0; root < count; root++) {
    if (!found[root]) path.push(root);
    while (path.length) {
      const vertex = path[path.length - 1]!;
      if (!found[vertex]) {
        found[vertex] = low[vertex] = ++time;
        open.push(vertex);
      }
      for (; next[vertex]! < start[vertex + 1]!; next[vertex]!++) {
        const arc = incident[next[vertex]!]!;
        const head = to[arc]!;
        if (from[arc] !== vertex || skipped?.[arc] || part[head]! >= 0) continue;
        // The search comes back to this arc when it has finished with the head.
        if (!found[head]) break;
        low[vertex] = Math.min(low[vertex]!, low[head]!);
      }
      if (next[vertex]! < start[vertex + 1]!) {
        path.push(to[incident[next[vertex]!]!]!);
        continue;
      }
      path.pop();
      if (low[vertex] === found[vertex]) while (part[vertex]! < 0) part[open.pop()!] = vertex;
    }
  }
  return part;
}

/** When a breadth-first search reaches each vertex, from 1. It starts in each part that nothing leads into. */
function arrivalTimes({ count, from, to, start, incident }: Graph, part: Int32Array, isIdle: Uint8Array): Int32Array {
  const isEntered = new Uint8Array(count);
  for (let arc = 0; arc < from.length; arc++) {
    if (!isIdle[arc] && part[from[arc]!] !== part[to[arc]!]) isEntered[part[to[arc]!]!] = 1;
  }
  const time = new Int32Array(count);
  const queue: number[] = [];
  for (let root = 0, index = 0; root < count; root++) {
    if (!time[root] && !isEntered[part[root]!]) time[root] = queue.push(root);
    for (; index < queue.length; index++) {
      const vertex = queue[index]!;
      for (let at = start[vertex]!; at < start[vertex + 1]!; at++) {
        const head = to[incident[at]!]!;
        if (!isIdle[incident[at]!]) time[head] ||= queue.push(head);
      }
    }
  }
  return time;
}

/**
 * The graph with the arcs that close loops turned round. A loop begins at the vertex that is reached first, and the
 * arcs from the loop to that vertex lead back. What remains of the loop is treated in the same way. That would draw
 * a network out into one long path, so there every arc to a vertex that was reached earlier leads back.
 */
export function breakCycles(graph: Graph, weight: Float64Array): Graph {
  const { count, from, to } = graph;
  const isBack = new Uint8Array(from.length);
  let part = strongParts(graph);
  // An arc of no weight only keeps two vertices in order. It is no way into a loop.
  const isIdle = Uint8Array.from(from, (tail, arc) => +(weight[arc] === 0 && part[tail] !== part[to[arc]!]));
  const time = arrivalTimes(graph, part, isIdle);
  for (let depth = 0; ; depth++) {
    const isEntry = new Uint8Array(count);
    for (let arc = 0; arc < from.length; arc++) {
      if (isIdle[arc]) continue;
      if (part[from[arc]!] !== part[to[arc]!] && time[from[arc]!]! < time[to[arc]!]!) isEntry[to[arc]!] = 1;
    }
    const entries = new Int32Array(count);
    const firstTime = new Int32Array(count).fill(count);
    for (let vertex = 0; vertex < count; vertex++) {
      const own = part[vertex]!;
      entries[own]! += isEntry[vertex]!;
      firstTime[own] = Math.min(firstTime[own]!, time[vertex]!);
    }
    let hasLoops = false;
    for (let arc = 0; arc < from.length; arc++) {
      const tail = from[arc]!;
      const head = to[arc]!;
      const own = part[head]!;
      if (part[tail] !== own) continue;
      const isLoop = depth < MAX_NESTING && entries[own]! <= MAX_ENTRIES;
      hasLoops ||= isLoop;
      if (isLoop ? time[head] === firstTime[own] : time[head]! < time[tail]!) isBack[arc] = 1;
    }
    if (!hasLoops) return reverseArcs(graph, (arc) => isBack[arc] === 1);
    part = strongParts(graph, isBack);
  }
}
