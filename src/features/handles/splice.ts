import { centerOf, distance } from '../../core/geometry/box.js';
import { problemFrom } from '../../core/model/errors.js';
import { add, update } from '../../core/model/operations.js';
import type { EdgeRecord } from '../../core/model/records.js';
import { itemsTouching } from '../../core/scene/hit-test.js';
import type { SceneEdge, SceneNode } from '../../core/scene/items.js';
import type { View } from '../../core/view/view.js';

/** The fields that stay with the first half of an edge. */
const OF_FIRST_HALF = [
  'id',
  'label',
  'labelAt',
  'labels',
  'reverseLabel',
  'waypoints',
  'sourcePoint',
  'sourceAnchor',
  'sourceConnectionPoint',
] as const;

function halvesOf(edge: EdgeRecord, { id, record }: SceneNode): [Partial<EdgeRecord>, Partial<EdgeRecord>] {
  const ports = record.ports ?? [];
  const into = ports.find(({ kind }) => kind === 'in') ?? ports.find(({ kind }) => !kind);
  const out = ports.find(({ kind }) => kind === 'out') ?? ports.findLast(({ kind }) => !kind);
  const second: Partial<EdgeRecord> = { ...edge, source: id, sourcePort: out?.name };
  for (const name of OF_FIRST_HALF) delete second[name];
  const cleared = { targetPoint: undefined, targetAnchor: undefined, targetConnectionPoint: undefined };
  return [{ ...cleared, target: id, targetPort: into?.name, waypoints: undefined }, second];
}

/** Stages the two halves, and says whether the rules allow both. If not, it stages nothing. */
export function splice({ transactions }: View, edge: SceneEdge, node: SceneNode): boolean {
  const [first, second] = halvesOf(transactions.store.edges.get(edge.id)!, node);
  try {
    transactions.dryRun(() => [update(transactions, 'edge', edge.id, first), add(transactions, 'edge', second)]);
    return true;
  } catch (error) {
    problemFrom(error);
    return false;
  }
}

/** The edge that a dragged node would be put into, if it were dropped now. */
export function edgeUnder(view: View, node: SceneNode): SceneEdge | undefined {
  const { scene, host } = view;
  const kinds = node.record.ports?.map(({ kind }) => kind) ?? [];
  const isDeadEnd = kinds.length > 0 && kinds.every((kind) => kind && kind === kinds[0]);
  if (
    !host.settings.splice ||
    !node.preview ||
    isDeadEnd ||
    scene.store.edgesOf(node.id).length ||
    scene.store.hasChildren(node.id)
  )
    return undefined;
  const away = (edge: SceneEdge): number =>
    distance(scene.routeOf(edge).path.flatten().nearest(centerOf(node)), centerOf(node));
  const edges = itemsTouching(scene, node.bounds).filter(
    (item): item is SceneEdge => item.kind === 'edge' && !item.record.locked,
  );
  return edges.sort((a, b) => away(a) - away(b))[0];
}
