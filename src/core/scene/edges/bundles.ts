import type { Fan } from '../routing.js';
import { EDGE_ENDS, strategyArgs, type EdgeRecord } from '../../model/records.js';
import type { SceneEdge } from '../items.js';
import { isDecision } from '../loose-ends.js';
import type { Scene } from '../scene.js';
import { bendsOf } from '../waypoints.js';
import { areCorners } from './laid-out.js';

export const ALONE: Fan = { index: 0, count: 1, lane: 0 };

/** The same for two edges that join the same two places, either way, by the same route if a layout gave them one. All the loops on a node that have no route count as alike. */
function keyOf(record: EdgeRecord): string {
  const corners = bendsOf(record)?.map(({ x, y }) => `${x} ${y}`) ?? [];
  if (record.source === record.target) return [JSON.stringify(record.source), ...corners].join();
  const anchors = [record.sourceAnchor, record.targetAnchor];
  const ends = EDGE_ENDS.map((end, index) => JSON.stringify([record[end.node], record[end.port], anchors[index]]));
  return [...ends, ...corners].sort().join();
}

/** Whether an edge may be moved aside for others. One that passes waypoints of its own may not, nor one that lies where a file had it. */
function mayFan({ hidden, record }: SceneEdge): boolean {
  const bends = bendsOf(record);
  return !hidden && strategyArgs(record.sourceAnchor).imported !== true && (!bends || areCorners(bends));
}

/** A decision's way there and way back each take a corner of their own, and so make no fan. */
function isLoopBack([there, back, third]: readonly SceneEdge[]): boolean {
  if (!there || !back || third || there.source === back.source || bendsOf(there.record)) return false;
  const { sourcePort, targetPort, sourceAnchor, targetAnchor, router } = there.record;
  const isLoose =
    (sourcePort ?? targetPort ?? sourceAnchor ?? targetAnchor ?? router ?? back.record.router) === undefined;
  return isLoose && (isDecision(there.source) || isDecision(there.target));
}

/** Knows which edges run side by side. */
export class Bundles {
  private readonly members = new Map<string, SceneEdge[]>();
  private readonly lastSeenIn = new WeakMap<SceneEdge, SceneEdge[]>();

  constructor(private readonly scene: Scene) {}

  fanOf(edge: SceneEdge): Fan {
    const members = this.bundleOf(edge);
    const index = members.indexOf(edge);
    if (index < 0 || members.length < 2) return ALONE;
    this.lastSeenIn.set(edge, members);
    const way = members[0]!.record.source === edge.record.source ? 1 : -1;
    return { index, count: members.length, lane: (index - (members.length - 1) / 2) * way };
  }

  /** Takes note that edges have changed, and gives the others whose lanes may change with them. */
  disturbedBy(edges: Iterable<SceneEdge>): Set<SceneEdge> {
    const bundles = new Set<SceneEdge[]>();
    this.members.clear();
    for (const edge of edges) {
      for (const bundle of [this.lastSeenIn.get(edge), this.bundleOf(edge)]) if (bundle?.length) bundles.add(bundle);
      this.lastSeenIn.delete(edge);
    }
    return new Set([...bundles].flat());
  }

  private bundleOf({ record }: SceneEdge): SceneEdge[] {
    const known = this.members.size ? this.members.get(keyOf(record)) : undefined;
    if (known) return known;
    const parallels = this.scene.store.parallelsOf(record);
    if (parallels.length < 2) return [];
    const key = keyOf(record);
    const members = parallels
      .flatMap(({ id }) => this.scene.edges.get(id) ?? [])
      .filter((edge) => mayFan(edge) && keyOf(edge.record) === key)
      .sort((a, b) => this.scene.store.edges.rankOf(a.id) - this.scene.store.edges.rankOf(b.id));
    if (isLoopBack(members)) members.length = 0;
    this.members.set(key, members);
    return members;
  }
}
