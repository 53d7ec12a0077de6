import {
  isSubgraph,
  type ConnectEndDetail,
  type EdgeRecord,
  type FlowCanvas,
  type NodeRecord,
  type PortRecord,
  type Refusal,
} from '../../extend.js';
import { contextOf } from './canvas-state.js';
import { say } from './words.js';
import { nodeForTrial } from './rendered-ports.js';

/** The connections that a widget has offered shapes for, so that no other does too. */
export const answeredDrops = new WeakSet<ConnectEndDetail>();

/** Whether a group shows the nodes in it, so that there is ground between them. */
export function isOpenGroup(node: Readonly<NodeRecord>): boolean {
  return !!node.group && !node.collapsed && !isSubgraph(node);
}

/** Whether a new connection was let go where there is room for a node. */
export function isOnGround({ graph }: FlowCanvas, { point, reason, previous }: ConnectEndDetail): boolean {
  return reason?.code === 'no-target' && !previous && graph.nodesAt(point).every(isOpenGroup);
}

/** The end that an edge lacks. */
export function looseEndOf(edge: Partial<EdgeRecord>): 'source' | 'target' {
  return edge.source === undefined ? 'source' : 'target';
}

/** A node that is about to be added, with all that its type, its template or its definition gives it. */
export function trialOf(canvas: FlowCanvas, node: Partial<NodeRecord>): Readonly<NodeRecord> | undefined {
  const { graph, doc, refusalOf } = contextOf(canvas);
  const trial = nodeForTrial(canvas, node);
  let whole: NodeRecord | undefined;
  refusalOf('drop', () => {
    const { id } = graph.addNode(trial);
    whole = doc.recordWithDefaults(id);
    // An edit that changes nothing is put to no extension.
    graph.removeNode(id);
  });
  return whole;
}

/** A new node's first port that is of the right kind for the loose end of an edge, or else its first. */
export function firstPortFor(
  canvas: FlowCanvas,
  node: Partial<NodeRecord>,
  edge: Partial<EdgeRecord>,
): PortRecord | undefined {
  const { ports } = trialOf(canvas, node) ?? {};
  return ports?.find(({ kind }) => kind !== (looseEndOf(edge) === 'source' ? 'in' : 'out')) ?? ports?.[0];
}

/**
 * Where a new node would take the loose end of an edge: on its first port that a dry run allows, or if it has no ports,
 * as a whole. Gives nothing if the edge does not fit it. `node` has the place and the parent that it will get.
 */
export function fitOf(
  canvas: FlowCanvas,
  node: Partial<NodeRecord>,
  edge: Partial<EdgeRecord>,
): { port: PortRecord | undefined } | undefined {
  const { graph, input, refusalOf } = contextOf(canvas);
  const record = trialOf(canvas, node);
  if (!record) return undefined;
  const end = looseEndOf(edge);
  const trial = nodeForTrial(canvas, node);
  const fits = (port: PortRecord | undefined): boolean =>
    port?.kind !== (end === 'source' ? 'in' : 'out') &&
    input.allows('connect', { record }, port) &&
    !refusalOf('drop', () => {
      const { id } = graph.addNode(trial);
      graph.addEdge({ ...edge, [end]: id, [`${end}Port`]: port?.name });
    });
  const ports = record.ports?.length ? record.ports : [undefined];
  const index = ports.findIndex(fits);
  return index < 0 ? undefined : { port: ports[index] };
}

/** Why a new node would be refused the loose end of an edge, on its first port of the right kind. */
export function refusalToJoin(
  canvas: FlowCanvas,
  node: Partial<NodeRecord>,
  edge: Partial<EdgeRecord>,
): Refusal | undefined {
  const { graph, refusalOf } = contextOf(canvas);
  const [end, port] = [looseEndOf(edge), firstPortFor(canvas, node, edge)];
  const trial = nodeForTrial(canvas, node);
  return refusalOf('drop', () =>
    graph.addEdge({ ...edge, [end]: graph.addNode(trial).id, [`${end}Port`]: port?.name }),
  );
}

/** The reason that all of some nodes are refused for, leaving aside those that have the wrong ports anyway. */
export function sharedReasonOf(refusals: readonly (Refusal | undefined)[]): string | undefined {
  const reasons = new Set(
    refusals.flatMap((each) => (!each || /^port-(kind|type)$/.test(each.code) ? [] : each.message)),
  );
  return reasons.size === 1 ? [...reasons][0] : undefined;
}

/** Tells the person why the loose end of an edge fits none of these nodes. */
export function showWhyNoneFits(
  canvas: FlowCanvas,
  nodes: readonly Partial<NodeRecord>[],
  edge: Partial<EdgeRecord>,
): void {
  const reason = sharedReasonOf(nodes.map((node) => refusalToJoin(canvas, node, edge)));
  contextOf(canvas).input.showReason(reason ?? say(canvas, 'nothing-fits'));
}
