import { boxAround, centerOf, encloses, segmentMeets, type Box } from '../geometry/box.js';
import { facingSide, isSide, isUpright, type Side } from '../geometry/sides.js';
import { toText } from '../model/fields.js';
import { portNamed } from '../model/ports.js';
import { EDGE_ENDS, strategyName, type Strategy } from '../model/records.js';
import { isReroute } from '../model/structure.js';
import { chooseAutoSides, isAuto } from './auto-sides.js';
import type { SceneEdge, SceneNode } from './items.js';
import { lacksPort } from './missing-ports.js';
import { aimAt } from './routes.js';
import type { Scene } from './scene.js';
import { bendsOf } from './waypoints.js';

// The ends that meet a node as a whole. The main script only finds out whether any are in each other's way, and
// `edges/end-placer.ts` then parts them.

export interface LooseEnd {
  edge: SceneEdge;
  isSource: boolean;
  node: SceneNode;
  /** The node at the edge's other end. */
  other: SceneNode | undefined;
  /** What it aims at: the other end, or the nearest waypoint. */
  toward: Box;
  /** The side that it would take if it were alone. */
  side: Side;
  /** The same for markers that look the same. */
  marker: string;
  /** The text beside it. */
  label: string | undefined;
  /** A waypoint or a layout has decided its side. */
  isPinned: boolean;
}

/** A node with more edges than this has no room to part them, and each move of it would take time with their square. */
const MOST_EDGES = 24;

export function isDecision(node: SceneNode | undefined): boolean {
  return strategyName(node?.record.shape) === 'decision';
}

/** Whether a node lies in a container, both in the document and on the screen. */
export function liesIn(node: SceneNode | undefined, container: SceneNode | undefined): boolean {
  return !!node?.parent && node.hasAncestor((above) => above === container) && encloses(container!.bounds, node.bounds);
}

/** The edges of a node, or none if it has too many. */
export function fewEdgesOf(scene: Scene, node: SceneNode): SceneEdge[] {
  const edges: SceneEdge[] = [];
  for (const id of scene.store.edgeIdsOf(node.id)) {
    const edge = scene.edges.get(id);
    if (edge && edges.push(edge) > MOST_EDGES) return [];
  }
  return edges;
}

/** The side on which a layout's anchor holds an end, unless it also gives the end a place of its own there. */
export function sideOfLayouts(anchor: Strategy | undefined): Side | undefined {
  if (typeof anchor !== 'object' || anchor.auto !== true || (anchor.dx ?? anchor.dy) !== undefined) return undefined;
  return isSide(anchor.name) ? anchor.name : undefined;
}

function looseEndOf(scene: Scene, edge: SceneEdge, node: SceneNode): LooseEnd | undefined {
  const { record, source, target } = edge;
  const isSource = source === node;
  const [other, far] = isSource ? [target, EDGE_ENDS[1]] : [source, EDGE_ENDS[0]];
  const [port, anchor, connectionPoint, marker] = isSource
    ? [record.sourcePort, record.sourceAnchor, record.sourceConnectionPoint, record.markerStart ?? 'none']
    : [record.targetPort, record.targetAnchor, record.targetConnectionPoint, record.markerEnd ?? 'classic'];
  if (port !== undefined || connectionPoint || edge.hidden || source === target) return undefined;
  if (isReroute(node.record)) return undefined;
  const given = sideOfLayouts(anchor);
  const isOnEdge = !other && record[far.node] !== undefined;
  if ((anchor && !given) || isOnEdge || liesIn(node, other) || liesIn(other, node)) return undefined;
  const waypoint = bendsOf(record)?.at(isSource ? 0 : -1);
  const farEnd = scene.terminalOf(edge, far);
  const sided = isAuto(farEnd) && !waypoint ? chooseAutoSides({ node }, farEnd, { sourceAnchor: anchor }) : undefined;
  // Across from a row, it is on its table's header.
  if (sided && isAuto(sided.ends[0])) return undefined;
  const toward = waypoint ? boxAround(waypoint) : aimAt(sided?.ends[1] ?? farEnd);
  const label = toText(isSource ? record.sourceLabel : record.targetLabel);
  return {
    edge,
    isSource,
    node,
    other,
    toward,
    side: given ?? sided?.around ?? facingSide(node.bounds, toward),
    marker: typeof marker === 'string' ? marker : JSON.stringify(marker),
    label,
    isPinned: !!(given ?? waypoint),
  };
}

export function looseEndsOn(scene: Scene, node: SceneNode): LooseEnd[] {
  const ends: LooseEnd[] = [];
  for (const edge of fewEdgesOf(scene, node)) {
    const end = looseEndOf(scene, edge, node);
    if (end) ends.push(end);
  }
  return ends;
}

/** Whether two ends belong on different sides of their node: an arrow in and a line out, or a decision's branches. */
export function clash(a: LooseEnd, b: LooseEnd): boolean {
  return a.isSource === b.isSource ? a.isSource && isDecision(a.node) : (a.marker === 'none') !== (b.marker === 'none');
}

/** Whether an edge runs along a row or a column of nodes, and through the one that another end leads to. */
export function runsBehind({ node, other, side }: LooseEnd, { other: between }: LooseEnd): boolean {
  if (!other || !between || between === other) return false;
  const [from, to] = [centerOf(node), centerOf(other)];
  const isInLine = isUpright(side)
    ? Math.abs(from.y - to.y) * 2 < Math.max(node.height, other.height)
    : Math.abs(from.x - to.x) * 2 < Math.max(node.width, other.width);
  return isInLine && segmentMeets(from, to, between.bounds) && !encloses(between.bounds, boxAround(to));
}

/** Whether an edge from a node ends on its own group, or may cross the title of one on its way out. */
function mindsGroup(node: SceneNode | undefined, other: SceneNode | undefined): boolean {
  if (!node?.parent || node.parent === other?.parent) return false;
  const isLeftUpwards = (group: SceneNode): boolean =>
    !!group.record.label && !liesIn(other, group) && (!other || other.y < node.y);
  return liesIn(node, other) || node.hasAncestor(isLeftUpwards);
}

/** Whether an edge is on a port that has a choice of sides, or on one that is missing. */
export function hasUnfixedPort(scene: Scene, edge: SceneEdge): boolean {
  return EDGE_ENDS.some((end) => {
    const node = edge.hidden ? undefined : edge[end.node];
    const port = node && portNamed(node.record, edge.record[end.port]);
    return port ? port.side === 'auto' : !!node && lacksPort(scene, edge, end);
  });
}

/** Whether any of these edges would be wrong as a plain line between the facing sides of its nodes. */
export function needPlacing(scene: Scene, edges: readonly SceneEdge[]): boolean {
  const seen = new Set<SceneNode>();
  const isCrowded = (node: SceneNode | undefined, port: string | undefined): boolean => {
    if (!node || port !== undefined || seen.has(node)) return false;
    seen.add(node);
    const ends = looseEndsOn(scene, node);
    return ends.some((a) =>
      ends.some((b) => a !== b && a.side === b.side && (a.marker !== b.marker || clash(a, b) || runsBehind(a, b))),
    );
  };
  return edges.some((edge) => {
    const { source, target, record } = edge;
    return (
      mindsGroup(source, target) ||
      mindsGroup(target, source) ||
      isCrowded(source, record.sourcePort) ||
      isCrowded(target, record.targetPort) ||
      hasUnfixedPort(scene, edge)
    );
  });
}
