// A scene with no page, whose edits make room as a canvas's do.
import { naturalSize } from '../../src/core/scene/node-size.js';
import { selfAndAncestors } from '../../src/core/scene/nested-boxes.js';
import { extension } from '../../src/features/layout/make-room/index.js';
import { openScene } from './scenes.js';

export function openRoomy(diagram, line = 'smoothstep') {
  const { transactions, scene, graph, settle } = openScene(diagram, line);
  const { store } = transactions;
  const draw = () => {
    scene.update();
    for (const node of scene.nodes.values()) scene.setMeasured(node, naturalSize(node.record), undefined);
    settle();
  };
  const doc = { watch() {}, recordWithDefaults: (id) => store.nodes.get(id), rankOf: (id) => store.nodes.rankOf(id) };
  const use = ({ amendLast }) => (transactions.reviewer = { fieldsForEdge() {}, check() {}, amend: amendLast });
  extension.setup({ scene, graph, doc, use, view: { hasTypedContent: () => false } });
  transactions.watch(draw);
  draw();
  return { scene, graph, boxOf: (id) => boxOf(scene.nodes.get(id)) };
}

const boxOf = ({ bounds: { x, y, width, height } }) => ({ x, y, width, height });
const depthOf = (a, b) =>
  Math.min(a.x + a.width - b.x, b.x + b.width - a.x, a.y + a.height - b.y, b.y + b.height - a.y);
const shownIn = (scene) => [...scene.nodes.values()].filter(({ hidden, record }) => !hidden && !record.annotation);

/** The siblings that lie on each other, and the nodes that stick out of their groups. */
export function overlapsIn(scene) {
  const nodes = shownIn(scene);
  return nodes.flatMap((a, index) => [
    ...nodes
      .slice(index + 1)
      .flatMap((b) => (a.parent === b.parent && depthOf(a.bounds, b.bounds) > 0.1 ? `${a.id} on ${b.id}` : [])),
    ...(a.parent &&
    (a.x < a.parent.x ||
      a.y < a.parent.y ||
      a.x + a.width > a.parent.x + a.parent.width + 0.1 ||
      a.y + a.height > a.parent.y + a.parent.height + 0.1)
      ? [`${a.id} out of ${a.parent.id}`]
      : []),
  ]);
}

/** The edges that are drawn through a node. */
export function crossingsIn(scene) {
  const nodes = shownIn(scene).filter(({ record }) => !record.group || record.collapsed);
  return [...scene.edges.values()].flatMap((edge) => {
    if (edge.hidden) return [];
    const line = scene.routeOf(edge).path.flatten();
    const points = Array.from({ length: Math.ceil(line.length / 4) }, (_, step) => line.pointAt(step * 4));
    const ends = [...selfAndAncestors(edge.source), ...selfAndAncestors(edge.target)];
    return nodes
      .filter(
        (node) => !ends.includes(node) && points.some((at) => depthOf(node.bounds, { ...at, width: 0, height: 0 }) > 1),
      )
      .map(({ id }) => `${edge.id} through ${id}`);
  });
}
