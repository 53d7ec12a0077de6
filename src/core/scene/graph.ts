import { boxAround, clamp, distance, encloses, type Box, type Point } from '../geometry/box.js';
import { GraphQueries } from '../model/graph-queries.js';
import type { Transactions } from '../model/transactions.js';
import type { EdgeRecord, NodeRecord } from '../model/records.js';
import { boundsOfAll } from './bounds.js';
import { nodesAt, portsNear } from './hit-test.js';
import type { SceneNode } from './items.js';
import { Scene } from './scene.js';

/** Further than any two points can be apart. */
const ANY_RANGE = 1e12;

/**
 * Nodes and edges, with checked, atomic edits, undo and queries. It needs no DOM. The records that it hands out
 * are frozen. A refused edit throws a `FlowError` and changes nothing. Places are in diagram coordinates.
 */
export class Graph<N = unknown, E = unknown> extends GraphQueries<N, E> {
  private sceneOfCanvas: (() => Scene) | undefined;
  private ownScene: Scene | undefined;

  /** @internal */
  static over<N, E>(transactions: Transactions, scene?: () => Scene): Graph<N, E> {
    const graph = new Graph<N, E>();
    graph.transactions = transactions;
    graph.sceneOfCanvas = scene;
    return graph;
  }

  /** A node's record with the defaults of its type, and an instance's with the ports of its definition. */
  nodeWithDefaults(id: string): Readonly<NodeRecord<N>> | undefined {
    const node = this.getNode(id);
    return node && (this.transactions.store.complete('node', node) as NodeRecord<N>);
  }

  /** A number that orders nodes, or edges, as their records are. */
  rankOf(id: string): number {
    const { nodes, edges } = this.transactions.current;
    return (nodes.has(String(id)) ? nodes : edges).rankOf(String(id));
  }

  /** The visible nodes whose outline holds a point, topmost first. */
  nodesAt(point: Point): Readonly<NodeRecord<N>>[] {
    return this.recordsOf(nodesAt(this.scene, point));
  }

  /** The visible nodes that overlap a box, or with `strict` lie wholly in it, topmost first. */
  nodesIn(box: Box, { strict }: { strict?: boolean } = {}): Readonly<NodeRecord<N>>[] {
    return this.recordsOf(this.scene.nodesIn(box).filter(({ bounds }) => !strict || encloses(box, bounds)));
  }

  /** The visible edges whose line's box overlaps a box. */
  edgesIn(box: Box): Readonly<EdgeRecord<E>>[] {
    return this.scene.edgesIn(box).flatMap(({ id }) => this.getEdge(id) ?? []);
  }

  /** The box around these nodes and edges, and the edges between the nodes. Default: around everything. */
  boundsOf(ids?: readonly string[]): Box | undefined {
    return boundsOfAll(this.scene, ids);
  }

  /** The visible node whose box is nearest to a point, if one is within `range`. */
  nearestNode(point: Point, range = ANY_RANGE): Readonly<NodeRecord<N>> | undefined {
    const gapTo = ({ bounds: { x, y, width, height } }: SceneNode): number =>
      distance(point, { x: clamp(point.x, x, x + width), y: clamp(point.y, y, y + height) });
    const { scene } = this;
    const near = scene.nodesIn(boxAround(point, Math.min(range, ANY_RANGE))).filter((node) => gapTo(node) <= range);
    return this.nodesNamed([near.sort((a, b) => gapTo(a) - gapTo(b) || scene.byStacking(b, a))[0]?.id])[0];
  }

  /** The port that is nearest to a point, if one is within `range`: its node's id, its name, and where it is. */
  nearestPort(point: Point, range = ANY_RANGE): (Point & { node: string; port: string }) | undefined {
    const [hit] = portsNear(this.scene, point, Math.min(range, ANY_RANGE));
    return hit && { ...hit.node.toDiagram(hit.port), node: hit.node.id, port: hit.port.record.name };
  }

  /** A scene hears of an edit only once it is made, so a batch cannot ask it. */
  private get scene(): Scene {
    const { transactions } = this;
    transactions.refuseInBatch('ask for places');
    if (this.sceneOfCanvas) return this.sceneOfCanvas();
    if (!this.ownScene) {
      (this.ownScene = new Scene(transactions.store, { direction: 'right', line: 'bezier' })).refreshAll();
      transactions.watch(({ changes }) => this.ownScene!.follow(changes));
    }
    this.ownScene.takeChanged();
    return this.ownScene;
  }

  private recordsOf(nodes: SceneNode[]): NodeRecord<N>[] {
    return this.nodesNamed(
      nodes
        .sort(this.scene.byStacking)
        .reverse()
        .map(({ id }) => id),
    );
  }
}
