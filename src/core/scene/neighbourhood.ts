import { boxAround, centerOf, type Point } from '../geometry/box.js';
import { EXIT_SIDE, isUpright, OUTWARD } from '../geometry/sides.js';
import { showsChildren } from '../model/scopes.js';
import type { SceneEdge, SceneItem, SceneNode } from './items.js';
import type { Scene } from './scene.js';

// The ways from one item to the next, for someone who has no pointer.

/** A node that an edge leads to counts as this much nearer. */
const LINKED = 0.6;
/** How much more a step aside counts than a step ahead. */
const ASIDE = 2.5;

/** An open container is found at its label, since its middle may be that of a node in it. */
export function spotOf(scene: Scene, item: SceneItem): Point {
  if (item.kind === 'edge') {
    const line = scene.routeOf(item).path.flatten();
    return line.pointAt(line.length / 2);
  }
  return showsChildren(scene.store, item.id) && !item.record.collapsed
    ? { x: item.x + 40, y: item.y + 16 }
    : centerOf(item);
}

/** The edges that are drawn to a node. Those of a collapsed group are its nodes'. */
export function edgesAt(scene: Scene, node: SceneNode): SceneEdge[] {
  const ids = [...(node.record.collapsed ? scene.store.withDescendants([node.id]) : [node.id])].flatMap((id) => [
    ...scene.store.edgeIdsOf(id),
    ...scene.contents.crossings.edgeIdsAt(id),
  ]);
  return [...new Set(ids)]
    .flatMap((id) => scene.edges.get(id) ?? [])
    .filter((edge) => !edge.hidden && (edge.source === node || edge.target === node));
}

/** The visible node that lies most nearly `way` from a point, or with no way, nearest to it. */
export function nodeTowards(
  scene: Scene,
  from: Point,
  way: Point | undefined,
  origin?: SceneItem,
): SceneNode | undefined {
  const ends = origin?.kind === 'node' ? edgesAt(scene, origin) : origin ? [origin] : [];
  const linked = new Set(ends.flatMap(({ source, target }) => [source, target]));
  const costOf = (node: SceneNode): number => {
    const { x, y } = spotOf(scene, node);
    const [dx, dy] = [x - from.x, y - from.y];
    if (!way) return Math.hypot(dx, dy);
    const [ahead, aside] = [dx * way.x + dy * way.y, Math.abs(dx * way.y - dy * way.x)];
    // From an edge, its own ends come before anything else.
    const weight = !linked.has(node) ? 1 : origin!.kind === 'edge' ? 1e-6 : LINKED;
    return ahead < 1 ? Infinity : (ahead + aside * ASIDE) * weight;
  };
  for (let radius = 1000; radius < 1e11; radius *= 8) {
    let [best, least]: [SceneNode | undefined, number] = [undefined, Infinity];
    const found = scene.nodesIn(boxAround(from, radius));
    for (const node of [...found, ...linked]) {
      const cost = node && node !== origin ? costOf(node) : Infinity;
      if (cost < least) [best, least] = [node, cost];
    }
    if (best ?? found.length === scene.nodes.size) return best;
  }
  return undefined;
}

/** Every visible node, the way that the diagram flows: each is followed by what is in it, then by where its edges lead. Then the edges that touch no node. */
export function readingOrder(scene: Scene): SceneItem[] {
  const downstream = EXIT_SIDE[scene.settings.direction];
  const [along, across] = isUpright(downstream) ? (['x', 'y'] as const) : (['y', 'x'] as const);
  const byPlace = (a: SceneNode, b: SceneNode): number =>
    (a[along] - b[along]) * OUTWARD[downstream][along] || a[across] - b[across];
  const all = [...scene.nodes.values()].filter(({ hidden }) => !hidden).sort(byPlace);
  const isRoot = (node: SceneNode): boolean =>
    !node.parent && !edgesAt(scene, node).some(({ source, target }) => target === node && source !== node);
  const order = new Set<SceneItem>();
  const waiting = [...all.filter(isRoot), ...all].reverse();
  for (let node; (node = waiting.pop());) {
    if (order.size === order.add(node).size) continue;
    const onward = edgesAt(scene, node).flatMap(({ source, target }) => (source === node && target) || []);
    const children = scene.childrenOf(node).filter(({ hidden }) => !hidden);
    for (const next of [...children.sort(byPlace), ...onward.sort((a, b) => a[across] - b[across])].reverse())
      waiting.push(next);
  }
  return [...order, ...[...scene.edges.values()].filter(({ hidden, source, target }) => !hidden && !source && !target)];
}
