import { copyBox, encloses, type Size } from '../../core/geometry/box.js';
import { turnSide } from '../../core/geometry/turn-side.js';
import { FlowError, quote } from '../../core/model/errors.js';
import { isPlaced, type EdgeRecord } from '../../core/model/records.js';
import { isStockRouter, styleOf } from '../../core/scene/edges/style.js';
import { insetsOf } from '../../core/scene/nesting/measures.js';
import type { SceneEdge, SceneNode } from '../../core/scene/items.js';
import type { Scene } from '../../core/scene/scene.js';
import type { Dock, Job, JobEdge, JobNode } from './job.js';
import { settingsFor, type LayoutOptions } from './options.js';

/** A job, with the scene's items that its nodes and edges stand for. */
export interface LayoutInput {
  job: Job;
  nodes: SceneNode[];
  edges: SceneEdge[];
}

/** The room that an edge's label takes. */
const LABEL = { character: 6.6, padding: 20, height: 22, widest: 240 };

function labelSizeOf({ label, labels }: EdgeRecord): Size | undefined {
  const text = label ?? labels?.[0]?.text;
  if (typeof text !== 'string' || !text) return undefined;
  return { width: Math.min(text.length * LABEL.character + LABEL.padding, LABEL.widest), height: LABEL.height };
}

function bendingOf(scene: Scene, { record }: SceneEdge): JobEdge['bending'] {
  const { router } = styleOf(record, scene.settings.line);
  return isStockRouter(router, 'normal') ? 'curves' : isStockRouter(router, 'orth', 'avoid') ? 'corners' : 'none';
}

function dockOf(scene: Scene, node: SceneNode, name: string | undefined): Dock | undefined {
  const port = scene.portOf(node, name);
  if (!port) return undefined;
  const { x, y } = node.toDiagram(port);
  return { name: name!, x: x - node.bounds.x, y: y - node.bounds.y, side: turnSide(port.side, node.angle) };
}

/** Whether a node's children are to be laid out in it. Those that hang on the outside of a plain node ride along. */
function isContainer(node: SceneNode, children: readonly SceneNode[]): boolean {
  const isInside = (child: SceneNode): boolean => !isPlaced(child.record) || encloses(node, child.bounds);
  return children.length > 0 && (!!node.record.group || children.every(isInside));
}

/**
 * The job for a scene that is up to date. `stays` overrules the options' `keep` where it gives an answer.
 * @throws {FlowError} For an option that it cannot take.
 */
export function layoutInputFor(
  scene: Scene,
  options: LayoutOptions,
  stays?: (node: SceneNode) => boolean | undefined,
): LayoutInput {
  const settings = settingsFor(options, scene.settings.direction);
  const { keep = 'locked', routes = true } = options;
  const named = options.nodes?.map(String);
  const missing = named?.find((id) => !scene.nodes.has(id));
  if (missing !== undefined) throw new FlowError('unknown-node', `There is no node ${quote(missing)}.`, missing);
  const chosen = named && scene.store.withDescendants(named);
  const stanceOf = (node: SceneNode): JobNode['stance'] => {
    if (chosen && !chosen.has(node.id)) return 'aside';
    const { record } = node;
    const isKept = keep !== 'none' && isPlaced(record) && (keep === 'placed' || !!record.locked);
    return (stays?.(node) ?? isKept) ? 'pinned' : 'free';
  };

  const job: Job = { nodes: [], edges: [], settings, isPartial: !!chosen };
  const layoutInput: LayoutInput = { job, nodes: [], edges: [] };
  const indexes = new Map<SceneNode | undefined, number>();
  const rank = (a: SceneNode, b: SceneNode): number => scene.store.nodes.rankOf(a.id) - scene.store.nodes.rankOf(b.id);
  const add = (node: SceneNode): void => {
    const children = scene.childrenOf(node).filter(({ hidden }) => !hidden);
    const entry: JobNode = {
      ...copyBox(node.bounds),
      id: node.id,
      within: indexes.get(node.parent),
      stance: stanceOf(node),
    };
    indexes.set(node, job.nodes.push(entry) - 1);
    layoutInput.nodes.push(node);
    if (!isContainer(node, children)) return;
    entry.lining = { ...insetsOf(node.record), isRigid: !scene.nesting.wraps(node) };
    children.sort(rank).forEach(add);
  };
  for (const { id } of scene.store.nodes) {
    const node = scene.nodes.get(id)!;
    if (!node.hidden && !node.parent) add(node);
  }

  /** The node of the job that an end is on, or rides on. */
  const carrierOf = (end: SceneNode | undefined): SceneNode | undefined => {
    for (let left = end?.depth ?? 0; end && left >= 0; left--, end = end.parent) if (indexes.has(end)) return end;
    return undefined;
  };
  for (const { id } of scene.store.edges) {
    const edge = scene.edges.get(id)!;
    const [source, target] = [carrierOf(edge.source), carrierOf(edge.target)];
    if (edge.hidden || !source || !target) continue;
    const { record } = edge;
    layoutInput.edges.push(edge);
    job.edges.push({
      id,
      source: indexes.get(source)!,
      target: indexes.get(target)!,
      sourcePort: source.id === record.source ? dockOf(scene, source, record.sourcePort) : undefined,
      targetPort: target.id === record.target ? dockOf(scene, target, record.targetPort) : undefined,
      label: labelSizeOf(record),
      bending: routes && source.id === record.source && target.id === record.target ? bendingOf(scene, edge) : 'none',
    });
  }
  return layoutInput;
}
