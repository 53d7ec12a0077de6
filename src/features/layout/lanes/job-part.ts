import type { Job, JobEdge, JobNode } from '../job/job.js';

/** A job that is made of some of another's nodes and edges. */
export interface Part {
  job: Job;
  /** For each node and edge of the whole, its index in the part if it has one. */
  nodes: (number | undefined)[];
  edges: (number | undefined)[];
}

/** `nodeFor` and `edgeFor` give what the part has, with the whole's indexes. */
export function partOf(
  whole: Job,
  nodeFor: (node: JobNode, index: number) => JobNode | undefined,
  edgeFor: (edge: JobEdge) => JobEdge | undefined,
): Part {
  const part: Part = { job: { ...whole, nodes: [], edges: [] }, nodes: [], edges: [] };
  whole.nodes.forEach((each, index) => {
    const node = nodeFor(each, index);
    if (node) part.nodes[index] = part.job.nodes.push({ ...node, parentIndex: part.nodes[node.parentIndex!] }) - 1;
  });
  whole.edges.forEach((each, index) => {
    const edge = edgeFor(each);
    const [source, target] = [part.nodes[edge?.source ?? -1], part.nodes[edge?.target ?? -1]];
    if (edge && source !== undefined && target !== undefined)
      part.edges[index] = part.job.edges.push({ ...edge, source, target }) - 1;
  });
  return part;
}

/** The same edge between other nodes. An end that has moved to another node has no port there. */
export function endedOn(edge: JobEdge, carrierOf: (end: number) => number): JobEdge {
  const [source, target] = [carrierOf(edge.source), carrierOf(edge.target)];
  if (source === edge.source && target === edge.target) return edge;
  const sourcePort = source === edge.source ? edge.sourcePort : undefined;
  const targetPort = target === edge.target ? edge.targetPort : undefined;
  return { ...edge, source, target, sourcePort, targetPort, bending: 'none', course: undefined };
}
