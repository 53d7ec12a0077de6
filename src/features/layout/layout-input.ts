import {
  copyBox,
  encloses,
  EDGE_ENDS,
  FlowError,
  insetsOf,
  isAnnotation,
  isPlaced,
  isSocket,
  selfAndAncestors,
  quote,
  type DrawnEdge,
  type DrawnNode,
  type DrawnScene,
  type LayoutOptions,
  type Side,
} from '../../extend.js';
import { needsOfEdge } from './edge-room.js';
import { borderHeldBy, hangingPortsOf } from './hanging-ports.js';
import type { Job, JobEdge, JobNode } from './job/job.js';
import type { PoolStack } from './lanes/pool-input.js';
import type { Lanes } from './load-lanes.js';
import { needsOfGroup, needsOfNode } from './node-room.js';
import { settingsFor } from './options.js';
import { notePresent } from './present.js';
import { layoutRegistry } from './registry.js';

/** A job, with the scene's items that its nodes and edges stand for. */
export interface LayoutInput {
  job: Job;
  nodes: DrawnNode[];
  edges: DrawnEdge[];
  /** To the job, each of these is one node with no lanes. */
  stacks: PoolStack[];
  lanes: Lanes | undefined;
  /** The nodes that sit on a border of their group. The job leaves them out. */
  onBorders: Map<DrawnNode, Side>;
}

function bendingFor(router: string | undefined): JobEdge['bending'] {
  return router === 'normal' ? 'curves' : router === 'orth' || router === 'avoid' ? 'corners' : 'none';
}

function isInAnnotation(node: DrawnNode | undefined): boolean {
  return selfAndAncestors(node).some(isAnnotation);
}

/** Layouts leave out what is hidden, and annotations with what is in them. */
export function takesPart(node: DrawnNode): boolean {
  return !node.hidden && !isInAnnotation(node);
}

/** With `hiddenEdges` in a document's `meta.layout`, a hidden edge between nodes that show steers every layout. */
function isSpacer(scene: DrawnScene, { record, source, target }: DrawnEdge): boolean {
  const { layout } = scene.records.meta as { layout?: { hiddenEdges?: unknown } };
  return layout?.hiddenEdges === true && !!record.hidden && !source?.hidden && !target?.hidden;
}

/** Whether a node's children are to be laid out in it. Those that hang on the outside of a plain node move with it. */
function isContainer(node: DrawnNode, children: readonly DrawnNode[]): boolean {
  const isInside = (child: DrawnNode): boolean => !isPlaced(child.record) || encloses(node, child.bounds);
  return !!node.record.group || children.every(isInside);
}

/**
 * The job for a scene that is up to date. `lanes` is from `loadLanes`. `stays` overrules the options' `keep` where it
 * gives an answer.
 * @throws {FlowError} For an option that it cannot take.
 */
export function layoutInputFor(
  scene: DrawnScene,
  options: LayoutOptions,
  lanes?: Lanes,
  stays?: (node: DrawnNode) => boolean | undefined,
): LayoutInput {
  const settings = settingsFor(options, scene.settings.direction);
  const { keep = 'locked', routes = true } = options;
  const named = options.nodes?.map(String);
  const missing = named?.find((id) => !scene.nodes.has(id));
  if (missing !== undefined) {
    const where = scene.records.nodes.get(missing) ? ' on this page' : '';
    throw new FlowError('unknown-node', `There is no node ${quote(missing)}${where}.`, missing);
  }
  const chosen = named && new Set(named);
  const roleOf = (node: DrawnNode): JobNode['role'] => {
    if (chosen && !selfAndAncestors(node).some(({ id }) => chosen.has(id))) return 'obstacle';
    const { record } = node;
    const isKept = keep !== 'none' && isPlaced(record) && (keep === 'placed' || !!record.locked);
    return (stays?.(node) ?? isKept) ? 'pinned' : 'free';
  };

  const job: Job = { nodes: [], edges: [], settings, isPartial: !!chosen };
  const indexes = new Map<DrawnNode | undefined, number>();
  const childrenOf = new Map<DrawnNode | undefined, DrawnNode[]>();
  const hangingOn: typeof childrenOf = new Map();
  const onBorders: LayoutInput['onBorders'] = new Map();
  for (const { id } of scene.records.nodes) {
    const node = scene.nodes.get(id);
    if (!node || !takesPart(node)) continue;
    const side = borderHeldBy(scene, node);
    if (side) onBorders.set(node, side);
    const lists = side ? hangingOn : childrenOf;
    if (!lists.get(node.parent)?.push(node)) lists.set(node.parent, [node]);
  }
  for (const [parent, children] of childrenOf) {
    if (!parent || isContainer(parent, children)) continue;
    hangingOn.set(parent, children);
    childrenOf.delete(parent);
  }
  const pools =
    lanes && new lanes.PoolInput(scene, childrenOf, settings, roleOf, !layoutRegistry.get(settings.algorithm));
  const layoutInput: LayoutInput = { job, nodes: [], edges: [], stacks: pools?.stacks ?? [], lanes, onBorders };
  const add = (node: DrawnNode, parentIndex?: number): void => {
    const children = childrenOf.get(node) ?? [];
    const entry: JobNode = {
      id: node.id,
      ...copyBox(node.bounds),
      parentIndex,
      role: roleOf(node),
      ...needsOfNode(scene, node, hangingOn.get(node) ?? []),
      ...(isSocket(node.record, (id) => scene.records.nodes.get(id)) && { socket: node.record.socket }),
      ...pools?.fields.get(node),
    };
    indexes.set(node, job.nodes.push(entry) - 1);
    layoutInput.nodes.push(node);
    if (!children.length || (node.laneHeader && !entry.container)) return;
    entry.container ??= {
      ...insetsOf(node.record),
      ...needsOfGroup(scene, node),
      leastWidth: scene.leastWidthOf(node.record),
      hasFixedSize: !scene.wraps(node),
    };
    for (const child of children) add(child, indexes.get(node));
  };
  for (const node of childrenOf.get(undefined) ?? []) add(node);

  /** The node of the job that an end is on, or is inside. */
  const carrierOf = (end: DrawnNode | undefined): DrawnNode | undefined =>
    selfAndAncestors(end)
      .map((node) => pools?.standIns.get(node) ?? node)
      .find((node) => indexes.has(node));
  for (const { id } of scene.records.edges) {
    const edge = scene.edges.get(id);
    if (!edge) continue;
    const [source, target] = [carrierOf(edge.source), carrierOf(edge.target)];
    if ((edge.hidden && !isSpacer(scene, edge)) || !source || !target || (source === target && source.laneHeader))
      continue;
    const { record } = edge;
    if (EDGE_ENDS.some((end) => isInAnnotation(scene.nodes.get(record[end.node]!)))) continue;
    const hanging = hangingPortsOf(scene, edge, { source, target }, settings.direction, onBorders);
    const reachesEnds =
      (hanging.sourcePort ?? source === edge.source) && (hanging.targetPort ?? target === edge.target);
    layoutInput.edges.push(edge);
    job.edges.push({
      id,
      source: indexes.get(source)!,
      target: indexes.get(target)!,
      ...needsOfEdge(scene, edge, source, target, settings.direction),
      ...hanging,
      bending: routes && reachesEnds && !edge.hidden ? bendingFor(scene.builtInRouterOf(edge)) : 'none',
    });
  }
  if (settings.stable) notePresent(scene, layoutInput);
  return layoutInput;
}
