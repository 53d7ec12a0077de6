import { centerOf } from '../../geometry/box.js';
import type { Side } from '../../geometry/sides.js';
import { EDGE_ENDS } from '../../model/records.js';
import { chooseAutoSides } from '../auto-sides.js';
import type { SceneEdge, SceneNode } from '../items.js';
import { fewEdgesOf } from '../loose-ends.js';
import { aimAt } from '../routes.js';
import type { Scene } from '../scene.js';
import { bendsOf } from '../waypoints.js';

/** The stretch of one side that an edge runs along. */
interface Span {
  edge: SceneEdge;
  side: Side;
  top: number;
  bottom: number;
}

/** A further lane would lie beyond what culling allows for. */
const LAST_LANE = 7;

/** Two such edges run as one trunk. */
function sharePort({ record: a }: SceneEdge, { record: b }: SceneEdge): boolean {
  return EDGE_ENDS.some(({ node, port }) => a[node] === b[node] && a[port] !== undefined && a[port] === b[port]);
}

/** Keeps apart the edges that go round the same side of a table: a longer one runs outside those that it passes. */
export class SideLanes {
  private readonly byNode = new Map<SceneNode, Map<SceneEdge, number>>();
  /** The lanes that routes have been made with. */
  private readonly given = new Map<SceneEdge, number>();
  private readonly touched = new Set<SceneNode>();

  constructor(private readonly scene: Scene) {}

  /** Counted outward from zero. */
  laneOf(edge: SceneEdge): number {
    const lane = Math.max(...[edge.source, edge.target].map((node) => (node && this.lanesAt(node).get(edge)) ?? 0));
    this.given.set(edge, lane);
    return lane;
  }

  /** Takes note of the nodes that an edge is on, before it changes and after. */
  touch({ source, target }: SceneEdge): void {
    for (const node of this.byNode.size ? [source, target] : [])
      if (node && this.byNode.has(node)) this.touched.add(node);
  }

  /** Takes note that edges have changed, and gives the others whose lanes change with them. */
  disturbedBy(edges: readonly SceneEdge[]): SceneEdge[] {
    if (!this.byNode.size && !this.given.size) return [];
    for (const edge of edges) {
      this.touch(edge);
      this.given.delete(edge);
    }
    const nodes = [...this.touched];
    this.touched.clear();
    for (const node of nodes) this.byNode.delete(node);
    return nodes
      .flatMap((node) => this.scene.edgesOf(node))
      .filter((edge) => this.given.has(edge) && this.given.get(edge) !== this.laneOf(edge));
  }

  private spanOf(edge: SceneEdge): Span | [] {
    if (edge.hidden || !edge.source || !edge.target || bendsOf(edge.record)) return [];
    const [from, to] = EDGE_ENDS.map((end) => this.scene.terminalOf(edge, end));
    const { ends, around } = chooseAutoSides(from!, to!, edge.record);
    const levels = ends.map((end) => centerOf(aimAt(end)).y);
    return around ? { edge, side: around, top: Math.min(...levels), bottom: Math.max(...levels) } : [];
  }

  private lanesAt(node: SceneNode): Map<SceneEdge, number> {
    let lanes = this.byNode.get(node);
    if (lanes) return lanes;
    this.byNode.set(node, (lanes = new Map<SceneEdge, number>()));
    const spans = fewEdgesOf(this.scene, node)
      .flatMap((edge) => this.spanOf(edge))
      .sort((a, b) => a.bottom - a.top - (b.bottom - b.top) || (a.edge.id < b.edge.id ? -1 : 1));
    for (const [index, { edge, side, top, bottom }] of spans.entries()) {
      const passed = spans
        .slice(0, index)
        .filter((each) => each.side === side && each.top < bottom && top < each.bottom && !sharePort(each.edge, edge));
      lanes.set(edge, Math.min(Math.max(-1, ...passed.map((each) => lanes.get(each.edge)!)) + 1, LAST_LANE));
    }
    return lanes;
  }
}
